#include "Core/H5M/Read/Connectivity.h"

#include <fmt/core.h>

namespace meshbridge::h5m {

hdf5::Dataset connectivityOf(const hdf5::Object& root, const Table& table) {
  return root.dataset(table.path.substr(1) + "/connectivity");
}

Range rowsOf(const Table& table, const Choice& choice) {
  std::optional<Range> rows;
  const Index base = table.segment.firstIndex;
  choice.forEach(table.indices(), [&](Range chosen, Index) {
    rows = {rows ? rows->first : chosen.first - base, chosen.end - base};
  });
  return rows.value_or(Range{});
}

Lists<Index> readRows(const hdf5::Object& root, const Table& table, Range rows) {
  const hdf5::Dataset data = connectivityOf(root, table);
  Lists<Index> stored;
  Range read = rows;
  if (table.width == 0) {
    const hdf5::Dataset indices = root.dataset(table.path.substr(1) + "/poly_indices");
    const Buffer<Index> ends = toEnds(indices, indices.integers(), 0, data.rows(), "connectivity");
    read = {rows.first == 0 ? 0 : ends[rows.first - 1], rows.end == 0 ? 0 : ends[rows.end - 1]};
    for (Index row = rows.first; row < rows.end; ++row)
      stored.ends.push_back(ends[row] - read.first);
  } else {
    for (Index row = 1; row <= rows.size(); ++row)
      stored.ends.push_back(row * table.width);
  }
  stored.items.resize(read.size() * data.width());
  data.readInto(read, ScalarType::Int64, reinterpret_cast<char*>(stored.items.data()));
  if (!isPoly(table.topology))
    return stored;
  Lists<Index> lists;
  for (Index row = 0; row < stored.size(); lists.close(), ++row) {
    std::span<const Index> ids = stored[row];
    if (ids.empty())
      data.fail(fmt::format("element {} is empty", table.segment.ids.first + rows.first + row));
    while (ids.size() > 3 && ids.back() == ids[ids.size() - 2])
      ids = ids.first(ids.size() - 1);
    lists.items.append(ids);
  }
  return lists;
}

Index pointOf(const hdf5::Object& root, Run nodes, Index id, const Table& table, Index row) {
  if (id < nodes.first || id >= nodes.end())
    connectivityOf(root, table)
        .fail(fmt::format("element {} uses node {}, which the file does not define",
                          table.segment.ids.first + row, id));
  return id - nodes.first;
}

} // namespace meshbridge::h5m
