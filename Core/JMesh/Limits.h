#pragma once

#include "Core/Base/Limits.h"

/// Bounds on what a JMesh file may ask for. docs/jmesh.md lists them.
namespace meshbridge::limits {

/// Levels of arrays and objects, or of CSG operators.
inline constexpr int nesting = 256;
/// Links followed to reach one value.
inline constexpr int linkDepth = 32;
/// Dimensions of one array.
inline constexpr int arrayRank = 32;
/// Distinct point arrays, cell arrays, and field-data arrays.
inline constexpr Index distinctArrays = 10'000;
/// Damaged properties and metadata that are passed over.
inline constexpr int damagedParts = 100;
/// Distinct labels that become groups.
inline constexpr Index labelGroups = 1'000'000;
/// Corners of one polygon with holes or in CSG, whose triangulation is quadratic.
inline constexpr Index triangulatedCorners = 20'000;
/// Cells of all shapes and splines together.
inline constexpr Index tessellatedCells = 10'000'000;
inline constexpr Index resolution = 4096;

/// For one CSG tree: its solids, and the pairs of them whose bounding boxes meet.
inline constexpr Index csgSolids = 2000;
inline constexpr Index csgPairs = 5000;
/// For all CSG trees together: operators and operands, and triangles before and after cutting.
inline constexpr Index csgTerms = 100'000;
inline constexpr Index csgTriangles = 2'000'000;

} // namespace meshbridge::limits
