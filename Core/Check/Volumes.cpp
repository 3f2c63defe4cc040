// What DAGMC needs of a model.
#include "Core/Check/Findings.h"
#include "Core/Check/Overlaps.h"

#include <fmt/format.h>

namespace meshbridge::check {
namespace {

using Places = std::vector<std::string>;

class VolumeChecker {
public:
  VolumeChecker(const Shells& model, Findings& findings)
      : model_(model), closure_(model), findings_(findings) {}

  void check() {
    checkClosure();
    checkLinks();
    checkOverlaps();
    checkMaterials();
    if (std::none_of(model_.volumes.begin(), model_.volumes.end(),
                     std::mem_fn(&Shells::Volume::isGraveyard)))
      findings_.add(Fault::None, "No graveyard",
                    {"particles need one, or a boundary condition, to end them"});
  }

private:
  template <class Test>
  void markTriangles(Fault fault, const Test& isFaulty) {
    for (Index triangle = 0; triangle < model_.size(); ++triangle)
      if (isFaulty(triangle))
        findings_.mark(model_.cellOf[triangle], fault);
  }

  void markVolumes(Fault fault, const std::set<std::int32_t>& volumes) {
    if (!volumes.empty())
      markTriangles(fault, [&](Index triangle) {
        return volumes.contains(model_.sidesAt(triangle)[0]) ||
               volumes.contains(model_.sidesAt(triangle)[1]);
      });
  }

  void checkClosure() {
    Places leaky;
    Places turned;
    std::set<std::int32_t> insideOut;
    for (std::int32_t volume = 0; volume < sizeOf(model_.volumes); ++volume) {
      const VolumeFigures& figures = closure_.volumes[volume];
      const std::string title = titleOf(model_.volumes[volume]);
      if (!figures.isClosed()) {
        leaky.push_back(describeLeak(model_.volumes[volume], figures));
      } else if (figures.twistedEdges > 0) {
        turned.push_back(title + ", in part");
      } else if (figures.size < 0) {
        turned.push_back(title);
        insideOut.insert(volume);
      }
    }
    for (const Index triangle : closure_.atOpenEdges)
      findings_.mark(model_.cellOf[triangle], Fault::Leaky);
    for (const Index triangle : closure_.atTwistedEdges)
      findings_.mark(model_.cellOf[triangle], Fault::InsideOut);
    markVolumes(Fault::InsideOut, insideOut);
    findings_.add(Fault::Leaky, "Volumes that are not watertight", leaky);
    findings_.add(Fault::InsideOut, "Volumes that are inside out", turned);
  }

  void checkLinks() {
    Places places;
    for (const Shells::Surface& surface : model_.surfaces) {
      if (!surface.isMislinked)
        continue;
      const auto side = [&](int i) {
        return surface.sides[i] == Shells::outside ? "nothing"
                                                   : titleOf(model_.volumes[surface.sides[i]]);
      };
      places.push_back(
          fmt::format("surface {}, whose senses are {} and {}", surface.id, side(0), side(1)));
    }
    markTriangles(Fault::Mislinked,
                  [&](Index i) { return model_.surfaces[model_.surfaceOf[i]].isMislinked; });
    findings_.add(Fault::Mislinked, "Surfaces whose senses disagree with their links", places);
  }

  void checkOverlaps() {
    const std::vector<Intrusion> intrusions = findIntrusions(model_, closure_);
    std::map<std::pair<std::int32_t, std::int32_t>, Vec3> pairs;
    for (const Intrusion& intrusion : intrusions)
      pairs.try_emplace({intrusion.volume, intrusion.into}, intrusion.place);
    const auto isEnclosed = [&](std::int32_t volume, std::int32_t into) {
      Box both = closure_.volumes[into].box;
      both.add(closure_.volumes[volume].box);
      return !pairs.contains({into, volume}) &&
             both.diagonal() == closure_.volumes[into].box.diagonal();
    };
    Places crossing;
    Places enclosed;
    for (const auto& [pair, p] : pairs) {
      const std::string own = titleOf(model_.volumes[pair.first]);
      const std::string other = titleOf(model_.volumes[pair.second]);
      if (isEnclosed(pair.first, pair.second))
        enclosed.push_back(fmt::format("{} is in {}", own, other));
      else if (pair.first < pair.second || !pairs.contains({pair.second, pair.first}))
        crossing.push_back(
            fmt::format("{} and {}, at ({:g}, {:g}, {:g})", own, other, p.x, p.y, p.z));
    }
    std::map<Index, Fault> ofPatch;
    for (const auto& [triangle, volume, into, place] : intrusions)
      ofPatch[closure_.patchOf[triangle]] =
          isEnclosed(volume, into) ? Fault::Enclosed : Fault::Crossing;
    for (Index triangle = 0; !ofPatch.empty() && triangle < model_.size(); ++triangle)
      if (const auto found = ofPatch.find(closure_.patchOf[triangle]); found != ofPatch.end())
        findings_.mark(model_.cellOf[triangle], found->second);
    findings_.add(Fault::Crossing, "Volumes that cross", crossing);
    findings_.add(Fault::Enclosed, "Volumes inside another, with no shared surface", enclosed);
  }

  void checkMaterials() {
    Places none;
    Places several;
    std::set<std::int32_t> faulty;
    for (std::int32_t volume = 0; volume < sizeOf(model_.volumes); ++volume) {
      const Shells::Volume& own = model_.volumes[volume];
      if (own.materials.empty())
        none.push_back(titleOf(own));
      else if (own.materials.size() > 1)
        several.push_back(fmt::format("volume {} ({})", own.id, fmt::join(own.materials, ", ")));
      if (own.materials.size() != 1)
        faulty.insert(volume);
    }
    markVolumes(Fault::Material, faulty);
    findings_.add(Fault::Material, "Volumes with no material", none);
    findings_.add(Fault::Material, "Volumes with two materials or more", several);
  }

  const Shells& model_;
  Closure closure_;
  Findings& findings_;
};

} // namespace

void checkVolumes(const Shells& model, Findings& findings) {
  VolumeChecker(model, findings).check();
}

} // namespace meshbridge::check
