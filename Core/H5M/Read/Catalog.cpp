#include "Core/H5M/Read/Catalog.h"

#include "Core/Base/Error.h"
#include "Core/Base/Text.h"
#include "Core/H5M/SetFacts.h"

#include <fmt/core.h>

namespace meshbridge::h5m {
namespace {

Run idsOf(const hdf5::Dataset& data, Index count) {
  const Run ids{data.integer("start_id"), count};
  if (!isSound(ids))
    data.fail(fmt::format("start_id is {}, but ids must be from 1 to 2^61", ids.first));
  return ids;
}

void addNodes(const hdf5::Object& tstt, std::vector<Table>& tables) {
  const hdf5::Object group = tstt.group("nodes");
  if (!group.has("coordinates"))
    return;
  const hdf5::Dataset data = group.dataset("coordinates");
  if (data.rows() == 0)
    return;
  data.requireNumbers();
  if (data.width() < 1 || data.width() > 3)
    data.fail(fmt::format("a node must have 1 to 3 coordinates, not {}", data.width()));
  tables.push_back({group.path(), {idsOf(data, data.rows()), Entity::Node}});
}

void addElements(const hdf5::Object& group, bool readsExtension, std::vector<Table>& tables) {
  const std::string name = group.enumerator("element_type");
  const std::optional<Topology> topology = topologyNamed(name);
  if (!topology)
    group.fail(fmt::format("element_type is {}, which is no topology of MOAB", excerpt(name)));
  const hdf5::Dataset data = group.dataset("connectivity");
  const bool hasIndices = isPoly(*topology) && group.has("poly_indices");
  const Index count = hasIndices ? group.dataset("poly_indices").rows() : data.rows();
  if (count == 0)
    return;
  data.requireIntegers();
  if (hasIndices && data.width() != 1)
    data.fail("beside poly_indices, this must have one dimension");
  if (!hasIndices && (isPoly(*topology) ? data.rank() < 2 || data.width() == 0
                                        : !cellKindOf(*topology, data.width())))
    data.fail(fmt::format("the rows have {} ids, and there is no such {}", data.width(), name));
  const int dimension = dimensionOf(*topology);
  const bool isFaces = readsExtension && dimension == 2 && group.hasAttribute(facesOnlyAttribute);
  tables.push_back({group.path(),
                    {idsOf(data, count), isFaces ? Entity::Face : Entity::Cell, dimension},
                    *topology,
                    hasIndices ? 0 : data.width()});
}

void addSets(const hdf5::Object& group, std::vector<Table>& tables) {
  if (!group.has("list")) {
    if (group.has("lists"))
      group.omit("the table of sets must be called list, not lists; no sets were read");
    return;
  }
  const hdf5::Dataset data = group.dataset("list");
  if (data.rows() == 0)
    return;
  if (data.width() != 4)
    data.fail(fmt::format("the rows must have 4 values, not {}", data.width()));
  tables.push_back({group.path(), {idsOf(data, data.rows()), Entity::Set}});
}

std::vector<Table> findTables(const hdf5::Object& tstt, bool readsExtension) {
  std::vector<Table> tables;
  addNodes(tstt, tables);
  if (tstt.has("elements")) {
    const hdf5::Object elements = tstt.group("elements");
    for (const std::string& name : elements.members())
      addElements(elements.group(name), readsExtension, tables);
  }
  if (tstt.has("sets"))
    addSets(tstt.group("sets"), tables);
  return tables;
}

/// Puts the tables in the order of their ids, which must not overlap.
IdSpace arrangeIds(const hdf5::Object& tstt, std::vector<Table>& tables) {
  std::stable_sort(tables.begin(), tables.end(), [](const Table& a, const Table& b) {
    return a.segment.ids.first < b.segment.ids.first;
  });
  IdSpace ids;
  for (std::size_t i = 0; i < tables.size(); ++i) {
    Segment& segment = tables[i].segment;
    if (!ids.add(segment.ids, segment.entity, segment.dimension))
      throw Error(tstt.file().input().path(), toUtf8(tables[i].path),
                  fmt::format("start_id is {}, but the ids of {} go up to {}", segment.ids.first,
                              toUtf8(tables[i - 1].path), ids.lastId()));
    segment = ids.segments().back();
  }
  return ids;
}

} // namespace

Catalog readCatalog(const hdf5::Object& tstt) {
  Catalog catalog{tstt.canRead(extension, versionAttribute)};
  catalog.tables = findTables(tstt, catalog.readsExtension);
  catalog.model.ids = arrangeIds(tstt, catalog.tables);
  catalog.model.sets = readSets(tstt, catalog.model.ids);
  readTags(tstt, catalog);
  markSearchTrees(catalog.model);
  return catalog;
}

Buffer<Index> toEnds(const hdf5::Dataset& source, std::span<const Index> values, Index column,
                     Index available, const char* items) {
  if (source.rows() > 0 && column >= source.width())
    source.fail("the rows are empty");
  Buffer<Index> ends(source.rows());
  Index previous = -1;
  for (Index row = 0; row < ends.size(); ++row) {
    const Index last = values[row * source.width() + column];
    if (last < previous)
      source.fail(
          fmt::format("row {} ends at index {} of {}, before the row above it", row, last, items));
    if (last >= available)
      source.fail(fmt::format("row {} ends at index {} of {}, which has only {} values", row, last,
                              items, available));
    ends[row] = last + 1;
    previous = last;
  }
  return ends;
}

} // namespace meshbridge::h5m
