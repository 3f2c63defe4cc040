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

} // namespace meshbridge
