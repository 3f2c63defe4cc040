#include "Core/H5M/Write/FileWriter.h"

#include "Core/Base/ByteOrder.h"
#include "Core/H5M/Conventions.h"

#include <fmt/core.h>

namespace meshbridge::h5m {
namespace {

using hdf5::Datatype;
using hdf5::ValueType;

/// MOAB stores ids unsigned.
Datatype idType() {
  return Datatype(ValueType::number(ScalarType::UInt64));
}

hdf5::Node writeBytes(const hdf5::Node& group, const char* name, const Datatype& type,
                      const hdf5::Shape& shape, const void* bytes) {
  const Index size = type.value.size() * std::max<Index>(shape.columns, 1);
  return group.dataset(name, type, shape, [&](Range rows, char* target) {
    std::memcpy(target, static_cast<const char*>(bytes) + rows.first * size, rows.size() * size);
  });
}

template <class T>
void storeIds(const T* points, Index count, char* target) {
  for (Index i = 0; i < count; ++i)
    store(target + i * sizeof(Index), Index{points[i]} + 1);
}

hdf5::Node writeConnectivity(const hdf5::Node& group, const Block& block, const Cells& cells,
                             const Spread& spread) {
  const hdf5::Shape shape = hdf5::Shape::of(block.slot, block.width);
  if (!block.rows.empty())
    return writeBytes(group, "connectivity", idType(), shape, block.rows.data());
  Permutation order;
  if (block.topology != Topology::Polygon)
    order = inverse(cellKindOf(block.topology, block.width).value().order);
  const bool isAsStored = !order.empty() && std::is_sorted(order.begin(), order.end());
  return group.dataset("connectivity", idType(), shape, [&](Range rows, char* target) {
    if (isAsStored && spread.team.isAlone() &&
        block.cells[rows.end - 1] - block.cells[rows.first] == rows.size() - 1) {
      cells.connectivity.visit([&](const auto& nodes) {
        storeIds(&nodes[cells.offsets[block.cells[rows.first]]], rows.size() * block.width, target);
      });
      return;
    }
    for (Index row = rows.first; row < rows.end; ++row) {
      const Index start = cells.offsets[block.cells[row]];
      const Index last = cells.offsets[block.cells[row] + 1] - 1;
      for (Index i = 0; i < block.width; ++i, target += sizeof(Index)) {
        const Index at = order.empty() ? std::min(start + i, last) : start + order[i];
        store(target, spread.numberOf(cells.connectivity[at]) + 1);
      }
    }
  });
}

Tag::Class classOf(const PlannedTag& planned) {
  const Tag& tag = planned.tag;
  if (tag.type.kind == ValueType::Bits)
    return Tag::Bit;
  // MOAB refuses a tag of the whole mesh that has other values too.
  const bool isOnEntities = planned.columns[0] || planned.columns[1] || !tag.onSets.owners.empty();
  if (tag.storage == Tag::WholeMesh && !isOnEntities)
    return Tag::WholeMesh;
  return tag.storage == Tag::Dense || tag.name == tags::globalId ? Tag::Dense : Tag::Sparse;
}

void writeDefinition(const hdf5::Node& group, const Datatype& type, const PlannedTag& planned) {
  const Tag& tag = planned.tag;
  group.comment(tag.name.substr(0, 1 << 15)); // more would not fit in the object's header
  group.attribute("class", std::int32_t{classOf(planned)});
  if (tag.isHandle)
    group.attribute("is_handle", std::int32_t{1});
  if (tag.isVariable)
    group.attribute("variable_length", std::int32_t{1});
  if (tag.defaultValue)
    group.attribute("default", type, *tag.defaultValue);
  if (tag.globalValue)
    group.attribute("global", type, *tag.globalValue);
  for (std::size_t place = 0; place < formAttributes.size(); ++place)
    if (const std::optional<Form>& form = planned.forms[place])
      group.attribute(formAttributes[place], showForm(*form));
}

} // namespace

FileWriter::FileWriter(const hdf5::Node& root, const Mesh& mesh, const Numbering& numbering,
                       const Sets& sets)
    : tstt_(root.group("tstt")), tags_(tstt_.group("tags")), sets_(tstt_.group("sets")),
      setTags_(sets_.group("tags")), setIds_{numbering.firstSetId, sets.size()} {
  tstt_.attribute("max_id", static_cast<std::uint64_t>(setIds_.end() - 1));
  tstt_.attribute(versionAttribute, static_cast<std::int32_t>(extension.version));
  tstt_.variableTexts("history", {"MeshBridge", MESHBRIDGE_VERSION, hdf5::currentTime("%m/%d/%y"),
                                  hdf5::currentTime("%H:%M:%S")});
  writeNodes(mesh, numbering.spread);
  writeElements(mesh, numbering);
  writeSets(sets);
}

void FileWriter::writeNodes(const Mesh& mesh, const Spread& spread) {
  const hdf5::Node nodes = tstt_.group("nodes");
  const Slot slot = spread.slotOfPoints(mesh);
  nodes.dataset("coordinates", mesh.points, hdf5::Shape::of(slot, 3), spread.own.first)
      .attribute("start_id", Index{1});
  tables_.push_back({nodes.group("tags"), {1, slot.total}, nullptr, slot, spread.own.first});
}

void FileWriter::writeElements(const Mesh& mesh, const Numbering& numbering) {
  const Datatype topologies = tstt_.commitEnumeration("elemtypes", topologyNames);
  const hdf5::Node elements = tstt_.group("elements");
  for (const Block& block : numbering.blocks) {
    const hdf5::Node group = elements.group(fmt::format(
        "{}{}{}", nameOf(block.topology), block.width, block.isFacesOnly ? "_faces" : ""));
    group.attribute(
        "element_type", topologies,
        Buffer<std::uint8_t>{static_cast<std::uint8_t>(1 + static_cast<int>(block.topology))});
    writeConnectivity(group, block, mesh.cells, numbering.spread)
        .attribute("start_id", block.ids.first);
    hdf5::Node dense = group.group("tags");
    if (block.isFacesOnly)
      group.attribute(facesOnlyAttribute, std::int32_t{1});
    else
      tables_.push_back({std::move(dense), block.ids, &block, block.slot});
  }
}

void FileWriter::writeSets(const Sets& sets) {
  if (sets.size() == 0)
    return;
  Buffer<Index> list;
  Buffer<Index> contents;
  for (Index set = 0; set < sets.size(); ++set) {
    const std::span<const Run> runs = sets.contents[set];
    Index count = 0;
    for (const Run run : runs)
      count += run.count;
    const bool asRanges = (sets.flags[set] & Sets::ordered) == 0 && 2 * sizeOf(runs) < count;
    for (const Run run : runs)
      if (asRanges)
        contents.append(std::array{run.first, run.count});
      else
        for (Index id = run.first; id < run.end(); ++id)
          contents.push_back(id);
    list.append(std::array<Index, 4>{contents.size() - 1, sets.children.ends[set] - 1,
                                     sets.parents.ends[set] - 1,
                                     sets.flags[set] | (asRanges ? Sets::compressed : 0)});
  }
  sets_.dataset("list", Array(std::move(list)), 4).attribute("start_id", setIds_.first);
  const auto writeIds = [&](const char* name, Buffer<Index> ids, Index shift) {
    for (Index& id : ids)
      id += shift;
    if (!ids.empty())
      writeBytes(sets_, name, idType(), {ids.size()}, ids.data());
  };
  writeIds("contents", std::move(contents), 0);
  writeIds("children", sets.children.items, setIds_.first);
  writeIds("parents", sets.parents.items, setIds_.first);
}

void FileWriter::writeTag(const PlannedTag& planned) {
  const Tag& tag = planned.tag;
  const hdf5::Node group = tags_.group(tags::escape(tag.name));
  const Datatype type = group.commit("type", tag.type);
  writeDefinition(group, type, planned);
  TagValues sparse;
  for (const Table& table : tables_)
    if (const std::optional<Column>& column = planned.columns[table.block == nullptr ? 0 : 1];
        column && table.ids.count > 0)
      writeColumn(table, type, tag, *column, sparse);
  writeSetValues(type, tag, sparse);
  if (!sparse.owners.empty())
    writeSparse(group, type, tag, sparse);
}

/// A dense table if every row has a value; else the values join `sparse`.
void FileWriter::writeColumn(const Table& table, const Datatype& type, const Tag& tag,
                             const Column& column, TagValues& sparse) {
  bool isDense = !tag.isVariable;
  for (Index row = 0; isDense && !column.lengths.empty() && row < table.ids.count; ++row)
    isDense = column.lengths[table.item(row)] > 0;
  if (isDense)
    table.tags.dataset(
        tags::escape(tag.name), type, hdf5::Shape::of(table.slot), [&](Range rows, char* target) {
          const Index size = tag.type.size();
          for (Index row = rows.first; row < rows.end; ++row, target += size)
            std::memcpy(target, column.values.bytes().data() + table.item(row) * size, size);
        });
  for (Index row = 0; !isDense && row < table.ids.count; ++row)
    if (const std::span<const char> value = column[table.item(row)]; !value.empty())
      sparse.add(table.ids.first + row, value);
}

/// DAGMC's tools look for GLOBAL_ID in a dense table, and for all other tags in their lists.
void FileWriter::writeSetValues(const Datatype& type, const Tag& tag, TagValues& sparse) const {
  const std::map<Index, std::span<const char>> values = tag.onSets.byOwner();
  if (tag.name != tags::globalId || !tag.isOneInteger() || values.empty()) {
    for (const auto& [set, value] : values)
      sparse.add(setIds_.first + set, value);
    return;
  }
  const Array filler = tag.filler();
  Buffer<char> table;
  for (Index set = 0; set < setIds_.count; ++set) {
    const auto found = values.find(set);
    table.append(found != values.end() ? found->second : std::span<const char>(filler.bytes()));
  }
  writeBytes(setTags_, tags::globalId, type, {setIds_.count}, table.data());
}

void FileWriter::writeSparse(const hdf5::Node& group, const Datatype& type, const Tag& tag,
                             const TagValues& values) {
  const Index size = tag.type.size();
  writeBytes(group, "id_list", idType(), {values.owners.size()}, values.owners.data());
  writeBytes(group, "values", type, {values.bytes.items.size() / size}, values.bytes.items.data());
  if (!tag.isVariable)
    return;
  Buffer<Index> lastIndices;
  for (const Index end : values.bytes.ends)
    lastIndices.push_back(end / size - 1);
  group.dataset("var_indices", Array(std::move(lastIndices)));
}

} // namespace meshbridge::h5m
