// The command line of `meshbridge`.
#include "Command.h"

#include "Invocation.h"

#include "Core/Base/Error.h"
#include "Core/Compare/Compare.h"
#include "Core/Format/Filter.h"
#include "Core/Format/Writer.h"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

namespace {

using namespace meshbridge;
using namespace meshbridge::tool;

constexpr int errorCode = 2;

std::string helpOf(const Option& option) {
  const std::string value = std::visit(
      []<class T>(const T& standard) {
        if constexpr (std::is_same_v<T, std::vector<std::string>>)
          return std::string();
        else if constexpr (std::is_same_v<T, bool>)
          return std::string(standard ? "on" : "");
        else
          return fmt::format("{}", standard);
      },
      option.value);
  const bool isList = std::holds_alternative<std::vector<std::string>>(option.value);
  return option.help + (isList ? ". May be repeated" : "") +
         (option.choices.empty() ? ""
                                 : fmt::format(". One of {}", fmt::join(option.choices, ", "))) +
         (value.empty() ? "" : " [" + value + "]");
}

/// An option that several formats have is listed once, under the names of them all.
void addOptions(CLI::App& command, const Options& options, const std::string& title,
                const std::string& format, Invocation& invocation) {
  for (const Option& option : options) {
    const std::string flag = flagOf(option);
    if (CLI::Option* present = command.get_option_no_throw(flag)) {
      if (present->get_group().starts_with(title + " "))
        present->group(present->get_group() + ", " + format);
      continue;
    }
    const auto record = [&invocation, flag](const std::string& value) {
      invocation.given[flag].push_back(value);
    };
    CLI::Option* added = nullptr;
    if (const bool* isOn = std::get_if<bool>(&option.value))
      added = command.add_flag_function(
          flag + (*isOn ? ",!--no" + flag.substr(1) : ""),
          [record](std::int64_t votes) { record(votes > 0 ? "1" : "0"); }, helpOf(option));
    else
      added = command.add_option(flag)
                  ->description(helpOf(option))
                  ->each(record)
                  ->take_all()
                  ->type_name("VALUE");
    added->group(format.empty() ? title : title + " " + format);
  }
}

CLI::App& addCommand(CLI::App& app, const char* name, const char* help,
                     const std::vector<std::pair<const char*, const char*>>& files,
                     Invocation& invocation) {
  CLI::App& command = *app.add_subcommand(name, help);
  for (const auto& [file, about] : files)
    command
        .add_option_function<std::string>(
            file, [&](const std::string& path) { invocation.files.push_back(path); }, about)
        ->required();
  addOptions(command, requestOptions(), "Options", "", invocation);
  command.add_flag("--all-arrays", invocation.allArrays,
                   "Also read the arrays that are left out by default, such as H5M's tags whose "
                   "names start with _. Converting to the same format does so anyway");
  command.add_option("--step", invocation.step, "Read only this time step, counted from 0");
  return command;
}

constexpr const char* targetHelp =
    "A name that ends in .msh, .h5m, .jmsh, .bmsh, .mir, .minf, .vtu or .pvd";

CLI::App& addConvert(CLI::App& app, Invocation& invocation) {
  CLI::App& command =
      addCommand(app, "convert", "Save meshes as one of another format, and report what that loses",
                 {}, invocation);
  command.add_option("IN_OUT", invocation.files)
      ->description(std::string("One mesh or more, and then the target. ") + targetHelp)
      ->required()
      ->expected(2, -1);
  addOptions(command, Filter::named("RenameGroups", "")->options, "Options", "", invocation);
  addOptions(command, writeOptionsOf({}), "Options", "", invocation);
  for (const Format& format : allFormats())
    addOptions(command, format.writeOptions, "Writing", format.name, invocation);
  return command;
}

CLI::App& addSlice(CLI::App& app, Invocation& invocation) {
  CLI::App& command = addCommand(app, "slice", "Save a section through closed surfaces, filled",
                                 {{"IN", "The mesh"}, {"OUT", targetHelp}}, invocation);
  for (const auto& [flag, target, help] :
       {std::tuple("--origin", &invocation.origin, "A point of the plane [the mesh's middle]"),
        std::tuple("--normal", &invocation.normal, "The direction that it faces [0 0 1]")})
    command.add_option_function<std::array<double, 3>>(
        flag, [vector = target](const std::array<double, 3>& xyz) { *vector = xyz; }, help);
  return command;
}

int run(int count, char** arguments, Invocation& invocation) {
  CLI::App app("Inspects, checks, converts and compares meshes of MSH, H5M, JMesh, MIXD, MIR and "
               "VTU.",
               "meshbridge");
  app.set_version_flag("--version", "meshbridge " MESHBRIDGE_VERSION);
  app.require_subcommand(1);
  app.footer("The exit code is 0 on success, 1 if diff finds differences or check finds faults, "
             "and 2 on an error.");

  CLI::App& infoCommand =
      addCommand(app, "info", "Print counts, bounds, groups, volumes, fields and times",
                 {{"FILE", "The mesh"}}, invocation);
  CLI::App& convertCommand = addConvert(app, invocation);
  CLI::App& diffCommand =
      addCommand(app, "diff", "Compare two meshes, whatever their numbering",
                 {{"A", "The mesh to check"}, {"B", "The reference"}}, invocation);
  addOptions(diffCommand, compareOptions(), "Options", "", invocation);
  CLI::App& checkCommand = addCommand(app, "check", "Look for faults in a mesh or a DAGMC model",
                                      {{"FILE", "The mesh"}}, invocation);
  for (CLI::App* command : {&infoCommand, &diffCommand, &checkCommand})
    command->add_flag("--json", invocation.json, "Print JSON");
  for (CLI::App* command : {&diffCommand, &checkCommand})
    command->add_option("--output", invocation.output, "Save the mesh, coloured by what was found");
  const std::map<CLI::App*, int (*)(Invocation&)> commands{{&infoCommand, info},
                                                           {&convertCommand, convert},
                                                           {&diffCommand, diff},
                                                           {&checkCommand, check},
                                                           {&addSlice(app, invocation), slice}};
  for (const auto& entry : commands)
    for (const Format& format : allFormats())
      addOptions(*entry.first, format.readOptions, "Reading", format.name, invocation);

  try {
    app.parse(count, arguments);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : errorCode;
  }
  return commands.at(app.get_subcommands().front())(invocation);
}

} // namespace

int meshbridge_main(int count, char** arguments) {
  Invocation invocation;
  try {
    const int code = run(count, arguments, invocation);
    if (std::fflush(stdout) != 0)
      throw Error("", "cannot write to the standard output");
    return code;
  } catch (...) {
    invocation.flush();
    const std::string file = invocation.files.empty() ? "" : invocation.files.front();
    std::fprintf(stderr, "error: %s\n", describeCurrentException(file).c_str());
    return errorCode;
  }
}
