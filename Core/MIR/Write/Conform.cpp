#include "Core/MIR/Write/Conform.h"

#include "Core/Base/Limits.h"
#include "Core/Grid/Packing.h"
#include "Core/HDF5/Output.h"
#include "Core/HDF5/Unread.h"
#include "Core/Model/Names.h"
#include "Core/Operations/Merge.h"
#include "Core/Operations/Split.h"
#include "Core/Operations/Subset.h"

#include <unordered_map>

namespace meshbridge::mir {
namespace {

std::size_t primitiveOf(CellType type) {
  std::size_t i = 0;
  while (i < primitives.size() && primitives[i].type != type)
    ++i;
  return i;
}

bool isPrimitive(CellType type, int nodes) {
  const std::size_t i = primitiveOf(type);
  return i < primitives.size() && primitives[i].vertices == nodes;
}

PrimitiveCounts sortCells(Mesh& mesh) {
  std::array<Buffer<Index>, primitives.size()> cells;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    cells.at(primitiveOf(mesh.cells.types[cell])).push_back(cell);
  PrimitiveCounts counts{};
  Buffer<Index> order;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    counts[i] = cells[i].size();
    order.append(cells[i]);
  }
  if (!std::is_sorted(order.begin(), order.end()))
    keepCells(mesh, order);
  return counts;
}

/// The position, groups and values of a point, as bytes.
std::string signatureOf(const Mesh& mesh, Index point, Index position) {
  std::string bytes = std::to_string(position) + " " + std::to_string(mesh.pointGroups.code(point));
  for (const Field& field : mesh.pointFields) {
    bytes += '\0';
    if (field.values.isText()) {
      for (int c = 0; c < field.components; ++c)
        bytes.append(field.values.strings()[point * field.components + c]).push_back('\0');
    } else {
      const Index size = Index{field.components} * byteSize(field.values.type());
      bytes.append(field.values.bytes().data() + point * size, size);
    }
  }
  return bytes;
}

/// Points in one place stay apart only if their values or groups differ.
void joinPoints(Mesh& mesh, Losses& losses) {
  Buffer<Index> firstEqual = firstEqualPoints(mesh);
  std::unordered_map<std::string, Index> known;
  Index joined = 0;
  for (Index point = 0; point < firstEqual.size(); ++point) {
    const Index first = firstEqual[point];
    if (first == point)
      continue;
    std::string signature = signatureOf(mesh, point, first);
    if (signature != signatureOf(mesh, first, first))
      firstEqual[point] = known.try_emplace(std::move(signature), point).first->second;
    joined += firstEqual[point] != point ? 1 : 0;
  }
  losses.add("coincident points joined", joined);
  if (joined > 0)
    mergePoints(mesh, firstEqual);
}

void conformFields(Fields& fields, UniqueNames unique, Losses& losses) {
  fields.removeIf([&](const Field& field) {
    if (field.components > limits::components)
      losses.addNamed("arrays dropped for having too many components", field.name);
    return field.role != Role::Data || field.components > limits::components;
  });
  for (Field& field : fields) {
    hdf5::cutAtNul({&field.name, 1}, field.name, losses);
    hdf5::cutAtNul(field.values.strings(), field.name, losses);
    const std::string name = unique.claim(field.name.empty() ? "Unnamed" : field.name);
    if (name != field.name)
      losses.addNamed("arrays renamed because their names are taken", field.name);
    field.name = name;
  }
}

} // namespace

PrimitiveCounts conform(Mesh& mesh, Losses& losses) {
  hdf5::reportUnread(mesh.meshFields, unreadArray, "layers and datasets of other programs left out",
                     losses);
  UniqueNames meshNames = UniqueNames::forArrays();
  for (const char* name : metadataNames)
    meshNames.claim(name);
  conformFields(mesh.pointFields, UniqueNames::forArrays(), losses);
  conformFields(mesh.cellFields, UniqueNames::forArrays(), losses);
  conformFields(mesh.meshFields, meshNames, losses);

  splitCells(mesh, isPrimitive, losses);
  const PrimitiveCounts counts = sortCells(mesh);
  const Buffer<std::uint8_t> used = usedPoints(mesh);
  const Index unused = std::count(used.begin(), used.end(), 0);
  losses.add("points dropped because no cell uses them", unused);
  if (unused > 0)
    keepPoints(mesh, used);
  joinPoints(mesh, losses);

  for (Group& group : mesh.groups) {
    hdf5::cutAtNul({&group.name, 1}, group.name, losses);
    if (mesh.origin != "MIR")
      group.label = group.name;
  }
  const Buffer<std::int32_t>& codes = mesh.pointGroups.codes;
  if (std::count(codes.begin(), codes.end(), Membership::none) == codes.size())
    mesh.pointGroups = {};
  mesh.origin.clear();
  mesh.pointIds = {};
  mesh.cellIds = {};
  if (!mesh.groups.empty())
    packIntoFields(mesh);
  return counts;
}

} // namespace meshbridge::mir
