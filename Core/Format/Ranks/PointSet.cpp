#include "Core/Format/Ranks/PointSet.h"

#include "Core/Operations/MapPoints.h"

namespace meshbridge {

void PointSet::addPointsOf(const Cells& cells) {
  cells.connectivity.visit([&](const auto& nodes) {
    for (const Index point : nodes)
      add(point);
  });
}

void PointSet::addAllBut(const PointSet& others) {
  for (Index word = 0; word < words_.size(); ++word)
    words_[word] |= ~others.words_[word];
  words_.back() &= (std::uint64_t{1} << (count_ & 63)) - 1;
}

Choice PointSet::number() {
  Choice points;
  before_.resize(words_.size());
  for (Index word = 0; word < words_.size(); ++word) {
    before_[word] = points.size();
    for (std::uint64_t bits = words_[word]; bits != 0; bits &= bits - 1) {
      const Index point = 64 * word + std::countr_zero(bits);
      points.append({point, point + 1});
    }
  }
  return points;
}

void PointSet::localize(Cells& cells) const {
  mapPoints(cells, [this](Index point) { return placeOf(point); });
}

} // namespace meshbridge
