#pragma once

#include "Core/Operations/Volumes/Closure.h"

namespace meshbridge::check {

/// A triangle, and a place just inside one of its volumes that is in another volume too.
struct Intrusion {
  Index triangle;
  std::int32_t volume;
  std::int32_t into;
  Vec3 place;
};

/// Among the volumes that are closed. Volumes that only touch do not intrude.
std::vector<Intrusion> findIntrusions(const Shells& shells, const Closure& closure);

} // namespace meshbridge::check
