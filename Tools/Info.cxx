#include "Invocation.h"

#include "Core/Compare/Report.h"
#include "Core/Compare/Summary.h"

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

void print(const Json& all) {
  const auto text = [](const Json& value) {
    return value.is_string() ? value.get<std::string>() : value.dump();
  };
  fmt::print("{}: {}\nPoints: {}\nCells: {}{}\n", text(all["file"]), text(all["format"]),
             text(all["points"]), text(all["cells"]), sizesIn(all));
  for (const auto& type : all["cell_types"].items())
    fmt::print("  {}: {}\n", type.key(), text(type.value()));
  const auto bounds = all["bounds"].get<std::vector<double>>();
  fmt::print("Inverted cells: {}\nBounds: x {:g} to {:g}, y {:g} to {:g}, z {:g} to {:g}\n",
             text(all["inverted_cells"]), bounds[0], bounds[1], bounds[2], bounds[3], bounds[4],
             bounds[5]);
  fmt::print("Groups: {}\n", all["groups"].size());
  for (const Json& group : all["groups"]) {
    const char* members = group.contains("points") ? "points" : "cells";
    fmt::print("  {}: {} {}{}\n", text(group["name"]), text(group[members]), members,
               sizesIn(group));
  }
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
  const Format& format = invocation.formatToRead(path);
  const Options options = invocation.fill(format.readOptions);
  invocation.requireAllUsed();
  invocation.begin("Reading");
  Reader reader(format, {path}, options, invocation.context());
  const Mesh mesh = reader.read(invocation.requestFor(reader, path, invocation.step.value_or(0)),
                                invocation.context());
  const std::string report = reportOf(path, format.name, mesh, reader.description().times);
  invocation.flush();
  if (invocation.json)
    fmt::print("{}\n", report);
  else
    print(Json::parse(report));
  return 0;
}

} // namespace meshbridge::tool
