#pragma once

#include "Core/Format/Choice.h"
#include "Core/H5M/Read/Catalog.h"

namespace meshbridge::h5m {

hdf5::Dataset connectivityOf(const hdf5::Object& root, const Table& table);

/// The rows of a table from its first chosen one to its last.
Range rowsOf(const Table& table, const Choice& choice);

/// The ids in some rows of a table, without the repeats that pad polygons and polyhedra.
Lists<Index> readRows(const hdf5::Object& root, const Table& table, Range rows);

/// The point for an id in a row of a table. Fails if the id is not one of `nodes`.
Index pointOf(const hdf5::Object& root, Run nodes, Index id, const Table& table, Index row);

} // namespace meshbridge::h5m
