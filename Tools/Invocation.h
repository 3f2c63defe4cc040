#pragma once

#include "Core/Format/Reader.h"

#include <map>

namespace meshbridge::tool {

/// WriteAllTimeSteps is "--write-all-time-steps".
std::string flagOf(const Option& option);

/// The options that choose what to read of any format.
Options requestOptions();

/// The formats of the command: Core's, and VTU.
const std::vector<Format>& allFormats();

/// What the command line asks for, and the terminal to report to.
class Invocation {
public:
  Invocation();
  ~Invocation();

  std::vector<std::string> files;
  /// The values given for options, by the option's flag.
  std::map<std::string, std::vector<std::string>> given;
  bool allArrays = false;
  std::optional<Index> step;
  bool json = false;

  Context& context() { return context_; }
  /// Names what the progress display is about.
  void begin(std::string activity) { activity_ = std::move(activity); }

  const Format& formatToRead(const std::string& path) const;
  const Format& formatToWrite(const std::string& path) const;
  /// The options with the values given for them.
  Options fill(Options options);
  /// Throws if a value was given for an option that fill() has not met. Comes before requestFor().
  void requireAllUsed();
  /// The request for the selections given, at a step.
  Request requestFor(const Reader& reader, const std::string& path, Index step) const;

  /// Clears the progress display, and prints the warnings since the last call.
  void flush();

private:
  bool showProgress(double fraction);

  Context context_;
  std::set<std::string> used_;
  Options selection_;
  std::string activity_;
  bool isProgressShown_ = false;
  std::size_t warningsShown_ = 0;
};

/// The subcommands. Each returns the exit code, or throws.
int info(Invocation& invocation);
int convert(Invocation& invocation);
int diff(Invocation& invocation);

} // namespace meshbridge::tool
