#include "Core/Compare/Report.h"

#include "Core/Base/Text.h"
#include "Core/Compare/Shown.h"
#include "Core/Compare/Summary.h"
#include "Core/Operations/Volumes/Inventory.h"

#include <nlohmann/json.hpp>

namespace meshbridge {
namespace {

using Json = nlohmann::ordered_json;

void addSizes(const Extent& extent, Json& object) {
  for (std::size_t dimension = 1; dimension < extent.sizes.size(); ++dimension)
    if (extent.sizes[dimension] != 0)
      object[sizeNames[dimension]] = extent.sizes[dimension];
}

Json listVolumes(const std::vector<Inventory::Entry>& entries, bool areTotals) {
  Json list = Json::array();
  for (const auto& [id, material, density, count, figures] : entries) {
    const auto [low, high] = figures.box;
    list.push_back({{areTotals ? "volumes" : "id", areTotals ? count : id},
                    {"material", material.empty() ? Json() : Json(material)},
                    {"density", density ? Json(*density) : Json()},
                    {"size", figures.size},
                    {"area", figures.area},
                    {"bounds", {low.x, high.x, low.y, high.y, low.z, high.z}},
                    {"closed", figures.isClosed()}});
  }
  return list;
}

Json listDifferences(const std::vector<Difference>& differences) {
  Json list = Json::array();
  for (const Difference& difference : differences)
    list.push_back({{"what", difference.what},
                    {"count", difference.count},
                    {"largest", difference.largest},
                    {"text", describeDifference(difference)}});
  return list;
}

std::string asText(const Json& all) {
  return all.dump(2, ' ', false, Json::error_handler_t::replace);
}

} // namespace

std::string ShownComparison::json() const {
  Json rows = Json::array();
  for (const Field& column : summary)
    for (Index row = 0; row < column.tupleCount(); ++row)
      rows[row][lowerCase(column.name)] = column.values.isText()
                                              ? Json(column.values.strings()[row])
                                              : Json(column.values.number(row));
  return asText({{"equal", verdict.isEqual()},
                 {"verdict", verdict.headline()},
                 {"cause", verdict.cause.empty() ? Json() : Json(verdict.cause)},
                 {"differing_steps", verdict.differingSteps},
                 {"differences", listDifferences(verdict.differences)},
                 {"notes", listDifferences(verdict.notes)},
                 {"summary", std::move(rows)}});
}

std::string reportOf(const std::string& path, const std::string& format, const Mesh& mesh,
                     const std::vector<double>& times, const Shells* model) {
  const Statistics statistics = statisticsOf(mesh);
  const auto [low, high] = statistics.bounds;
  Json all{{"file", path},
           {"format", format},
           {"points", mesh.pointCount()},
           {"cells", mesh.cellCount()},
           {"cell_types", Json::object()},
           {"inverted_cells", statistics.invertedCells},
           {"bounds", {low.x, high.x, low.y, high.y, low.z, high.z}},
           {"groups", Json::array()},
           {"fields", Json::array()},
           {"times", times}};
  addSizes(statistics.whole, all);
  for (const auto& [type, count] : statistics.cellsByType)
    all["cell_types"][infoOf(type).name] = count;
  for (std::size_t i = 0; i < mesh.groups.size(); ++i) {
    Json group{{"name", mesh.groups[i].name},
               {mesh.groups[i].holdsPoints ? "points" : "cells", statistics.groups[i].members}};
    addSizes(statistics.groups[i], group);
    all["groups"].push_back(std::move(group));
  }
  for (const auto& [place, fields] : {std::pair("point", &mesh.pointFields),
                                      {"cell", &mesh.cellFields},
                                      {"field", &mesh.meshFields}})
    for (const Field& field : *fields)
      all["fields"].push_back({{"name", field.name},
                               {"association", place},
                               {"type", nameOf(field.values.type())},
                               {"components", field.components}});
  if (model != nullptr) {
    const Inventory inventory(*model);
    all["volumes"] = listVolumes(inventory.volumes, false);
    all["materials"] = listVolumes(inventory.materials, true);
  }
  return asText(all);
}

} // namespace meshbridge
