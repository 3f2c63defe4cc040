#include "Invocation.h"

#include "Core/Compare/Summary.h"
#include "Core/Format/Filter.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace meshbridge::tool {
namespace {

using Json = nlohmann::ordered_json;

std::string sizesIn(const Json& object) {
  std::string text;
  for (const char* name : sizeNames)
    if (object.contains(name))
      text += fmt::format(", {} {:g}", name, object[name].get<double>());
  return text;
}

std::string boundsIn(const Json& object) {
  if (object["bounds"][0].is_null())
    return "none";
  const auto bounds = object["bounds"].get<std::vector<double>>();
  return fmt::format("x {:g} to {:g}, y {:g} to {:g}, z {:g} to {:g}", bounds[0], bounds[1],
                     bounds[2], bounds[3], bounds[4], bounds[5]);
}

std::string figuresIn(const Json& entry) {
  const auto figure = [&](const char* name) {
    return entry[name].is_null() ? "" : fmt::format(", {} {:g}", name, entry[name].get<double>());
  };
  return fmt::format("{}{}{}, {}{}", figure("density"), figure("size"), figure("area"),
                     boundsIn(entry), entry["closed"].get<bool>() ? "" : "; it is not closed");
}

void printVolumes(const Json& all) {
  const auto materialOf = [](const Json& entry) {
    return entry["material"].is_null() ? "no material" : entry["material"].get<std::string>();
  };
  fmt::print("Volumes: {}\n", all["volumes"].size());
  for (const Json& volume : all["volumes"])
    fmt::print("  {}: {}{}\n", volume["id"].get<Index>(), materialOf(volume), figuresIn(volume));
  fmt::print("Materials: {}\n", all["materials"].size());
  for (const Json& total : all["materials"])
    fmt::print("  {}: {} volume{}{}\n", materialOf(total), total["volumes"].get<Index>(),
               total["volumes"] == 1 ? "" : "s", figuresIn(total));
}

void print(const Json& all) {
  const auto text = [](const Json& value) {
    return value.is_string() ? value.get<std::string>() : value.dump();
  };
  fmt::print("{}: {}\nPoints: {}\nCells: {}{}\n", text(all["file"]), text(all["format"]),
             text(all["points"]), text(all["cells"]), sizesIn(all));
  for (const auto& type : all["cell_types"].items())
    fmt::print("  {}: {}\n", type.key(), text(type.value()));
  fmt::print("Inverted cells: {}\nBounds: {}\n", text(all["inverted_cells"]), boundsIn(all));
  fmt::print("Groups: {}\n", all["groups"].size());
  for (const Json& group : all["groups"]) {
    const char* members = group.contains("points") ? "points" : "cells";
    fmt::print("  {}: {} {}{}\n", text(group["name"]), text(group[members]), members,
               sizesIn(group));
  }
  if (all.contains("volumes"))
    printVolumes(all);
  fmt::print("Fields: {}\n", all["fields"].size());
  for (const Json& field : all["fields"])
    fmt::print("  {}: {} data, {} x {}\n", text(field["name"]), text(field["association"]),
               text(field["components"]), text(field["type"]));
  const auto times = all["times"].get<std::vector<double>>();
  if (times.size() > 10)
    fmt::print("Times: {}, from {} to {}\n", times.size(), times.front(), times.back());
  else
    fmt::print("Times: {}{}\n", fmt::join(times, ", "), times.empty() ? "none" : "");
}

} // namespace

int info(Invocation& invocation) {
  const std::string& path = invocation.files[0];
  std::vector<Reader> readers = invocation.open({path});
  const Mesh mesh = invocation.read(readers[0], path, invocation.step.value_or(0));
  const std::string report =
      describeMesh(path, invocation.formatToRead(path).name, mesh, readers[0].description().times);
  invocation.flush();
  if (invocation.json)
    fmt::print("{}\n", report);
  else
    print(Json::parse(report));
  return 0;
}

} // namespace meshbridge::tool
