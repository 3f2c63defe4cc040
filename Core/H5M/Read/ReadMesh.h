#pragma once

#include "Core/Format/Choice.h"
#include "Core/H5M/Read/Catalog.h"

namespace meshbridge::h5m {

Array readPoints(const hdf5::Object& root, const Catalog& catalog, const Choice& nodes);

/// The chosen cells. `mesh` gives the points, by which the faces of polyhedra are turned.
Cells readCells(const hdf5::Object& root, const Catalog& catalog, const Choice& choice,
                const Mesh& mesh);

/// How many nodes of each element of a table its cell has no place for.
Index spareNodesOf(const Table& table);

/// For each chosen cell with spare nodes: how many nodes its element has, then the ids of the
/// spare ones. The rest is 0. Nothing if the file has no such elements.
std::optional<Field> readSpareNodes(const hdf5::Object& root, const Catalog& catalog,
                                    const Choice& choice);

} // namespace meshbridge::h5m
