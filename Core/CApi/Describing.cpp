// What there is: options, formats, and the names for a legend.
#include "Core/Base/Error.h"
#include "Core/CApi/Encoding.h"
#include "Core/CApi/Files.h"
#include "Core/Compare/Compare.h"
#include "Core/Format/Registry.h"
#include "Core/Grid/Legend.h"

namespace meshbridge::capi {
namespace {

Json describe(const Options& options) {
  Json list = Json::array();
  for (const Option& option : options)
    list.push_back(
        {{"name", option.name},
         {"default", std::visit([](const auto& value) { return Json(value); }, option.value)},
         {"is_file", option.subject == Option::Subject::File},
         {"help", option.help}});
  return list;
}

Json allOptions(Job&, const Json&, Context&) {
  Json result{{"version", MESHBRIDGE_VERSION},
              {"reader", describe(commonReadOptions())},
              {"lists", describe(selectionOptions())},
              {"comparing", describe(compareOptions())}};
  for (const std::string& name : Filter::all())
    result["filters"][name] = describe(Filter::named(name, "")->options);
  for (const Format& format : formats()) {
    result["reading"][format.name] = describe(format.readOptions);
    result["writing"][format.name] = describe(writeOptionsOf(format));
  }
  return result;
}

Json canReadFile(Job&, const Json& request, Context&) {
  return canRead(formatNamed(request.at("format").get<std::string>()),
                 decodePath(request.at("paths").at(0)));
}

Json legendTables(Job&, const Json& request, Context&) {
  return Legend::tablesFor(request.at("array"));
}

/// For each pair of a value and its cell's source, or null: the value, its name and its colour.
Json legend(Job&, const Json& request, Context&) {
  const auto array = request.at("array").get<std::string>();
  const std::optional<Legend> names = Legend::of(array, decodeFields(request.at("tables")));
  if (!names)
    return nullptr;
  Json entries = Json::array();
  const auto add = [&](Index value, std::optional<Index> source) {
    entries.push_back({value, names->nameOf(value, source), Legend::colorOf(array, value)});
  };
  for (const Json& pair : request.at("values"))
    add(pair[0], pair[1].is_null() ? std::nullopt : std::optional(pair[1].get<Index>()));
  for (const Index value : names->fixedValues())
    add(value, {});
  return entries;
}

} // namespace

Verbs describingVerbs() {
  return {{"options", allOptions},
          {"can_read", canReadFile},
          {"legend_tables", legendTables},
          {"legend", legend}};
}

} // namespace meshbridge::capi
