#include "Core/JMesh/Keywords.h"

#include "Core/JMesh/Shapes/Primitives.h"

#include <numeric>

namespace meshbridge::jmesh {
namespace {

using enum Category;

/// Of several keywords for one type of cell, the first is the one to write.
constexpr auto keywords = std::to_array<Keyword>({
    {"MeshVertex1", Vertices, 1},
    {"MeshVertex2", Vertices, 2},
    {"MeshVertex3", Vertices, 3},
    {"MeshVertex4", Vertices, 4},
    {"MeshNode", Vertices},
    {"MeshEdge", Table, 2, CellType::Line},
    {"MeshTri3", Table, 3, CellType::Triangle},
    {"MeshQuad4", Table, 4, CellType::Quad},
    {"MeshTet4", Table, 4, CellType::Tetra},
    {"MeshPyramid5", Table, 5, CellType::Pyramid},
    {"MeshHex8", Table, 8, CellType::Hexahedron},
    {"MeshTet10", Table, 10, CellType::Tetra10},
    {"MeshSurf", Table, 0, CellType::Triangle},
    {"MeshElem", Table, 0, CellType::Tetra},
    {"MeshPolyLine", PolyLine, 0, CellType::PolyLine},
    {"MeshPLC", Polygons, 0, CellType::Polygon},
    {"MeshPoly", Polygons, 0, CellType::Polygon},
    {"MeshBSpline2D", Spline, 3, CellType::PolyLine},
    {"MeshNURBS", Spline, 4, CellType::Quad},
    {"MeshGroup", Container},
    {"MeshObject", Container},
    {"MeshPart", Container},
    {"_DataGroup_", Container},
    {"_Dataset_", Container},
    {"_DataSet_", Container},
    {"_DataRecord_", Container},
    {"CSGObject", Container},
    {"CSGUnion", Union},
    {"CSGIntersect", Intersection},
    {"CSGSubtract", Subtraction},
    {"Texture1D", Texture, 1},
    {"Texture2D", Texture, 2},
    {"Texture3D", Texture, 3},
    {"JMeshVersion", Metadata},
    {"Dimension", Metadata},
    {"GIFTIHeader", Metadata},
    {giftiData, Container},
    // Names of earlier drafts.
    {"MeshVersion", Metadata},
    {"MeshLine", PolyLine, 0, CellType::PolyLine},
    {"MeshPoint2D", Vertices, 2},
    {"MeshPoint3D", Vertices, 3},
    {"MeshTri", Table, 3, CellType::Triangle},
    {"MeshTetra", Table, 4, CellType::Tetra},
    {"MeshNodeVal", OldValues},
    {"MeshTriVal", OldValues, 0, CellType::Triangle},
    {"MeshTetraVal", OldValues, 0, CellType::Tetra},
});

constexpr auto sweeps =
    std::to_array<std::string_view>({"ShapeExtrude2D", "ShapeExtrude3D", "ShapeRevolve3D"});

} // namespace

std::span<const Keyword> allKeywords() {
  static const std::vector<Keyword> all = [] {
    std::vector<Keyword> list(keywords.begin(), keywords.end());
    for (const Primitive& primitive : primitives())
      list.push_back({primitive.name, Category::Figure});
    for (const std::string_view name : sweeps)
      list.push_back({name, Category::Figure});
    return list;
  }();
  return all;
}

const Keyword* keywordNamed(std::string_view name) {
  for (const Keyword& keyword : allKeywords())
    if (keyword.name == name)
      return &keyword;
  return nullptr;
}

const Keyword* keywordFor(CellType type) {
  for (const Keyword& keyword : keywords)
    if (keyword.hasIndices() && keyword.type == type)
      return &keyword;
  return nullptr;
}

bool isStandardProperty(std::string_view key, const Keyword& owner) {
  return key == "Color" || key == "Normal" || key == "Tag" || key == "Label" || key == "Value" ||
         key == "Texture" || (key == "Size" && owner.name != "ShapeArrow2");
}

Permutation columnOrder(CellType type) {
  // JMesh lists the edges as 12, 13, 14, 23, 24, 34.
  if (type == CellType::Tetra10)
    return {0, 1, 2, 3, 4, 7, 5, 6, 8, 9};
  Permutation order(infoOf(type).nodes);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

} // namespace meshbridge::jmesh
