// A level sweeps upwards. The outlines cross it in pairs, and each pair fills trapezoids.
// Unlike cutting ears, this needs no loops, and thousands of holes do not slow it.
#include "Core/Operations/Volumes/Trapezoids.h"

#include <cmath>

namespace meshbridge {
namespace {

using Rising = std::array<Point2, 2>;

double xAt(const Rising& segment, double y) {
  const auto& [low, high] = segment;
  return y >= high.y ? high.x : low.x + (high.x - low.x) * ((y - low.y) / (high.y - low.y));
}

/// Midway, two segments are apart even if they meet at an end.
bool isLeftOf(const Rising& a, const Rising& b) {
  const double y = (std::max(a[0].y, b[0].y) + std::min(a[1].y, b[1].y)) / 2;
  return xAt(a, y) < xAt(b, y);
}

class Sweep {
public:
  explicit Sweep(std::vector<Rising> segments)
      : segments_(std::move(segments)), byEnd_(identity(sizeOf(segments_))),
        chainOf_(sizeOf(segments_)) {
    const auto isBefore = [](Point2 a, Point2 b) { return a.y != b.y ? a.y < b.y : a.x < b.x; };
    std::sort(segments_.begin(), segments_.end(),
              [&](const Rising& a, const Rising& b) { return isBefore(a[0], b[0]); });
    std::sort(byEnd_.begin(), byEnd_.end(),
              [&](Index a, Index b) { return isBefore(segments_[a][1], segments_[b][1]); });
  }

  std::vector<std::array<Point2, 3>> run() {
    const Index count = sizeOf(segments_);
    for (Index start = 0, end = 0; end < count;) {
      level_ = segments_[byEnd_[end]][1].y;
      level_ = start < count ? std::min(level_, segments_[start][0].y) : level_;
      ending_.clear();
      starting_.clear();
      for (; end < count && segments_[byEnd_[end]][1].y == level_; ++end)
        ending_.push_back(byEnd_[end]);
      for (; start < count && segments_[start][0].y == level_; ++start)
        starting_.push_back(start);
      for (const Index segment : ending_)
        fillUpToLevel(chainOf_[segment]);
      if (!continueChains())
        rearrangeChains();
    }
    return std::move(triangles_);
  }

private:
  /// Segments that follow each other upwards.
  struct Chain {
    Index segment;
    Index partner = -1; ///< the chain across the filled side
    bool isLeft = false;
    double filledTo = 0;
    std::size_t place = 0; ///< among those that cross the level
  };

  void fillUpToLevel(Index chain) {
    if (chains_[chain].partner < 0 || chains_[chain].filledTo == level_)
      return;
    Chain* left = &chains_[chain];
    Chain* right = &chains_[left->partner];
    if (!left->isLeft)
      std::swap(left, right);
    const auto at = [&](const Chain* side, double y) {
      return Point2{xAt(segments_[side->segment], y), y};
    };
    const std::array corners{at(left, left->filledTo), at(right, left->filledTo), at(right, level_),
                             at(left, level_)};
    if (corners[0].x < corners[1].x)
      triangles_.push_back({corners[0], corners[1], corners[2]});
    if (corners[3].x < corners[2].x)
      triangles_.push_back({corners[0], corners[2], corners[3]});
    left->filledTo = right->filledTo = level_;
  }

  /// Mostly each segment that ends has one successor, and the order of the chains stays.
  bool continueChains() {
    if (ending_.size() != starting_.size())
      return false;
    for (std::size_t i = 0; i < ending_.size(); ++i)
      if (segments_[ending_[i]][1] != segments_[starting_[i]][0] ||
          (i > 0 && segments_[ending_[i]][1] == segments_[ending_[i - 1]][1]))
        return false;
    for (std::size_t i = 0; i < ending_.size(); ++i)
      chains_[chainOf_[starting_[i]] = chainOf_[ending_[i]]].segment = starting_[i];
    if (std::all_of(starting_.begin(), starting_.end(), [&](Index own) { return isInOrder(own); }))
      return true;
    for (const Index segment : ending_)
      chains_[chainOf_[segment]].segment = segment;
    return false;
  }

  /// Two chains that ran together may part either way.
  bool isInOrder(Index segment) const {
    const std::size_t place = chains_[chainOf_[segment]].place;
    const auto at = [&](std::size_t i) { return segments_[chains_[crossing_[i]].segment]; };
    return (place == 0 || !isLeftOf(at(place), at(place - 1))) &&
           (place + 1 == crossing_.size() || !isLeftOf(at(place + 1), at(place)));
  }

  void rearrangeChains() {
    std::erase_if(crossing_,
                  [&](Index chain) { return segments_[chains_[chain].segment][1].y == level_; });
    for (const Index segment : starting_) {
      const auto place = std::partition_point(crossing_.begin(), crossing_.end(), [&](Index chain) {
        return isLeftOf(segments_[chains_[chain].segment], segments_[segment]);
      });
      crossing_.insert(place, chainOf_[segment] = sizeOf(chains_));
      chains_.push_back({segment});
    }
    const auto partnerAt = [&](std::size_t i) {
      return (i ^ 1) < crossing_.size() ? crossing_[i ^ 1] : -1;
    };
    changed_.clear();
    for (std::size_t i = 0; i < crossing_.size(); ++i) {
      chains_[crossing_[i]].place = i;
      if (chains_[crossing_[i]].partner != partnerAt(i)) {
        fillUpToLevel(crossing_[i]);
        changed_.push_back(i);
      }
    }
    for (const std::size_t i : changed_)
      chains_[crossing_[i]] = {chains_[crossing_[i]].segment, partnerAt(i), i % 2 == 0, level_, i};
  }

  std::vector<Rising> segments_; ///< in the order in which they start
  Buffer<Index> byEnd_;
  Buffer<Index> chainOf_;
  std::vector<Chain> chains_;
  std::vector<Index> crossing_; ///< the chains at the level, from left to right
  double level_ = 0;
  std::vector<Index> ending_;
  std::vector<Index> starting_;
  std::vector<std::size_t> changed_;
  std::vector<std::array<Point2, 3>> triangles_;
};

} // namespace

std::vector<std::array<Point2, 3>> fillOutlines(std::vector<std::array<Point2, 2>> segments) {
  // Levels that differ by rounding become one, and there is then a number between any two.
  double reach = 0;
  for (const Rising& segment : segments)
    reach = std::max({reach, std::abs(segment[0].y), std::abs(segment[1].y)});
  const double step = std::ldexp(1.0, std::ilogb(std::max(reach, 1e-200)) - 44);
  for (Rising& segment : segments)
    for (Point2& end : segment)
      end.y = std::round(end.y / step) * step;
  std::erase_if(segments, [](const Rising& segment) {
    return !(segment[0].y < segment[1].y || segment[0].y > segment[1].y);
  });
  for (Rising& segment : segments)
    if (segment[0].y > segment[1].y)
      std::swap(segment[0], segment[1]);
  return Sweep(std::move(segments)).run();
}

} // namespace meshbridge
