#include "Core/JMesh/Shapes/Sweeps.h"

namespace meshbridge::jmesh {
namespace {

/// The member `key`, or else the one at `place` among those under curve keywords.
const Node& curveMember(const Item& item, const Members& members, const char* key, int place) {
  const Node* found = nullptr;
  for (const Node& member : item.node->items) {
    const std::string_view keyword = splitKey(member.key).keyword;
    if (keyword == key)
      return member;
    if (isCurve(keywordNamed(keyword)) && place-- == 0)
      found = &member;
  }
  if (found == nullptr)
    members.fail(std::string(key) + " is missing");
  return *found;
}

bool isClosed(const Curve& curve) {
  return curve.size() > 3 && curve.front() == curve.back();
}

Index distinctPoints(const Curve& curve) {
  return sizeOf(curve) - (isClosed(curve) ? 1 : 0);
}

} // namespace

void makeExtrusion(const Item& item, const Members& members, const CurveReader& curves,
                   Patch& patch) {
  const bool hasNamedSource = members.has("source_curve");
  const std::vector<Curve> sources =
      curves.read(item, curveMember(item, members, "source_curve", 0));
  const std::vector<Curve> guides =
      curves.read(item, curveMember(item, members, "guide_curve", hasNamedSource ? 0 : 1));
  for (const Curve& source : sources)
    for (const Curve& guide : guides)
      patch.addSheet({distinctPoints(guide), distinctPoints(source), isClosed(guide),
                      isClosed(source), [&](Index row, Index column) {
                        return source[column] + (guide[row] - guides.front().front());
                      }});
}

void makeRevolution(const Item& item, const Members& members, const Members& axis,
                    const CurveReader& curves, Patch& patch) {
  const Vec3 origin = axis.origin();
  const Vec3 direction = axis.direction(axis.point("V"), "V must not be zero");
  for (const Curve& curve : curves.read(item, curveMember(item, members, "source_curve", 0))) {
    double reach = 0;
    for (const Vec3& point : curve)
      reach = std::max(reach, norm(point - origin));
    std::vector<Ring> rings;
    for (Index i = 0; i < distinctPoints(curve); ++i) {
      const Vec3 centre = origin + dot(curve[i] - origin, direction) * direction;
      // Rounding must not leave a pinhole where the curve meets the axis.
      const Vec3 u = norm(curve[i] - centre) > 1e-12 * reach ? curve[i] - centre : Vec3{};
      rings.push_back({centre, u, cross(direction, u)});
    }
    const Index firstCell = patch.cells().size();
    patch.addRings(rings, members.around(), isClosed(curve));
    patch.turnOutwards(firstCell, between(rings.front().centre, rings.back().centre, 1, 2));
  }
}

} // namespace meshbridge::jmesh
