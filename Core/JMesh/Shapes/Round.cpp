#include "Core/JMesh/Shapes/Round.h"

#include <numbers>

namespace meshbridge::jmesh {
namespace {

Ring scaled(const Ring& unit, double radius, Vec3 offset = {}) {
  return {unit.centre + offset, radius * unit.u, radius * unit.v};
}

/// Continues a profile in a straight line.
void extend(std::vector<Ring>& rings, const Ring& to, Index steps) {
  const Ring from = rings.back();
  if (from.centre == to.centre && from.u == to.u)
    return;
  for (Index i = 1; i <= steps; ++i)
    rings.push_back({between(from.centre, to.centre, i, steps), between(from.u, to.u, i, steps),
                     between(from.v, to.v, i, steps)});
}

Index along(const Members& members, Index fewest, Index fallback) {
  return members.count("Segment", 1, fewest, std::max(fewest, fallback), false);
}

/// Fills the space between two rings, facing along u x v.
void addFlat(const Members& members, const Ring& outer, const Ring& inner, Patch& patch) {
  std::vector<Ring> rings{outer};
  extend(rings, inner, along(members, 1, 1));
  patch.addRings(rings, members.around());
}

/// Closes the side of a solid with a flat cap at each end.
void addCapped(const Members& members, const std::vector<Ring>& side, Patch& patch) {
  const Index steps = members.count("Segment", 2, 1, 1, false);
  std::vector<Ring> rings{scaled(side.front(), 0)};
  extend(rings, side.front(), steps);
  rings.insert(rings.end(), side.begin() + 1, side.end());
  extend(rings, scaled(side.back(), 0), steps);
  patch.addRings(rings, members.around());
}

/// An ellipsoid with the semi-axes u, v and w, facing outwards if those are right-handed.
void addBall(const Members& members, const Ring& equator, Vec3 w, Patch& patch) {
  const Index steps = along(members, 2, (members.around() + 1) / 2);
  std::vector<Ring> rings;
  for (Index i = 0; i <= steps; ++i) {
    const auto [cosine, sine] = onCircle(i, 2 * steps);
    rings.push_back(scaled(equator, sine, -cosine * w));
  }
  patch.addRings(rings, members.around());
}

void addSphere(const Members& members, double radius, bool facesOutwards, Patch& patch) {
  addBall(members, scaled(ringAround(members.origin(), {0, 0, 1}), radius),
          {0, 0, facesOutwards ? radius : -radius}, patch);
}

void addFrustum(const Members& members, double atBase, double atTop, Patch& patch) {
  const Vec3 base = members.origin();
  const Vec3 top = members.point("P");
  const Ring unit = ringAround(base, members.direction(top - base, "O and P must differ"));
  std::vector<Ring> side{scaled(unit, atBase)};
  extend(side, {top, atTop * unit.u, atTop * unit.v}, along(members, 1, 1));
  addCapped(members, side, patch);
}

/// The inner radius, then the outer one.
std::pair<double, double> twoRadii(const Members& members) {
  const std::vector<double> radii = members.lengths("R", 2, true);
  if (radii[0] == radii[1])
    members.fail("the two radii in R must differ");
  return std::minmax(radii[0], radii[1]);
}

Vec3 turnedAroundZ(Vec3 p, double angle) {
  return {std::cos(angle) * p.x - std::sin(angle) * p.y,
          std::sin(angle) * p.x + std::cos(angle) * p.y, p.z};
}

} // namespace

void makeDisc(const Members& members, Patch& patch) {
  const Ring unit = ringAround(members.origin(), members.normal());
  addFlat(members, scaled(unit, members.lengths("R", 1)[0]), scaled(unit, 0), patch);
}

void makeEllipse(const Members& members, Patch& patch) {
  const std::vector<double> radii = members.lengths("R", 2);
  const double angle = members.has("Angle") ? members.numbers("Angle", 1, 1)[0] : 0;
  const Ring rim{members.origin(), turnedAroundZ({radii[0], 0, 0}, angle),
                 turnedAroundZ({0, radii[1], 0}, angle)};
  addFlat(members, rim, scaled(rim, 0), patch);
}

void makeAnnulus(const Members& members, Patch& patch) {
  const auto [inner, outer] = twoRadii(members);
  const Ring unit = ringAround(members.origin(), members.normal());
  addFlat(members, scaled(unit, outer), scaled(unit, inner), patch);
}

void makeSphere(const Members& members, Patch& patch) {
  addSphere(members, members.lengths("R", 1)[0], true, patch);
}

void makeEllipsoid(const Members& members, Patch& patch) {
  const std::vector<double> radii = members.lengths("R", 3);
  std::vector<double> angles;
  if (members.has("Angle"))
    angles = members.numbers("Angle", 1, 2);
  angles.resize(2);
  const double cosine = std::cos(angles[1]);
  const double sine = std::sin(angles[1]);
  const auto axis = [&](int i, Vec3 tilted) { return radii[i] * turnedAroundZ(tilted, angles[0]); };
  addBall(members, {members.origin(), axis(0, {cosine, 0, -sine}), axis(1, {0, 1, 0})},
          axis(2, {sine, 0, cosine}), patch);
}

void makeSphereShell(const Members& members, Patch& patch) {
  const auto [inner, outer] = twoRadii(members);
  addSphere(members, outer, true, patch);
  if (inner > 0)
    addSphere(members, inner, false, patch);
}

void makeSphereSegment(const Members& members, Patch& patch) {
  const double radius = members.lengths("R", 1)[0];
  const std::vector<double> heights = members.numbers("Height", 2, 2);
  const double low = std::clamp(std::min(heights[0], heights[1]), -radius, radius);
  const double high = std::clamp(std::max(heights[0], heights[1]), -radius, radius);
  if (low == high)
    members.fail("Height leaves nothing of the sphere");
  const Vec3 normal = members.normal();
  const Ring unit = ringAround(members.origin(), normal);
  const double start = std::asin(low / radius);
  const double arc = std::asin(high / radius) - start;
  const double share = arc / (2 * std::numbers::pi) * static_cast<double>(members.around());
  const Index steps = along(members, low == -radius && high == radius ? 2 : 1,
                            static_cast<Index>(std::ceil(share)));
  std::vector<Ring> side;
  for (Index i = 0; i <= steps; ++i) {
    const double angle = start + arc * static_cast<double>(i) / static_cast<double>(steps);
    const double height = i == 0 ? low : (i == steps ? high : radius * std::sin(angle));
    side.push_back(
        scaled(unit, std::abs(height) == radius ? 0 : radius * std::cos(angle), height * normal));
  }
  addCapped(members, side, patch);
}

void makeCylinder(const Members& members, Patch& patch) {
  const double radius = members.lengths("R", 1)[0];
  addFrustum(members, radius, radius, patch);
}

void makeCone(const Members& members, Patch& patch) {
  addFrustum(members, members.lengths("R", 1)[0], 0, patch);
}

void makeConeFrustum(const Members& members, Patch& patch) {
  const std::vector<double> radii = members.lengths("R", 2, true);
  addFrustum(members, radii[0], radii[1], patch);
}

void makeTorus(const Members& members, Patch& patch) {
  const double radius = members.lengths("R", 1)[0];
  const double tube = members.lengths("Rtube", 1)[0];
  const Vec3 normal = members.normal();
  const Ring unit = ringAround(members.origin(), normal);
  const Index steps = along(members, 3, members.around());
  std::vector<Ring> rings;
  for (Index i = 0; i < steps; ++i) {
    const auto [cosine, sine] = onCircle(i, steps);
    rings.push_back(scaled(unit, radius + tube * cosine, tube * sine * normal));
  }
  patch.addRings(rings, members.around(), true);
}

} // namespace meshbridge::jmesh
