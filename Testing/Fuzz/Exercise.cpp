#include "Testing/Fuzz/Exercise.h"

#include "Core/Base/Error.h"
#include "Core/Base/Text.h"
#include "Core/Format/Reader.h"
#include "Core/Format/Writer.h"
#include "Core/Grid/Packing.h"

namespace meshbridge::testing {
namespace {

void require(bool holds, const char* what) {
  if (!holds)
    throw std::logic_error(std::string("a reader gave ") + what);
}

void checkCells(const Mesh& mesh) {
  const Cells& cells = mesh.cells;
  const auto isPoint = [&](Index point) { return point >= 0 && point < mesh.pointCount(); };
  for (Index cell = 0; cell < cells.size(); ++cell) {
    require(isCellType(static_cast<int>(cells.types[cell])), "an unknown cell type");
    const CellInfo& info = infoOf(cells.types[cell]);
    const int nodes = cells.nodeCount(cell);
    require(info.nodes > 0 ? nodes == info.nodes : nodes > 0, "a cell with a wrong node count");
    require(!isLagrange(info.type) || completeOrder(info.type, nodes) > 0, "a cell of no order");
    for (int i = 0; i < nodes; ++i)
      require(isPoint(cells.node(cell, i)), "a point index out of range");
    if (info.type == CellType::Polyhedron)
      for (const std::vector<Index>& face : cells.faces(cell))
        require(std::all_of(face.begin(), face.end(), isPoint), "a face point out of range");
  }
}

/// Checks all that VTK relies on without checking.
void checkSound(Mesh mesh) {
  checkSizes(mesh);
  checkCells(mesh);
  for (const Membership* membership : {&mesh.cellGroups, &mesh.pointGroups})
    for (const std::int32_t& code : membership->codes) {
      require(code >= -1 - sizeOf(membership->overlaps), "an unknown combination of groups");
      for (const GroupIndex group : membership->decode(code))
        require(group >= 0 && group < sizeOf(mesh.groups), "an unknown group");
    }
  for (const Group& group : mesh.groups)
    require(toUtf8(group.name) == group.name, "a group name that is not UTF-8");
  for (const Fields* fields : {&mesh.pointFields, &mesh.cellFields, &mesh.meshFields})
    for (const Field& field : *fields)
      require(toUtf8(field.name) == field.name, "an array name that is not UTF-8");
  packIntoFields(mesh);
}

} // namespace

bool exercise(const Format& format, const std::string& path) {
  try {
    Context context;
    Reader reader(format, {path}, format.readOptions, context);
    const Description& description = reader.description();
    Request request;
    checkSound(reader.read(request, context));

    request.step = std::max<Index>(sizeOf(description.times) - 1, 0);
    request.piece = 1;
    request.pieces = 2;
    request.fixInvertedCells = true;
    if (!description.groups.empty())
      request.groups = {description.groups.back()};
    checkSound(reader.read(request, context));
    return true;
  } catch (const Error& error) {
    require(!error.file().empty() && !error.cause().empty(), "an error without file or cause");
    return false;
  }
}

void exerciseWriter(const Format& from, const std::string& path, const Format& to,
                    bool ticksGroup) {
  Context context;
  Reader reader(from, {path}, from.readOptions, context);
  Request request = reader.defaultRequest();
  if (ticksGroup && !reader.description().groups.empty())
    request.groups = {reader.description().groups.front()};
  Mesh mesh = reader.read(request, context);
  if (mesh.cells.connectivity.size() + mesh.pointCount() > 20000)
    return;
  const std::string copy =
      path.substr(0, path.rfind('/')) + "/copy" + to.writePatterns[0].substr(1);
  writeFile(to, copy, std::move(mesh), writeOptionsOf(to), context);
  checkSound(readFile(to, copy, to.readOptions, context));
}

} // namespace meshbridge::testing
