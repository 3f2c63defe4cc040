#include "Core/JMesh/Read/Columns.h"

#include "Core/Base/Numbers.h"
#include "Core/JMesh/JData/Arrays.h"
#include "Core/JMesh/Limits.h"

#include <fmt/core.h>
#include <set>

namespace meshbridge::jmesh {
namespace {

bool isSolid(const Block& block) {
  return dimensionOf(block.item->keyword->type) == 3;
}

/// The number of columns that the user, the keyword or the Dimension calls for, else 0.
int knownColumns(const Scene& scene, const Block& block) {
  const Settings& settings = scene.settings;
  const Item& item = *block.item;
  if (item.keyword->columns > 0)
    return item.keyword->columns;
  if (block.holdsPoints())
    return settings.nodeColumns > 0 ? settings.nodeColumns : item.dimension;
  return isSolid(block) ? settings.elementColumns : settings.surfaceColumns;
}

/// Rows may also come as one flat vector.
void findRows(Document& document, Block& block, int known) {
  const Item& item = *block.item;
  const Outline outline = outlineOf(document, *item.data);
  if (!outline.isRegular || outline.isText)
    decodeNumbers(document, *item.data, item.title()); // fails, and tells where
  if (outline.isComplex)
    document.fail(*item.data, item.title() + " must hold real numbers, not complex ones");
  const Shape& shape = outline.shape;
  const Index count = product(shape);
  if (shape.size() > 2 && count > 0)
    document.fail(*item.data,
                  fmt::format("{} must be a table, but is {}", item.title(), shapeText(shape)));
  const Index step = known > 0 ? known : (isSolid(block) ? std::max<Index>(count, 1) : 3);
  const bool isFixed = item.keyword->columns > 0;
  const bool isFlat = shape.size() < 2 || (isFixed && (shape[0] == count || shape[0] == 1));
  if (count == 0) {
    block.width = known > 0 ? known : (isSolid(block) ? 4 : 3);
  } else if (isFlat && count % step == 0) {
    block.width = step;
  } else if (shape.size() == 2) {
    block.width = shape[1];
  } else if (count < 2 * step) {
    block.width = count;
  } else {
    document.fail(*item.data, fmt::format("the {} values of {} do not make rows of {}", count,
                                          item.title(), step));
  }
  if (block.width > limits::components)
    document.fail(*item.data, fmt::format("{} has more than the limit of {} columns", item.title(),
                                          limits::components));
  block.entries = count / block.width;
  document.spend(item.data->at, saturatedProduct(block.entries, 24 + 4 * block.width));
}

/// The fraction of the sides of faces that exactly one other face has too.
double sharedSides(const Array& rows, Index count, Index width, int corners) {
  std::map<std::pair<Index, Index>, int> uses;
  for (Index row = 0; row < count; ++row)
    for (int i = 0; i < corners; ++i)
      ++uses[std::minmax(rows.integer(row * width + i),
                         rows.integer(row * width + (i + 1) % corners))];
  Index shared = 0;
  for (const auto& [side, faces] : uses)
    shared += faces == 2 && side.first != side.second ? 2 : 0;
  return static_cast<double>(shared) / static_cast<double>(count * corners);
}

/// Whether the fourth column holds corners rather than labels.
bool looksLikeQuads(const Array& rows, const Block& block, Index vertexCount) {
  const Index count = std::min<Index>(block.entries, 5000);
  std::array<std::set<Index>, 4> distinct;
  bool repeatsCorner = false;
  for (Index row = 0; row < block.entries; ++row) {
    const double fourth = rows.number(row * block.width + 3);
    if (!(fourth >= 0 && fourth <= static_cast<double>(vertexCount)) ||
        fourth != std::floor(fourth))
      return false;
    for (int i = 0; i < 4 && row < count; ++i) {
      distinct.at(i).insert(rows.integer(row * block.width + i));
      repeatsCorner = repeatsCorner || (i < 3 && rows.number(row * block.width + i) == fourth);
    }
  }
  const std::size_t usual = std::min({distinct[0].size(), distinct[1].size(), distinct[2].size()});
  const bool hasZero =
      std::any_of(distinct.begin(), distinct.end() - 1,
                  [](const std::set<Index>& column) { return column.contains(0); });
  if (4 * distinct[3].size() < usual || (distinct[3].contains(0) && !hasZero))
    return false;
  const double asQuads = sharedSides(rows, count, block.width, 4);
  const double asTriangles = sharedSides(rows, count, block.width, 3);
  return asQuads == asTriangles ? !repeatsCorner && distinct[3].size() >= usual
                                : asQuads > asTriangles;
}

const Array& decodeRows(Document& document, Block& block) {
  const Item& item = *block.item;
  if (!block.decoded)
    block.decoded = decodeNumbers(document, *item.data, item.title());
  if (block.decoded->values.size() != block.entries * block.width)
    document.fail(*item.data, item.title() + " has changed since the file was opened; reload it");
  return block.decoded->values;
}

CellType typeWith(int nodes, bool isSolid) {
  using enum CellType;
  for (const CellType type :
       {Triangle, isSolid ? Tetra : Quad, Pyramid, Wedge, Hexahedron, Tetra10})
    if (infoOf(type).nodes == nodes && (isSolid || nodes <= 4))
      return type;
  return Polygon;
}

bool isWholeColumn(const Array& rows, const Block& block, Index column) {
  for (Index row = 0; row < block.entries && !rows.isInteger(); ++row)
    if (const double value = rows.number(row * block.width + column); value != std::floor(value))
      return false;
  return true;
}

/// The most columns that can be the nodes of a solid.
int solidColumns(Document& document, Block& block) {
  const Array& rows = decodeRows(document, block);
  Index whole = 4;
  while (whole < std::min<Index>(block.width, 10) && isWholeColumn(rows, block, whole))
    ++whole;
  return whole >= 10 ? 10 : (whole >= 8 ? 8 : 4);
}

/// MeshTri3 is among these, as some producers put quads under it.
void chooseFlexibleCells(Scene& scene, Block& block) {
  const Item& item = *block.item;
  const bool isElement = isSolid(block);
  const bool isPlanar =
      item.dimension == 2 || (item.vertices >= 0 && scene.blocks[item.vertices].columns == 2);
  const bool holdsSolids = isElement && !isPlanar;
  int columns = isElement ? scene.settings.elementColumns : scene.settings.surfaceColumns;
  const bool isGuess = columns == 0 && block.entries > 0 && block.width > (holdsSolids ? 4 : 3);
  if (isGuess && holdsSolids) {
    columns = solidColumns(scene.document, block);
  } else if (isGuess) {
    const Index vertexCount = item.vertices < 0 ? 0 : scene.blocks[item.vertices].entries;
    columns = looksLikeQuads(decodeRows(scene.document, block), block, vertexCount) ? 4 : 3;
  } else if (columns == 0) {
    columns = holdsSolids && block.width > 3 ? 4 : 3;
  }
  block.columns = columns;
  block.type = typeWith(columns, holdsSolids || (isElement && columns > 4));
  if (isGuess)
    scene.document.warn(fmt::format(
        "{} has {} columns; assumed that the first {} are the nodes of a {}. {} overrides this",
        item.keyword->name, block.width, columns, infoOf(block.type).name,
        isElement ? "ElementIndexColumns" : "SurfaceIndexColumns"));
}

Property cutColumns(const char* name, const Array& rows, const Block& block, Index first,
                    Index end) {
  Array values(rows.type(), block.entries * (end - first));
  values.visit([&]<class T>(std::span<T> target) {
    const T* source = rows.as<T>().data();
    for (Index row = 0; row < block.entries; ++row)
      for (Index column = first; column < end; ++column)
        target[row * (end - first) + column - first] = source[row * block.width + column];
  });
  return {.name = name,
          .values = std::move(values),
          .components = static_cast<int>(end - first),
          .isInteger = rows.isInteger()};
}

void keepSurplus(Document& document, Block& block) {
  Index next = block.holdsPoints() ? std::min(block.columns, 3) : block.columns;
  if (next == block.width || block.entries == 0)
    return;
  const Array& rows = decodeRows(document, block);
  if (block.holdsPoints() ? block.columns == 4 : isWholeColumn(rows, block, next)) {
    block.properties.push_back(
        cutColumns(block.holdsPoints() ? "W" : "Tag", rows, block, next, next + 1));
    ++next;
  }
  if (next < block.width)
    block.properties.push_back(cutColumns("Value", rows, block, next, block.width));
}

} // namespace

void surveyColumns(Scene& scene, Block& block) {
  const Item& item = *block.item;
  block.columns = knownColumns(scene, block);
  block.type = item.keyword->type;
  findRows(scene.document, block, block.columns);
  if (block.holdsPoints() && block.columns == 0) {
    block.columns = static_cast<int>(std::min<Index>(block.width, 3));
    if (block.width > 3)
      scene.document.warn(fmt::format("MeshNode has {} columns; assumed that the first 3 are "
                                      "coordinates. NodeCoordinateColumns overrides this",
                                      block.width));
  } else if (!block.holdsPoints() && (item.keyword->columns == 0 ||
                                      (block.type == CellType::Triangle && block.width > 3))) {
    chooseFlexibleCells(scene, block);
  }
  if (block.width < block.columns)
    scene.document.fail(*item.data, fmt::format("{} has {} columns, but needs {}", item.title(),
                                                block.width, block.columns));
  keepSurplus(scene.document, block);
}

Array takeRows(Document& document, Block& block) {
  decodeRows(document, block);
  return std::move(std::exchange(block.decoded, std::nullopt)->values);
}

} // namespace meshbridge::jmesh
