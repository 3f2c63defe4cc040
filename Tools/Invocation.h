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
  std::string output;
  std::optional<std::array<double, 3>> origin;
  std::optional<std::array<double, 3>> normal;

  Context& context() { return context_; }
  /// Names what the progress display is about.
  void begin(std::string activity) { activity_ = std::move(activity); }

  const Format& formatToRead(const std::string& path) const;
  const Format& formatToWrite(const std::string& path) const;
  /// The options with the values given for them.
  Options fill(Options options);
  /// Opens files, once fill() has had all other options. Throws if a value was given for none, or
  /// if save() would not know the format of `target`.
  std::vector<Reader> open(const std::vector<std::string>& paths, const std::string& target = {});
  /// What the selections given leave of a step.
  Mesh read(Reader& reader, const std::string& path, Index step);
  /// With the format's defaults.
  void save(const std::string& path, Mesh mesh);

  /// Clears the progress display, and prints the warnings since the last call.
  void flush();

private:
  void requireAllUsed();
  Request requestFor(const Reader& reader, const std::string& path, Index step) const;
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
int check(Invocation& invocation);
int slice(Invocation& invocation);

} // namespace meshbridge::tool
