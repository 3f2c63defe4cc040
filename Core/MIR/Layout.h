#pragma once

#include "Core/Base/Extension.h"
#include "Core/Model/CellTable.h"

#include <array>

/// The names in a MIR file. docs/mir.md describes the extensions.
namespace meshbridge::mir {

struct Primitive {
  const char* name;
  CellType type;
  int vertices;
};

/// In the order of the specification, which is also the order of the cells.
inline constexpr std::array<Primitive, 6> primitives{{
    {"lines", CellType::Line, 2},
    {"triangles", CellType::Triangle, 3},
    {"quads", CellType::Quad, 4},
    {"hexagons", CellType::Polygon, 6},
    {"tetrahedrons", CellType::Tetra, 4},
    {"cuboids", CellType::Hexahedron, 8},
}};

inline constexpr std::array metadataNames{"generator_name", "generator_version", "mir_version",
                                          "created_at"};

/// Field data: the paths of other programs' extensions, which are not read.
inline constexpr const char* unreadArray = "MIRUnread";

inline constexpr Extension extension{"the _x_ layers", 1};
/// On each of our layers.
inline constexpr const char* versionAttribute = "_x_version";

inline constexpr const char* extensionPrefix = "_x_";
inline constexpr const char* pointNumbersLayer = "_x_point_numbers";
inline constexpr const char* pointFieldsLayer = "_x_point_fields";
inline constexpr const char* cellFieldsLayer = "_x_cell_fields";
inline constexpr const char* meshFieldsLayer = "_x_mesh_fields";
inline constexpr std::array extensionLayers{pointNumbersLayer, pointFieldsLayer, cellFieldsLayer,
                                            meshFieldsLayer};
inline constexpr const char* fieldPrefix = "_x_field";
inline constexpr const char* nameAttribute = "_x_name";
inline constexpr const char* pointCountAttribute = "_x_num_points";

} // namespace meshbridge::mir
