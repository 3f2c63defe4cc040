// How cells relate to those on the same corners and edges.
#include "Core/Check/Findings.h"
#include "Core/Operations/Geometry/DisjointSets.h"
#include "Core/Operations/Geometry/Sides.h"
#include "Core/Operations/Subset.h"

namespace meshbridge::check {
namespace {

/// Two bodies may each have their own copy of a wall, and two boundaries may share a face.
bool isRepeat(const Subject& subject, const Side& a, const Side& b) {
  const Mesh& mesh = subject.mesh;
  const int dimension = dimensionOf(mesh.cells.types[a.cell()]);
  const bool inSameGroups = mesh.cellGroups.code(a.cell()) == mesh.cellGroups.code(b.cell());
  const bool facesAlike = a.isReversed() == b.isReversed();
  if (dimension == 3)
    return true;
  return dimension == subject.dimension ? inSameGroups || facesAlike : inSameGroups && facesAlike;
}

Vec3 normalOfFace(const Mesh& mesh, Index face) {
  const auto corner = [&](int i) { return mesh.point(mesh.cells.node(face, i)); };
  Vec3 normal;
  for (int i = 2; i < cornerCount(mesh.cells.types[face], mesh.cells.nodeCount(face)); ++i)
    normal = normal + cross(corner(i - 1) - corner(0), corner(i) - corner(0));
  return normal;
}

bool inOneSurface(const Subject& subject, Index a, Index b) {
  const Field* surfaces = subject.facts.surfaces;
  if (subject.mesh.cellGroups.code(a) != subject.mesh.cellGroups.code(b))
    return false;
  if (surfaces != nullptr && (surfaces->values.integer(a) > 0 || surfaces->values.integer(b) > 0))
    return surfaces->values.integer(a) == surfaces->values.integer(b);
  if (subject.dimension < 3)
    return true;
  // Meshers turn each side of a solid its own way, so a sharp edge ends a surface.
  const Vec3 first = normalOfFace(subject.mesh, a);
  const Vec3 second = normalOfFace(subject.mesh, b);
  return std::abs(dot(first, second)) > 0.75 * norm(first) * norm(second);
}

/// The faces that their surface has fewer of, of the two ways to face. All, if it has one side.
Buffer<Index> findMisturned(const Subject& subject, const Buffer<Index>& faces) {
  const auto itemOf = [&](const Side& use) {
    const bool isAll = faces.size() == subject.mesh.cellCount();
    return 2 * (isAll ? use.cell()
                      : std::lower_bound(faces.begin(), faces.end(), use.cell()) - faces.begin());
  };
  // Item 2f + 1 is face f, flipped.
  DisjointSets alike(2 * faces.size());
  SideTable(subject.mesh.cells, subject.sites, 2, SideTable::none)
      .forEach([&](SideTable::Match edge) {
        if (edge.size() != 2 || !inOneSurface(subject, edge[0].cell(), edge[1].cell()))
          return;
        const Index turn = edge[0].isReversed() == edge[1].isReversed() ? 1 : 0;
        alike.join(itemOf(edge[0]), itemOf(edge[1]) + turn);
        alike.join(itemOf(edge[0]) + 1, itemOf(edge[1]) + 1 - turn);
      });
  Buffer<Index> votes(2 * faces.size(), 0);
  for (Index face = 0; face < faces.size(); ++face)
    ++votes[alike.rootOf(2 * face)];
  Buffer<Index> misturned;
  for (Index face = 0; face < faces.size(); ++face) {
    const Index own = alike.rootOf(2 * face);
    const Index other = alike.rootOf(2 * face + 1);
    if (votes[own] < votes[other] || (votes[own] == votes[other] && own >= other))
      misturned.push_back(faces[face]);
  }
  return misturned;
}

/// Gmsh turns each surface its own way, which only some solvers mind.
void noteOpposedSurfaces(Subject& subject, const Buffer<Index>& faces) {
  std::array<Buffer<Index>, 2> bySense;
  for (const Index face : faces) {
    const Vec3 normal = normalOfFace(subject.mesh, face);
    if (const double sense = normal.x + normal.y + normal.z; sense < 0 || sense > 0)
      bySense[sense < 0 ? 1 : 0].push_back(face);
  }
  subject.report(Fault::None, "Faces of surfaces that are turned against the others",
                 bySense[bySense[1].size() <= bySense[0].size() ? 1 : 0]);
}

} // namespace

void checkRepeats(Subject& subject) {
  const Buffer<Index> own = identity(subject.sites.size());
  Buffer<Index> repeats;
  for (int dimension = 0; dimension < 4; ++dimension) {
    if (!subject.hasDimension[dimension])
      continue;
    // The lips of a crack have the same positions, but solids must not.
    SideTable(subject.mesh.cells, dimension == 3 ? subject.sites : own, SideTable::none, dimension)
        .forEach([&](SideTable::Match twins) {
          for (auto twin = twins.begin() + 1; twin != twins.end(); ++twin)
            if (std::any_of(twins.begin(), twin,
                            [&](const Side& earlier) { return isRepeat(subject, earlier, *twin); }))
              repeats.push_back(twin->cell());
        });
  }
  subject.report(Fault::Repeated, "Repeated cells", std::move(repeats));
}

void checkOrientation(Subject& subject) {
  Buffer<Index> faces;
  for (Index cell = 0; subject.hasDimension[2] && cell < subject.mesh.cellCount(); ++cell)
    if (dimensionOf(subject.mesh.cells.types[cell]) == 2)
      faces.push_back(cell);
  if (faces.empty())
    return;
  Buffer<Index> misturned = findMisturned(subject, faces);
  if (misturned.empty() && subject.isFlat)
    noteOpposedSurfaces(subject, faces);
  subject.report(Fault::Misturned, "Faces of mixed orientation in one surface",
                 std::move(misturned));
}

void notePointsAndPieces(Subject& subject) {
  const Cells& cells = subject.mesh.cells;
  DisjointSets pieces(subject.sites.size());
  for (Index cell = 0; cell < cells.size(); ++cell)
    for (Index i = cells.offsets[cell] + 1; i < cells.offsets[cell + 1]; ++i)
      pieces.join(cells.connectivity[i - 1], cells.connectivity[i]);
  const Buffer<std::uint8_t> used = usedPoints(subject.mesh);
  Buffer<Index> unused;
  Buffer<Index> coincident;
  Buffer<Index> firsts;
  for (Index point = 0; point < used.size(); ++point) {
    if (used[point] == 0)
      unused.push_back(point);
    else if (pieces.rootOf(point) == point)
      firsts.push_back(point);
    if (subject.sites[point] != point)
      coincident.push_back(point);
  }
  subject.notePoints("Unused points", unused);
  subject.notePoints("Coincident points", coincident);
  if (firsts.size() > 1)
    subject.notePoints("Separate pieces", firsts);
}

} // namespace meshbridge::check
