#pragma once

#include "Core/JMesh/Read/Block.h"

/// Polygons and polylines, whose rows differ in length. Rows come in the Ragged form.
namespace meshbridge::jmesh {

/// NaN separates the loops of a polygon with holes. What follows the indices in the rows of a
/// MeshPoly is added to `properties`, if that is given.
NdArray decodePolygons(Document& document, const Item& item, std::vector<Property>* properties);

/// One row for each line of an index vector.
NdArray decodePolyLines(Document& document, const Node& data, const std::string& title);

} // namespace meshbridge::jmesh
