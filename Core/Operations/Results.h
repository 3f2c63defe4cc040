// For filters that mark the cells of their input.
#pragma once

#include "Core/Model/Mesh.h"

namespace meshbridge {

/// Adds the results under their own names, and renames the input's arrays that have those.
void addResults(Fields results, Fields& fields);

/// The cells at which an array is not 0.
Buffer<Index> markedCells(const Mesh& mesh, const std::string& array);

/// A copy of some cells, with their points and no ids.
Mesh excerptOf(const Mesh& mesh, const Buffer<Index>& cells);

} // namespace meshbridge
