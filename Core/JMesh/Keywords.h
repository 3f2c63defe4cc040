#pragma once

#include "Core/Model/CellTable.h"

#include <string_view>

namespace meshbridge::jmesh {

enum class Category : std::uint8_t {
  Container,
  Vertices,
  Table,    ///< cells with a fixed number of nodes
  PolyLine, ///< lines with 0 between them
  Polygons,
  Figure, ///< a Shape* keyword
  Spline,
  Union,
  Intersection,
  Subtraction,
  Texture,
  OldValues, ///< the Value property of a sibling, as iso2mesh wrote it until 2019
  Metadata,
};

struct Keyword {
  std::string_view name;
  Category category;
  /// Coordinates or indices in a row, or a texture's dimensions; 0 where the file does not say.
  int columns = 0;
  CellType type = CellType::Vertex;

  bool isOperator() const {
    return category >= Category::Union && category <= Category::Subtraction;
  }
  bool isTessellated() const {
    return category == Category::Figure || category == Category::Spline;
  }
  bool hasIndices() const { return category >= Category::Table && category <= Category::Polygons; }
};

/// JGIFTI's container, in which any other key names a mesh.
inline constexpr const char* giftiData = "GIFTIData";

/// Added to the name of a texture, names the field data that hold its size.
inline constexpr const char* textureSizeSuffix = " Size";

std::span<const Keyword> allKeywords();

/// Null if there is none.
const Keyword* keywordNamed(std::string_view name);

/// The keyword that cells of a type are written under. Null if there is none.
const Keyword* keywordFor(CellType type);

/// Whether a property may also stand beside Data, or among the members of a shape.
bool isStandardProperty(std::string_view key, const Keyword& owner);

/// p with the model's node i in column p[i] of a row.
Permutation columnOrder(CellType type);

} // namespace meshbridge::jmesh
