#include "Invocation.h"

#include "VTUFormat.h"

#include "Core/Base/Error.h"
#include "Core/Base/Numbers.h"
#include "Core/Base/System/Terminal.h"
#include "Core/Base/Text.h"
#include "Core/Format/Registry.h"
#include "Core/IO/InputFile.h"

#include <fmt/core.h>

namespace meshbridge::tool {
namespace {

bool isVTU(const std::string& path) {
  return lowerCase(path).ends_with(".vtu");
}

OptionValue parse(const Option& option, const std::vector<std::string>& values) {
  const std::string& last = values.back();
  const auto require = [&](auto number, const char* what) {
    if (!number)
      throw Error("", fmt::format("{} takes {}, not {}", flagOf(option.name), what, excerpt(last)));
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

} // namespace

std::string flagOf(const std::string& option) {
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
    throw Error(path, "the name must end in .msh, .h5m, .jmsh, .bmsh, .mir, .minf or .vtu");
  return *format;
}

Options Invocation::fill(Options options) {
  for (const auto& [name, values] : given)
    if (const Option* option = options.find(name)) {
      options.set(name, parse(*option, values));
      used_.insert(name);
    }
  return options;
}

void Invocation::requireAllUsed() const {
  for (const auto& entry : given)
    if (!used_.contains(entry.first))
      throw Error("", flagOf(entry.first) + " does not apply to these formats; see --help");
}

Request Invocation::requestFor(const Reader& reader, const std::string& path, Index wanted) const {
  const Description& description = reader.description();
  const Index steps = std::max<Index>(sizeOf(description.times), 1);
  if (wanted < 0 || wanted >= steps)
    throw Error(path, fmt::format("there is no step {}: its steps are 0 to {}", wanted, steps - 1));
  for (const std::string& group : groups)
    if (std::find(description.groups.begin(), description.groups.end(), group) ==
        description.groups.end())
      throw Error(path, "there is no group " + excerpt(group));
  Request request = reader.defaultRequest();
  request.groups = {groups.begin(), groups.end()};
  request.fixInvertedCells = fixInvertedCells;
  request.step = wanted;
  for (int dimension = 0; dimension < 4 && !dimensions.empty(); ++dimension)
    request.dimensions[dimension] = std::count(dimensions.begin(), dimensions.end(), dimension) > 0;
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
