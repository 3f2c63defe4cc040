#include "Core/Operations/Split.h"

#include "Core/Operations/LowerOrder.h"
#include "Core/Operations/Measure.h"
#include "Core/Operations/Subset.h"
#include "Core/Operations/Triangulate.h"

#include <fmt/core.h>

namespace meshbridge {
namespace {

using enum CellType;
using Loop = std::vector<Index>;
using Corners = std::array<Index, 3>;

/// The four lowest points of a face identify it.
std::array<Index, 4> keyOf(Loop face) {
  std::sort(face.begin(), face.end());
  return {face[0], face[1], face[2], face[3]};
}

/// Marks, beside the marked cells, all that are joined to them through faces that get cut.
void spreadThroughFaces(const Cells& cells, Buffer<std::uint8_t>& cut) {
  std::vector<std::pair<std::array<Index, 4>, Index>> faces;
  Loop loop;
  for (Index cell = 0; cell < cells.size(); ++cell) {
    const CellInfo& info = infoOf(cells.types[cell]);
    if (info.type != info.linear || info.dimension < 2 || info.type == Tetra)
      continue;
    cells.getNodes(cell, loop);
    for (const Loop& face : info.dimension == 3 ? cells.faces(cell) : Faces{loop})
      if (face.size() > 3)
        faces.emplace_back(keyOf(face), cell);
  }
  std::sort(faces.begin(), faces.end());
  Buffer<Index> root = identity(cells.size());
  const auto find = [&](Index cell) {
    while (root[cell] != cell)
      cell = root[cell] = root[root[cell]];
    return cell;
  };
  for (std::size_t i = 1; i < faces.size(); ++i)
    if (faces[i].first == faces[i - 1].first)
      root[find(faces[i].second)] = find(faces[i - 1].second);
  for (Index cell = 0; cell < cells.size(); ++cell)
    cut[find(cell)] |= cut[cell];
  for (Index cell = 0; cell < cells.size(); ++cell)
    cut[cell] = cut[find(cell)];
}

/// Cuts a face in a way that depends on its points alone, so that both its cells agree.
std::vector<Corners> cutFace(const Mesh& mesh, Loop face) {
  face.erase(std::unique(face.begin(), face.end()), face.end());
  if (face.size() > 1 && face.front() == face.back())
    face.pop_back();
  if (face.size() < 3)
    return {};
  std::rotate(face.begin(), std::min_element(face.begin(), face.end()), face.end());
  const bool reversed = face[1] > face.back();
  if (reversed)
    std::reverse(face.begin() + 1, face.end());
  std::vector<Vec3> positions(face.size());
  std::transform(face.begin(), face.end(), positions.begin(),
                 [&](Index p) { return mesh.point(p); });
  std::vector<Corners> triangles;
  for (const auto& [a, b, c] : triangulate(positions))
    triangles.push_back({face[a], face[reversed ? c : b], face[reversed ? b : c]});
  return triangles;
}

class Splitter {
public:
  explicit Splitter(Mesh& mesh) : mesh_(mesh) {}

  void keep(Index cell) { cells_.addFrom(mesh_.cells, cell); }
  void retype(Index cell, CellType type) {
    mesh_.cells.getNodes(cell, nodes_);
    cells_.add(type, nodes_);
  }
  /// Returns false if the cell has collapsed so far that nothing is left.
  bool split(Index cell) {
    const Index before = cells_.size();
    mesh_.cells.getNodes(cell, nodes_);
    const int dimension = dimensionOf(mesh_.cells.types[cell]);
    if (dimension == 1)
      for (std::size_t i = 1; i < nodes_.size(); ++i)
        cells_.add(Line, {nodes_[i - 1], nodes_[i]});
    if (dimension == 2)
      for (const Corners& triangle : cutFace(mesh_, nodes_))
        cells_.add(Triangle, triangle);
    if (dimension == 3 && !nodes_.empty())
      splitSolid(cell);
    return cells_.size() > before;
  }
  void endCell(Index cell) { parents_.resize(cells_.size(), cell); }

  void finish(Losses& losses) {
    losses.add("points added at the centres of non-convex cells", sizeOf(centres_));
    losses.add("cells so concave that some of their tetrahedra are flat or inverted", tangled_);
    if (!centres_.empty())
      extendPointFields();
    replaceCells(mesh_, std::move(cells_), parents_);
  }

private:
  /// Joins the lowest point to the faces that do not touch it; its own faces are fans around it.
  void splitSolid(Index cell) {
    Index apex = *std::min_element(nodes_.begin(), nodes_.end());
    const double volume = cellSize(mesh_, cell);
    const auto touchesApex = [&](const Corners& t) {
      return t[0] == apex || t[1] == apex || t[2] == apex;
    };
    std::vector<Corners> triangles;
    for (const Loop& face : mesh_.cells.faces(cell))
      for (const Corners& triangle : cutFace(mesh_, face))
        triangles.push_back(triangle);
    const auto isSound = [&](const Corners& t) {
      return touchesApex(t) || volume == 0 ||
             tetraVolume(mesh_.point(t[0]), mesh_.point(t[2]), mesh_.point(t[1]),
                         mesh_.point(apex)) /
                     volume >
                 1e-10;
    };
    if (!std::all_of(triangles.begin(), triangles.end(), isSound)) {
      Vec3 sum;
      for (const Index node : nodes_)
        sum = sum + mesh_.point(node);
      apex = mesh_.addPoint((1.0 / static_cast<double>(nodes_.size())) * sum);
      centres_.push_back(nodes_);
      tangled_ += std::all_of(triangles.begin(), triangles.end(), isSound) ? 0 : 1;
    }
    for (const Corners& t : triangles)
      if (!touchesApex(t))
        cells_.add(Tetra, {t[0], t[2], t[1], apex});
  }

