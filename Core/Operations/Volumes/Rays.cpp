#include "Core/Operations/Volumes/Rays.h"

namespace meshbridge {
namespace {

bool meetsRay(const Box& box, Vec3 origin, Vec3 inverse) {
  double first = 0;
  double last = HUGE_VAL;
  for (int axis = 0; axis < 3; ++axis) {
    const double a = (box.low[axis] - origin[axis]) * inverse[axis];
    const double b = (box.high[axis] - origin[axis]) * inverse[axis];
    first = std::max(first, std::min(a, b));
    last = std::min(last, std::max(a, b));
  }
  return first <= last;
}

} // namespace

Rays::Rays(const Shells& shells)
    : shells_(shells), noise_(1e-12 * shells.box().scale()),
      tree_(shells.size(), [&](Index i) { return shells.simplex(i).box().grown(noise_); }) {}

std::vector<Rays::Hit> Rays::cast(Vec3 origin, Vec3 towards) const {
  std::vector<Hit> hits;
  for (int attempt = 1; attempt <= 8; ++attempt) {
    const Vec3 swerve{std::sin(1.3 * attempt), std::sin(2.9 * attempt), std::sin(4.1 * attempt)};
    if (castAlong(origin, (1 / norm(towards)) * towards + 0.3 * swerve, hits))
      break;
  }
  return hits;
}

bool Rays::castAlong(Vec3 origin, Vec3 direction, std::vector<Hit>& hits) const {
  constexpr double graze = 1e-8;
  const Vec3 inverse{1 / direction.x, 1 / direction.y, 1 / direction.z};
  bool isClear = true;
  hits.clear();
  tree_.search([&](const Box& box) { return meetsRay(box, origin, inverse); },
               [&](Index triangle) {
                 const auto passage = passageOf(origin, direction, shells_.simplex(triangle));
                 if (!passage || passage->along <= 100 * noise_ || passage->margin < -graze)
                   return;
                 isClear = isClear && passage->margin > graze;
                 hits.push_back({triangle, passage->leaves});
               });
  return isClear;
}

} // namespace meshbridge
