// Arrays as the columns of data and edata.
#pragma once

#include "Core/MIXD/Minf.h"
#include "Core/MIXD/Write/Layout.h"

namespace meshbridge::mixd {

/// A column for each numeric array of data.
std::vector<Column> columnsFor(const Mesh& mesh, const Fields& fields, const Team& team);

/// The record of some tuples of the fields.
Buffer<double> encodeColumns(const Mesh& mesh, const Fields& fields,
                             const std::vector<Column>& columns, Range rows, Losses& losses);

/// The cell arrays of data, for the elements alone.
Fields fieldsOfElements(const Mesh& mesh, const Layout& layout, const Team& team, Losses& losses);

} // namespace meshbridge::mixd
