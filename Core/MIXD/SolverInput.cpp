#include "Core/MIXD/SolverInput.h"

#include "Core/Base/Error.h"
#include "Core/Base/Numbers.h"
#include "Core/MIXD/Lines.h"
#include "Core/MIXD/Siblings.h"

#include <cmath>
#include <fmt/core.h>

namespace meshbridge::mixd {
namespace {

class InputReader {
public:
  InputReader(const std::string& path, Context& context) : path_(path), context_(context) {}

  SolverInput run() && {
    read(path_);
    std::map<std::string, std::string>& paths = result_.settings.paths;
    for (auto& [kind, path] : paths)
      path = findStated(path_, std::string(trim(path.substr(0, path.find(" #")))));
    // The solver has more uses for these words than naming files.
    std::erase_if(paths, [](const auto& entry) { return entry.second.empty(); });
    return std::move(result_);
  }

private:
  void read(const std::string& path) {
    InputFile file(path);
    if (path != path_ && looksLikeMinf(file.text()))
      result_.minf = path;
    for (std::string_view text = trim(file.text()); !text.empty();) {
      try {
        readLine(file, takeLine(text));
      } catch (const Error& error) {
        context_.warn(error.file(),
                      fmt::format("{} is ignored: {}", error.place().empty() ? "it" : error.place(),
                                  error.cause()));
      }
    }
  }

  void readLine(const InputFile& file, std::string_view line) {
    std::string_view rest = line;
    const std::string keyword = lowerCase(takeWord(rest));
    if (keyword == "source")
      include(pathIn(takeUntil(rest, "#")));
    else if (keyword == "dt")
      readStepSize(file, takeValue(rest));
    else
      readSetting(file, line, result_.settings);
  }

  void readStepSize(const InputFile& file, std::string_view word) {
    const double size = toReal(word).value_or(NAN);
    if (!std::isfinite(size) || size < 0)
      file.failAtLine(word.data(), "expected the size of a time step, found " + excerpt(word));
    // A steady run has 0.
    result_.settings.dt = size > 0 ? std::optional(size) : std::nullopt;
  }

  /// Files may include each other, so their number is bounded.
  void include(const std::string& stated) {
    constexpr int mostFiles = 32;
    if (const std::string path = findStated(path_, stated); !path.empty() && ++files_ <= mostFiles)
      read(path);
  }

  const std::string& path_;
  Context& context_;
  SolverInput result_;
  int files_ = 0;
};

} // namespace

SolverInput readSolverInput(const std::string& path, Context& context) {
  return InputReader(path, context).run();
}

void complete(Minf& info, const Minf& settings) {
  for (Index Minf::*number : {&Minf::ne, &Minf::nn, &Minf::nen, &Minf::nsd, &Minf::ndf})
    info.*number = info.*number < 0 ? settings.*number : info.*number;
  if (!info.dt)
    info.dt = settings.dt;
}

bool looksLikeSolverInput(std::string_view text) {
  if (looksLikeMinf(text))
    return true;
  while (!text.empty())
    if (std::string_view line = takeLine(text); lowerCase(takeWord(line)) == "source")
      return true;
  return false;
}

} // namespace meshbridge::mixd
