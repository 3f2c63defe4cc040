// A patch stays within the same volumes unless it meets another patch. So it is enough to probe
// each patch once, and then wherever two come close.
#include "Core/Check/Overlaps.h"

#include "Core/Base/Parallel.h"
#include "Core/Operations/Volumes/Rays.h"

namespace meshbridge::check {
namespace {

class Prober {
public:
  Prober(const Shells& shells, const Closure& closure, const Rays& rays,
         std::vector<Intrusion>& found)
      : shells_(shells), closure_(closure), rays_(rays), found_(found) {}

  void probeTriangle(Index triangle) {
    const Simplex own = shells_.simplex(triangle);
    const Box box = own.box();
    bool isProbed = closure_.patchOf[triangle] == triangle;
    places_.clear();
    rays_.tree().search([&](const Box& other) { return other.meets(box); },
                        [&](Index other) {
                          if (closure_.patchOf[other] == closure_.patchOf[triangle] ||
                              !shells_.simplex(other).box().grown(rays_.noise()).meets(box))
                            return;
                          isProbed = true;
                          addPiercings(own, shells_.simplex(other));
                        });
    if (isProbed)
      places_.push_back(own.centre());
    for (const Vec3& place : places_)
      if (probe(triangle, own, place))
        return;
  }

private:
  /// The places on either side of where an edge of `own` passes through `other`.
  void addPiercings(const Simplex& own, const Simplex& other) {
    for (int i = 0; i < 3; ++i) {
      const Vec3 edge = own.corners[(i + 1) % 3] - own.corners[i];
      const std::optional<Passage> passage = passageOf(own.corners[i], edge, other);
      if (!passage || passage->margin < -1e-9 || passage->along < 1e-6 || passage->along > 1 - 1e-6)
        continue;
      const double step = std::min({passage->along, 1 - passage->along, 0.01}) / 2;
      for (const double along : {passage->along - step, passage->along + step}) {
        const Vec3 place = own.corners[i] + along * edge;
        places_.push_back(place + step / 4 * (own.centre() - place));
      }
    }
  }

  bool isSound(std::int32_t volume) const {
    return volume != Shells::outside && closure_.volumes[volume].isClosed() &&
           closure_.volumes[volume].twistedEdges == 0;
  }

  /// Returns whether it found an intrusion.
  bool probe(Index triangle, const Simplex& own, Vec3 place) {
    const std::size_t before = found_.size();
    // Deep enough to get past the rounding of two walls that are meant to touch.
    const double depth = std::max(1e-4 * std::sqrt(own.size()), 1e3 * rays_.noise());
    for (const int side : {0, 1}) {
      const std::int32_t volume = shells_.sidesAt(triangle)[side];
      if (!isSound(volume) || !(own.size() > 0))
        continue;
      const Vec3 inwards = ((side == 0) == (closure_.volumes[volume].size < 0) ? 1 : -1) /
                           norm(own.normal()) * own.normal();
      std::map<std::int32_t, int> windings;
      for (const Rays::Hit& hit : rays_.cast(place + depth * inwards, inwards)) {
        windings[shells_.sidesAt(hit.triangle)[0]] += hit.leaves ? 1 : -1;
        windings[shells_.sidesAt(hit.triangle)[1]] -= hit.leaves ? 1 : -1;
      }
      const bool isInOwn = windings[volume] != 0;
      for (const auto& [other, winding] : windings)
        if (isInOwn && winding != 0 && other != volume && isSound(other))
          found_.push_back({triangle, volume, other, place});
    }
    return found_.size() > before;
  }

  const Shells& shells_;
  const Closure& closure_;
  const Rays& rays_;
  std::vector<Intrusion>& found_;
  std::vector<Vec3> places_;
};

} // namespace

std::vector<Intrusion> findIntrusions(const Shells& shells, const Closure& closure) {
  if (shells.volumes.size() < 2)
    return {};
  constexpr Index grain = 1 << 10;
  const Rays rays(shells);
  std::vector<std::vector<Intrusion>> parts(shells.size() / grain + 1);
  parallelFor(shells.size(), grain, [&](Index first, Index end) {
    Prober prober(shells, closure, rays, parts[first / grain]);
    for (Index triangle = first; triangle < end; ++triangle)
      prober.probeTriangle(triangle);
  });
  std::vector<Intrusion> all;
  for (const std::vector<Intrusion>& part : parts)
    all.insert(all.end(), part.begin(), part.end());
  return all;
}

} // namespace meshbridge::check
