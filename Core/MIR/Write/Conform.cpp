#include "Core/MIR/Write/Conform.h"

#include "Core/Base/Limits.h"
#include "Core/Format/Choice.h"
#include "Core/Grid/Packing.h"
#include "Core/HDF5/Output.h"
#include "Core/HDF5/Unread.h"
#include "Core/Model/Names.h"
#include "Core/Model/Runs.h"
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

Buffer<Index> sortCells(Mesh& mesh) {
  std::vector<Choice> cells(primitives.size(), Choice());
  bool isSorted = true;
  std::size_t last = 0;
  Runs(mesh.cellCount()).by(mesh.cells.types).forEach([&](Index first, Index end) {
    const std::size_t primitive = primitiveOf(mesh.cells.types[first]);
    cells.at(primitive).append({first, end});
    isSorted = std::exchange(last, primitive) <= primitive && isSorted;
  });
  Buffer<Index> counts;
  Buffer<Index> order;
  for (const Choice& own : cells) {
    counts.push_back(own.size());
    if (!isSorted)
      order.append(own.items());
  }
  if (!isSorted)
    keepCells(mesh, order);
  return counts;
}

void dropUnusedPoints(Mesh& mesh, Spread& spread, Losses& losses) {
  const Team team = spread.team;
  const Range own = spread.ownPoints(mesh);
  const Index before = spread.slotOfPoints(mesh).total;
  const Buffer<std::uint8_t> used = usedPoints(mesh);
  bool mayHaveAny = false;
  for (Index point = 0; point < used.size() && !mayHaveAny; ++point)
    mayHaveAny = used[point] == 0 && (team.isAlone() || point < own.first || point >= own.end ||
                                      spread.isShared[point] == 0);
  if (!team.any(mayHaveAny))
    return;
  mesh.pointIds = std::move(spread.numbers);
  mesh.cellIds = {};
  keepPoints(mesh, used);
  if (!team.isAlone())
    spread = spreadMesh(mesh, team, losses);
  losses.add("points dropped because no cell uses them", before - spread.slotOfPoints(mesh).total);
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

std::vector<Slot> conform(Mesh& mesh, Spread& spread, Losses& losses) {
  const Team team = spread.team;
  hdf5::reportUnread(mesh.meshFields, unreadArray, "layers and datasets of other programs left out",
                     losses);
  UniqueNames meshNames = UniqueNames::forArrays();
  for (const char* name : metadataNames)
    meshNames.claim(name);
  conformFields(mesh.pointFields, UniqueNames::forArrays(), losses);
  conformFields(mesh.cellFields, UniqueNames::forArrays(), losses);
  conformFields(mesh.meshFields, meshNames, losses);

  splitCells(mesh, isPrimitive, team, losses);
  dropUnusedPoints(mesh, spread, losses);
  const Buffer<Index> counts = sortCells(mesh);
  if (team.isAlone())
    joinPoints(mesh, losses);
  else
    team.require(!haveEqualPoints(mesh, spread));

  for (Group& group : mesh.groups) {
    hdf5::cutAtNul({&group.name, 1}, group.name, losses);
    if (mesh.origin != "MIR")
      group.label = group.name;
  }
  const Buffer<std::int32_t>& codes = mesh.pointGroups.codes;
  if (!team.any(std::count(codes.begin(), codes.end(), Membership::none) < codes.size()))
    mesh.pointGroups = {};
  mesh.origin.clear();
  mesh.pointIds = {};
  mesh.cellIds = {};
  if (!mesh.groups.empty())
    packIntoFields(mesh);
  return team.slots(counts);
}

} // namespace meshbridge::mir
