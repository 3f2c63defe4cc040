#include "Core/MSH/Read/PartFiles.h"

#include "Core/Base/Error.h"
#include "Core/MSH/Read/RankFiles.h"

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

/// Nothing, with a warning, unless all are there.
Portions scanPartitions(const Portions& own, const PartName& name, Context& context) {
  const Contents& opened = *own.front();
  // Version 2 does not say how many there are.
  const Index stated = opened.partitionCount;
  const Index known = std::max(stated, name.number);
  std::vector<Portions> parts;
  for (Index number = 1; number <= known || stated == 0; ++number) {
    const std::string other = name.with(number);
    Portions part = number == name.number ? own
                    : exists(other)       ? scanFile(other, context)
                                          : Portions();
    if (!part.empty() && holdsOnly(*part.front(), number) &&
        part.front()->partitionCount == stated &&
        part.front()->encoding.version == opened.encoding.version) {
      parts.push_back(std::move(part));
    } else if (number > known) {
      break;
    } else {
      context.omit(opened.file.path(),
                   fmt::format("only partition {} is shown, because {} {}", name.number,
                               std::filesystem::path(other).filename().string(),
                               part.empty() ? "is missing" : "is not a part of the same mesh"));
      return {};
    }
  }
  return inStep(parts);
}

} // namespace

Portions scanParts(const std::string& path, bool wholeMesh, Context& context) {
  Portions own = scanFile(path, context);
  if (!wholeMesh)
    return own;
  const Contents& opened = *own.front();
  const std::optional<PartName> name = splitName(path);
  const bool isPartition = name && holdsOnly(opened, name->number);
  // Gmsh counts from 1, and solvers often from 0.
  Portions all;
  if (!isPartition || (opened.partitionCount == 0 && exists(name->with(0))))
    all = scanRanksBeside(own, context);
  if (all.empty() && isPartition)
    all = scanPartitions(own, *name, context);
  return all.empty() ? own : all;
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
  return holdsOnly(*scanFile(paths.front(), quiet).front(), first->number) &&
         holdsOnly(*scanFile(paths.back(), quiet).front(), splitName(paths.back())->number);
}

} // namespace meshbridge::msh
