#include "Core/Model/IndexArray.h"

namespace meshbridge {

void IndexArray::widen() {
  if (isWide_)
    return;
  wide_.resize(narrow_.size());
  std::copy(narrow_.begin(), narrow_.end(), wide_.begin());
  narrow_ = {};
  isWide_ = true;
}

bool IndexArray::operator==(const IndexArray& other) const {
  return visit([&](const auto& own) {
    return other.visit([&](const auto& others) {
      return std::equal(own.begin(), own.end(), others.begin(), others.end());
    });
  });
}

} // namespace meshbridge
