#include "Core/Compare/Report.h"

#include "Core/Compare/Summary.h"

#include <nlohmann/json.hpp>

namespace meshbridge {
namespace {

using Json = nlohmann::ordered_json;

void addSizes(const Extent& extent, Json& object) {
  for (std::size_t dimension = 1; dimension < extent.sizes.size(); ++dimension)
    if (extent.sizes[dimension] != 0)
      object[sizeNames[dimension]] = extent.sizes[dimension];
}

} // namespace

std::string reportOf(const std::string& path, const std::string& format, const Mesh& mesh,
                     const std::vector<double>& times) {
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
  return all.dump(2, ' ', false, Json::error_handler_t::replace);
}

} // namespace meshbridge
