#include "Core/MSH/Read/PartFiles.h"

#include "Core/Base/Error.h"

#include <filesystem>
#include <fmt/core.h>

namespace meshbridge::msh {
namespace {

/// A path like "wing_2.msh", taken apart.
struct PartName {
  std::string before;
  Index number = 0;
  std::size_t digits = 1;
  std::string after;

  std::string with(Index other) const {
    return fmt::format("{}{:0{}}{}", before, other, digits, after);
  }
};

std::optional<PartName> splitName(const std::string& path) {
  const std::size_t mark = path.rfind('_');
  if (mark == std::string::npos || path.find('/', mark) != std::string::npos)
    return std::nullopt;
  const std::size_t end = std::min(path.find('.', mark), path.size());
  const std::string digits = path.substr(mark + 1, end - mark - 1);
  const Index number = toInteger(digits).value_or(0);
  if (number < 1)
    return std::nullopt;
  return PartName{path.substr(0, mark + 1), number, digits.front() == '0' ? digits.size() : 1,
                  path.substr(end)};
}

/// Whether a file holds this partition and no other. An element on a seam counts for the lowest
/// of its partitions.
bool holdsOnly(const Contents& contents, Index number) {
  if (contents.encoding.version >= 40)
    return contents.partitionCount > 1 && number <= contents.partitionCount &&
           (contents.partitions.empty() ||
            (contents.partitions.size() == 1 && *contents.partitions.begin() == number));
  return contents.partitions.size() == 1 && *contents.partitions.begin() == number;
}

bool exists(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

} // namespace

Files scanParts(const std::string& path, bool wholeMesh, Context& context) {
  Files alone;
  const Contents& opened = *alone.emplace_back(scanFile(path, context));
  const std::optional<PartName> name = splitName(path);
  if (!wholeMesh || !name || !holdsOnly(opened, name->number))
    return alone;

  // Version 2 does not say how many there are.
  const Index stated = opened.partitionCount;
  const Index known = std::max(stated, name->number);
  Files parts;
  for (Index number = 1; number <= known || stated == 0; ++number) {
    if (number == name->number) {
      parts.emplace_back();
      continue;
    }
    const std::string other = name->with(number);
    const bool isThere = exists(other);
    std::unique_ptr<Contents> part = isThere ? scanFile(other, context) : nullptr;
    if (part && holdsOnly(*part, number) && part->partitionCount == stated &&
        part->encoding.version == opened.encoding.version) {
      parts.push_back(std::move(part));
    } else if (number > known) {
      break;
    } else {
      context.omit(path, fmt::format("only partition {} is shown, because {} {}", name->number,
                                     std::filesystem::path(other).filename().string(),
                                     isThere ? "is not a part of the same mesh" : "is missing"));
      return alone;
    }
  }
  parts[name->number - 1] = std::move(alone.front());
  return parts;
}

bool areParts(const std::vector<std::string>& paths) {
  const std::optional<PartName> first = splitName(paths.front());
  const auto isSibling = [&](const std::string& path) {
    const std::optional<PartName> name = splitName(path);
    return name && name->before == first->before && name->after == first->after;
  };
  if (!first || !std::all_of(paths.begin(), paths.end(), isSibling))
    return false;
  Context quiet;
  return holdsOnly(*scanFile(paths.front(), quiet), first->number) &&
         holdsOnly(*scanFile(paths.back(), quiet), splitName(paths.back())->number);
}

} // namespace meshbridge::msh
