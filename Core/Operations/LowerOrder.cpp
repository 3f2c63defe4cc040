#include "Core/Operations/LowerOrder.h"

#include "Core/Operations/Subset.h"

#include <fmt/core.h>

namespace meshbridge {
namespace {

using enum CellType;
using Kind = std::pair<CellType, int>;

/// How one kind of cell is replaced: `nodes` lists the parts one after the other.
struct Recipe {
  CellType type = Vertex;
  Permutation nodes;
  Index uses = 0;
};

/// Calls visit(corner of a lattice cube) for the cubes of a lattice of the given dimension.
template <class Visit>
void forEachCube(int order, int dimension, const Visit& visit) {
  for (int k = 0; k < (dimension > 2 ? order : 1); ++k)
    for (int j = 0; j < (dimension > 1 ? order : 1); ++j)
      for (int i = 0; i < order; ++i)
        visit(Vec3{static_cast<double>(i), static_cast<double>(j), static_cast<double>(k)});
}

/// The corners of all linear parts of a cell, in lattice steps.
std::vector<Vec3> latticeParts(CellType linear, int order) {
  const std::vector<Vec3> unit = referenceNodes(linear, 0);
  std::vector<Vec3> corners;
  forEachCube(order, dimensionOf(linear), [&](Vec3 origin) {
    const auto add = [&](const std::vector<Vec3>& part) {
      for (const Vec3& corner : part)
        corners.push_back(origin + corner);
    };
    // How far the simplex reaches beyond this cube's first corner.
    double room = order;
    if (linear == Triangle || linear == Wedge || linear == Tetra)
      room -= origin.x + origin.y + (linear == Tetra ? origin.z : 0);
    if (room >= 1)
      add(unit);
    if (room >= 2 && linear == Triangle)
      add({{1, 0, 0}, {1, 1, 0}, {0, 1, 0}});
    if (room >= 2 && linear == Wedge)
      add({{1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}});
    if (room >= 2 && linear == Tetra) {
      // The octahedron between the corner tetrahedra, cut around one diagonal.
      const std::array<Vec3, 4> ring{{{0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 0}}};
      for (int i = 0; i < 4; ++i)
        add({{1, 0, 0}, {0, 1, 1}, ring[i], ring[(i + 1) % 4]});
    }
    if (room >= 3 && linear == Tetra)
      add({{1, 1, 0}, {0, 1, 1}, {1, 0, 1}, {1, 1, 1}});
  });
  return corners;
}

/// The largest accepted quadratic cell on the nodes of a quadratic one; no nodes if there is none.
Recipe asOtherQuadratic(Kind kind, CellFilter accepts) {
  const auto [type, nodes] = kind;
  Recipe best;
  if (isLagrange(type) && completeOrder(type, nodes) != 2)
    return best;
  for (const CellInfo& info : cellTable()) {
    if (info.linear != infoOf(type).linear || info.type == info.linear ||
        info.nodes <= sizeOf(best.nodes) || !accepts(info.type, info.nodes))
      continue;
    Permutation order =
        matchNodes(referenceNodes(info.type, info.nodes), referenceNodes(type, nodes));
    if (!order.empty())
      best = {info.type, std::move(order)};
  }
  return best;
}

Recipe asLinearCells(Kind kind, bool subdivide) {
  const auto [type, nodes] = kind;
  const CellType linear = infoOf(type).linear;
  const int order = subdivide ? completeOrder(type, nodes) : 1;
  std::vector<Vec3> corners = latticeParts(linear, order);
  for (Vec3& corner : corners)
    corner = (1.0 / order) * corner;
  return {linear, matchNodes(corners, referenceNodes(type, nodes))};
}

std::map<Kind, Recipe> chooseRecipes(const Cells& cells, CellFilter accepts) {
  std::map<Kind, Recipe> recipes;
  for (const Kind& kind : cells.kinds())
    if (kind.first != infoOf(kind.first).linear && !accepts(kind.first, kind.second))
      recipes[kind] = asOtherQuadratic(kind, accepts);
  // Subdividing some cells but not their neighbours would leave hanging nodes.
  const bool subdivide = std::all_of(recipes.begin(), recipes.end(), [](const auto& entry) {
    return !entry.second.nodes.empty() || completeOrder(entry.first.first, entry.first.second) > 0;
  });
  for (auto& [kind, recipe] : recipes)
    if (recipe.nodes.empty())
      recipe = asLinearCells(kind, subdivide);
  return recipes;
}

} // namespace

void lowerOrder(Mesh& mesh, CellFilter accepts, Losses& losses) {
  const Cells& old = mesh.cells;
  std::map<Kind, Recipe> recipes = chooseRecipes(old, accepts);
  if (recipes.empty())
    return;
  Cells cells;
  Buffer<Index> parents;
  std::vector<Index> part;
  for (Index cell = 0; cell < old.size(); ++cell) {
    const auto found = recipes.find({old.types[cell], old.nodeCount(cell)});
    if (found == recipes.end()) {
      cells.addFrom(old, cell);
    } else {
      Recipe& recipe = found->second;
      ++recipe.uses;
      for (const int node : recipe.nodes) {
        part.push_back(old.node(cell, node));
        if (sizeOf(part) == infoOf(recipe.type).nodes) {
          cells.add(recipe.type, part);
          part.clear();
        }
      }
    }
    parents.resize(cells.size(), cell);
  }
  for (const auto& [kind, recipe] : recipes) {
    const CellInfo& info = infoOf(recipe.type);
    const char* how = sizeOf(recipe.nodes) > info.nodes ? "split into"
                      : info.nodes == kind.second       ? "converted to"
                                                        : "reduced to";
    losses.add(fmt::format("{} cells {} {} cells", infoOf(kind.first).name, how, info.name),
               recipe.uses);
  }
  replaceCells(mesh, std::move(cells), parents);
}

} // namespace meshbridge
