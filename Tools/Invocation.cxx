#include "Invocation.h"

#include "VTUFormat.h"

#include "Core/Base/Error.h"
#include "Core/Base/Numbers.h"
#include "Core/Base/System/Terminal.h"
#include "Core/Base/Text.h"
#include "Core/Format/ReadSession.h"
#include "Core/Format/Registry.h"
#include "Core/Format/Writer.h"
#include "Core/IO/InputFile.h"

#include <fmt/core.h>

namespace meshbridge::tool {
namespace {

bool isVTU(const std::string& path) {
  return lowerCase(path).ends_with(".vtu") || isPVD(path);
}

OptionValue parse(const Option& option, const std::vector<std::string>& values) {
  const std::string& last = values.back();
  const auto require = [&](auto number, const char* what) {
    if (!number)
      throw Error("", fmt::format("{} takes {}, not {}", flagOf(option), what, excerpt(last)));
    return *number;
  };
  if (std::holds_alternative<bool>(option.value))
    return last == "1";
  if (std::holds_alternative<Index>(option.value))
    return require(toInteger(last), "an integer");
  if (std::holds_alternative<double>(option.value))
    return require(toReal(last), "a number");
  for (const std::string& choice : option.choices)
    if (lowerCase(choice) == lowerCase(last))
      return choice;
  return std::holds_alternative<std::string>(option.value) ? OptionValue(last) : values;
}

void chooseDimensions(const std::vector<std::string>& words, Request& request) {
  if (!words.empty())
    request.dimensions = {};
  for (const std::string& word : words) {
    const Index dimension =
        toInteger(lowerCase(word).ends_with('d') ? word.substr(0, word.size() - 1) : word)
            .value_or(-1);
    if (dimension < 0 || dimension > 3)
      throw Error("", "--dimension takes 0, 1, 2 or 3, not " + excerpt(word));
    request.dimensions[dimension] = true;
  }
}

void chooseArrays(const std::vector<std::string>& wanted, const std::vector<ArrayInfo>& offered,
                  const std::string& path, std::set<std::string>& skipped) {
  if (wanted.empty())
    return;
  for (const ArrayInfo& array : offered)
    skipped.insert(array.name);
  for (const std::string& name : std::set(wanted.begin(), wanted.end()))
    if (skipped.erase(name) == 0)
      throw Error(path, "there is no array " + excerpt(name));
}

} // namespace

Options requestOptions() {
  Options options = selectionOptions();
  options.declare(*commonReadOptions().find("FixInvertedCells"));
  return options;
}

std::string flagOf(const Option& declared) {
  if (!declared.flag.empty())
    return declared.flag;
  const std::string& option = declared.name;
  const auto isUpper = [&](std::size_t i) {
    return i < option.size() && option[i] >= 'A' && option[i] <= 'Z';
  };
  std::string flag = "-";
  for (std::size_t i = 0; i < option.size(); ++i) {
    if (isUpper(i) && (i == 0 || !isUpper(i - 1) || (i + 1 < option.size() && !isUpper(i + 1))))
      flag += '-';
    flag += option[i];
  }
  return lowerCase(flag);
}

const std::vector<Format>& allFormats() {
  static const std::vector<Format> all = [] {
    std::vector<Format> list = formats();
    list.push_back(makeVTUFormat());
    return list;
  }();
  return all;
}

Invocation::Invocation() : context_([this](double fraction) { return showProgress(fraction); }) {
  // Stopping through an exception lets a save clean up.
  os::catchInterruptions();
}

Invocation::~Invocation() {
  flush();
}

const Format& Invocation::formatToRead(const std::string& path) const {
  const InputFile mustExist(path);
  const Format* format = isVTU(path) ? &allFormats().back() : meshbridge::formatToRead(path);
  if (format == nullptr)
    throw Error(path, "this is not a file of MSH, H5M, JMesh, MIXD, MIR or VTU");
  return *format;
}

const Format& Invocation::formatToWrite(const std::string& path) const {
  const Format* format = isVTU(path) ? &allFormats().back() : meshbridge::formatToWrite(path);
  if (format == nullptr)
    throw Error(path, "the name must end in .msh, .h5m, .jmsh, .bmsh, .mir, .minf, .vtu or .pvd");
  return *format;
}

Options Invocation::fill(Options options) {
  for (const Option& option : options)
    if (const auto found = given.find(flagOf(option)); found != given.end()) {
      options.set(option.name, parse(option, found->second));
      used_.insert(found->first);
    }
  return options;
}

std::vector<Reader> Invocation::open(const std::vector<std::string>& paths,
                                     const std::string& target) {
  std::vector<Options> options;
  options.reserve(paths.size());
  for (const std::string& path : paths)
    options.push_back(fill(formatToRead(path).readOptions));
  requireAllUsed();
  if (!target.empty())
    formatToWrite(target);
  begin("Opening");
  std::vector<Reader> readers;
  for (std::size_t i = 0; i < paths.size(); ++i)
    readers.emplace_back(formatToRead(paths[i]), std::vector{paths[i]}, options[i], context_);
  return readers;
}

Mesh Invocation::read(Reader& reader, const std::string& path, Index wanted) {
  begin("Reading");
  return reader.read(requestFor(reader, path, wanted), context_);
}

void Invocation::save(const std::string& path, Mesh mesh) {
  begin("Writing");
  const Format& format = formatToWrite(path);
  writeFile(format, path, std::move(mesh), writeOptionsOf(format), context_);
}

void Invocation::requireAllUsed() {
  selection_ = fill(requestOptions());
  for (const auto& entry : given)
    if (!used_.contains(entry.first))
      throw Error("", entry.first + " does not apply to these formats; see --help");
}

Request Invocation::requestFor(const Reader& reader, const std::string& path, Index wanted) const {
  const Description& description = reader.description();
  const Index steps = std::max<Index>(sizeOf(description.times), 1);
  if (wanted < 0 || wanted >= steps)
    throw Error(path, fmt::format("there is no step {}: its steps are 0 to {}", wanted, steps - 1));
  Request request = allArrays ? Request() : reader.defaultRequest();
  for (const std::string& group : selection_.list("Groups")) {
    if (std::find(description.groups.begin(), description.groups.end(), group) ==
        description.groups.end())
      throw Error(path, "there is no group " + excerpt(group));
    request.groups.insert(group);
  }
  chooseDimensions(selection_.list("Dimensions"), request);
  chooseArrays(selection_.list("PointArrays"), description.pointArrays, path,
               request.skippedPointArrays);
  chooseArrays(selection_.list("CellArrays"), description.cellArrays, path,
               request.skippedCellArrays);
  request.fixInvertedCells = selection_.flag("FixInvertedCells");
  request.step = wanted;
  return request;
}

bool Invocation::showProgress(double fraction) {
  if (os::errorsGoToTerminal()) {
    fmt::print(stderr, "\r\033[K{} {:3.0f}%", activity_, 100 * fraction);
    isProgressShown_ = true;
  }
  return !os::wasInterrupted();
}

void Invocation::flush() {
  if (std::exchange(isProgressShown_, false))
    std::fputs("\r\033[K", stderr);
  for (; warningsShown_ < context_.warnings().size(); ++warningsShown_)
    std::fprintf(stderr, "warning: %s\n", context_.warnings()[warningsShown_].c_str());
}

} // namespace meshbridge::tool