  /// Real values are averaged over the cell; others come from its first point.
  void extendPointFields() {
    const Index oldCount = mesh_.pointCount() - sizeOf(centres_);
    Buffer<Index> sources = identity(oldCount);
    for (const Loop& nodes : centres_)
      sources.push_back(nodes.front());
    mesh_.pointFields = mesh_.pointFields.gather(sources);
    for (Field& field : mesh_.pointFields) {
      if (field.values.isInteger() || field.values.isText())
        continue;
      field.values.visit([&]<class T>(std::span<T> values) {
        for (Index i = 0; i < sizeOf(centres_); ++i)
          for (int c = 0; c < field.components; ++c) {
            double sum = 0;
            for (const Index node : centres_[i])
              sum += static_cast<double>(values[node * field.components + c]);
            values[(oldCount + i) * field.components + c] =
                static_cast<T>(sum / static_cast<double>(centres_[i].size()));
          }
      });
    }
    if (!mesh_.pointGroups.codes.empty())
      mesh_.pointGroups.codes.resize(mesh_.pointCount(), Membership::none);
    if (!mesh_.pointIds.empty())
      mesh_.pointIds.resize(mesh_.pointCount(), -1);
  }

  Mesh& mesh_;
  Cells cells_;
  Buffer<Index> parents_;
  Loop nodes_;
  std::vector<Loop> centres_;
  Index tangled_ = 0;
};

/// The accepted type that has the very same nodes, or else the cell's own type.
CellType plainType(CellType type, int nodes, CellFilter accepts) {
  if (accepts(type, nodes))
    return type;
  for (const CellType plain : {Line, Triangle, Quad})
    if ((type == PolyLine || type == Polygon) && dimensionOf(plain) == dimensionOf(type) &&
        infoOf(plain).nodes == nodes && accepts(plain, nodes))
      return plain;
  return type;
}

} // namespace

void splitCells(Mesh& mesh, CellFilter accepts, Losses& losses) {
  const std::set<std::pair<CellType, int>> kinds = mesh.cells.kinds();
  if (std::all_of(kinds.begin(), kinds.end(), [&](auto kind) { return std::apply(accepts, kind); }))
    return;
  lowerOrder(mesh, accepts, losses);
  const Cells& cells = mesh.cells;
  Buffer<std::uint8_t> cut(cells.size(), 0);
  bool changes = false;
  bool cutsFaces = false;
  for (Index cell = 0; cell < cells.size(); ++cell) {
    const int nodes = cells.nodeCount(cell);
    if (accepts(cells.types[cell], nodes))
      continue;
    changes = true;
    cut[cell] = accepts(plainType(cells.types[cell], nodes, accepts), nodes) ? 0 : 1;
    cutsFaces = cutsFaces || (cut[cell] != 0 && dimensionOf(cells.types[cell]) >= 2);
  }
  if (!changes)
    return;
  if (cutsFaces && (accepts(Quad, 4) || accepts(Hexahedron, 8)))
    spreadThroughFaces(cells, cut);

  constexpr std::array simplices{Vertex, Line, Triangle, Tetra};
  std::map<std::pair<CellType, std::string>, Index> counts;
  Splitter splitter(mesh);
  for (Index cell = 0; cell < cells.size(); ++cell) {
    const CellType type = cells.types[cell];
    const CellType plain = plainType(type, cells.nodeCount(cell), accepts);
    const CellInfo& simplex = infoOf(simplices[dimensionOf(type)]);
    if (cut[cell] != 0) {
      const bool kept = accepts(simplex.type, simplex.nodes) && splitter.split(cell);
      ++counts[{type, kept ? fmt::format("split into {} cells", simplex.name) : "dropped"}];
    } else if (plain != type) {
      splitter.retype(cell, plain);
      ++counts[{type, fmt::format("converted to {} cells", infoOf(plain).name)}];
    } else {
      splitter.keep(cell);
    }
    splitter.endCell(cell);
  }
  for (const auto& [change, count] : counts)
    losses.add(fmt::format("{} cells {}", infoOf(change.first).name, change.second), count);
  splitter.finish(losses);
}

} // namespace meshbridge
