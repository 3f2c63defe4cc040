#include "Core/Format/Registry.h"

#include "Core/Base/System/Files.h"
#include "Core/Base/Text.h"
#include "Core/Format/SeriesFile.h"

#include <filesystem>

namespace meshbridge {
namespace {

bool matches(const std::vector<std::string>& patterns, const std::string& path) {
  const std::string name = lowerCase(std::filesystem::path(path).filename().string());
  return std::any_of(patterns.begin(), patterns.end(),
                     [&](const std::string& pattern) { return os::matchesPattern(pattern, name); });
}

template <class Predicate>
const Format* firstFormat(const Predicate& predicate) {
  const auto found = std::find_if(formats().begin(), formats().end(), predicate);
  return found == formats().end() ? nullptr : &*found;
}

} // namespace

const Format& formatNamed(std::string_view name) {
  if (const Format* format = firstFormat([&](const Format& f) { return f.name == name; }))
    return *format;
  throw std::logic_error("there is no format " + std::string(name));
}

bool canRead(const Format& format, const std::string& path) noexcept {
  try {
    if (!isSeriesFile(path))
      return format.canRead(path);
    // A damaged list is claimed by its name, so that opening it tells what is wrong.
    return matches(format.readPatterns, path.substr(0, path.size() - seriesEnding.size())) ||
           format.canRead(readSeriesFile(path).paths.front());
  } catch (...) {
    return false;
  }
}

const Format* formatToRead(const std::string& path) {
  if (isSeriesFile(path))
    return firstFormat([&](const Format& f) { return canRead(f, path); });
  if (const Format* format =
          firstFormat([&](const Format& f) { return matches(f.readPatterns, path); }))
    return format;
  return firstFormat([&](const Format& f) { return f.canRead(path); });
}

const Format* formatToWrite(const std::string& path) {
  return firstFormat([&](const Format& f) { return matches(f.writePatterns, path); });
}

} // namespace meshbridge
