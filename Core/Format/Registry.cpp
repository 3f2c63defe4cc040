#include "Core/Format/Registry.h"

#include "Core/Base/System/Files.h"
#include "Core/Base/Text.h"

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

const Format* formatToRead(const std::string& path) {
  if (const Format* format =
          firstFormat([&](const Format& f) { return matches(f.readPatterns, path); }))
    return format;
  return firstFormat([&](const Format& f) { return f.canRead(path); });
}

const Format* formatToWrite(const std::string& path) {
  return firstFormat([&](const Format& f) { return matches(f.writePatterns, path); });
}

} // namespace meshbridge
