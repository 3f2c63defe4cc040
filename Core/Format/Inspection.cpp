#include "Core/Format/Inspection.h"

#include "Core/Check/Report.h"
#include "Core/Format/Expertise.h"
#include "Core/Operations/Results.h"

#include <fmt/core.h>

namespace meshbridge {
namespace {

const Field* integerField(const Fields& fields, const char* name) {
  const Field* field = fields.find(name);
  return field != nullptr && field->role != Role::Data && field->values.isInteger() ? field
                                                                                    : nullptr;
}

Index placeInWhole(const Buffer<Index>& ids, Index item) {
  return ids.empty() || ids[item] < 0 ? item : ids[item];
}

std::string nameOfPoint(const Mesh& mesh, const Expertise& expertise, Index point) {
  if (mesh.origin.empty())
    return fmt::format("point {}", point);
  const Field* numbers = integerField(mesh.pointFields, expertise.pointNumbers);
  return fmt::format("node {}", numbers != nullptr
                                    ? numbers->values.integer(point * numbers->components)
                                    : placeInWhole(mesh.pointIds, point) + expertise.firstNumber);
}

std::string nameOfCell(const Mesh& mesh, const Expertise& expertise, Index cell) {
  const CellType type = mesh.cells.types[cell];
  const Index place = placeInWhole(mesh.cellIds, cell);
  Index number = cell;
  if (const Field* numbers = integerField(mesh.cellFields, expertise.cellNumbers))
    number = std::abs(std::max(numbers->values.integer(cell), -INT64_MAX));
  else if (place != cell) // what came before it in the file is not known
    return fmt::format("cell {} of the whole mesh", place);
  else if (expertise.cellsFollowPoints)
    number += mesh.pointCount() + expertise.firstNumber;
  else if (!mesh.origin.empty())
    number = std::count(mesh.cells.types.data(), mesh.cells.types.data() + cell, type) +
             expertise.firstNumber;
  return fmt::format("{} {}", infoOf(infoOf(type).linear).name, number);
}

} // namespace

FilterResult inspect(Mesh mesh, Context& context) {
  const Expertise& expertise = expertiseFor(mesh);
  Checkup checkup = checkMesh(mesh,
                              {[&](Index cell) { return nameOfCell(mesh, expertise, cell); },
                               [&](Index point) { return nameOfPoint(mesh, expertise, point); },
                               integerField(mesh.cellFields, expertise.surfaces), modelIn(mesh)},
                              context);
  FilterResult result{{}, tableOf(checkup), checkup.isValid(), jsonOf(checkup)};
  Fields faults;
  faults.add({names::fault, 1, std::move(checkup.faults)});
  addResults(std::move(faults), mesh.cellFields);
  mesh.meshFields.add(
      {names::faultNames, 1, std::vector<std::string>(faultNames.begin(), faultNames.end())});
  mesh.meshFields.add({names::valid, 1, Buffer<std::int32_t>{checkup.isValid() ? 1 : 0}});
  Mesh faulty = excerptOf(mesh, markedCells(mesh, names::fault));
  result.meshes.push_back(std::move(mesh));
  result.meshes.push_back(std::move(faulty));
  return result;
}

} // namespace meshbridge
