#include "Core/H5M/Write/Mirroring.h"

#include "Core/H5M/Dagmc/Restored.h"

namespace meshbridge::h5m {
namespace {

/// Sums over triangles, with positions counted from `origin` to keep their digits.
struct Shell {
  Vec3 origin;
  double area = 0;
  Vec3 normal; ///< weighted by area, like `centre`
  Vec3 centre;
  double cone = 0; ///< the signed volume between the triangles and the origin

  void add(Vec3 a, Vec3 b, Vec3 c) {
    const Vec3 own = 0.5 * cross(b - a, c - a);
    add({a, norm(own), own, norm(own) / 3 * ((b - a) + (c - a))}, 1);
  }
  void add(const Shell& part, double sense) {
    if (area == 0)
      origin = part.origin;
    const Vec3 shift = part.origin - origin;
    area += part.area;
    normal = normal + sense * part.normal;
    centre = centre + part.centre + part.area * shift;
    cone += sense * (part.cone + dot(shift, part.normal) / 3);
  }
  /// 1 if it faces outwards, -1 if inwards, and 0 if it is too open or too flat to tell.
  int facing() const {
    const double volume = cone - dot(centre, normal) / (3 * area);
    if (!(norm(normal) <= 0.1 * area && std::abs(volume) > 1e-9 * area * std::sqrt(area)))
      return 0;
    return volume > 0 ? 1 : -1;
  }
};

/// By the set of each volume.
std::map<Index, Shell> measureVolumes(const Mesh& mesh, const Buffer<Index>& surfaces,
                                      const Regions& regions) {
  std::vector<Shell> ofSurface(regions.facts().size());
  for (Index cell = 0; cell < surfaces.size(); ++cell) {
    if (surfaces[cell] < 0)
      continue;
    const auto corner = [&](int i) { return mesh.point(mesh.cells.node(cell, i)); };
    const int corners = cornerCount(mesh.cells.types[cell], mesh.cells.nodeCount(cell));
    for (int i = 2; i < corners; ++i)
      ofSurface[surfaces[cell]].add(corner(0), corner(i - 1), corner(i));
  }
  std::map<Index, Shell> volumes;
  for (Index set = 0; set < sizeOf(ofSurface); ++set)
    for (const int side : {0, 1})
      if (const Index volume = regions.facts()[set].volumes.at(side); !regions.isOutside(volume))
        volumes[volume].add(ofSurface[set], side == 0 ? 1 : -1);
  return volumes;
}

} // namespace

bool mendMirroredModel(Mesh& mesh, const Origins& origins, const Regions& regions, Losses& losses) {
  const std::vector<SetFacts>& facts = regions.facts();
  if (std::none_of(facts.begin(), facts.end(), std::mem_fn(&SetFacts::hasSenses)))
    return false;
  const Buffer<Index> surfaces = surfacesOfCells(mesh, origins, regions);
  Index votes = 0;
  for (const auto& [set, shell] : measureVolumes(mesh, surfaces, regions))
    votes += shell.facing();
  if (votes >= 0)
    return false;
  Index flipped = 0;
  for (Index cell = 0; cell < surfaces.size(); ++cell)
    if (surfaces[cell] >= 0) {
      mesh.cells.flip(cell);
      ++flipped;
    }
  losses.add("faces flipped, as the volumes were inside out", flipped);
  return true;
}

void reverseCurveSenses(Model& model) {
  Tag* tag = model.findTag("GEOM_SENSE_N_SENSES");
  if (tag == nullptr || !tag->type.isInteger())
    return;
  Array senses = tag->toArray(tag->onSets.bytes.items).converted(ScalarType::Int64);
  for (Index& sense : senses.as<Index>())
    sense = sense == 1 || sense == -1 ? -sense : sense;
  tag->onSets.bytes.items = std::move(senses.converted(tag->type.scalar).bytes());
}

} // namespace meshbridge::h5m
