#include "Core/MSH/Read/RankFiles.h"

#include "Core/Base/Error.h"
#include "Core/MSH/Read/Frames.h"

#include <filesystem>
#include <fmt/core.h>

namespace meshbridge::msh {
namespace {

/// The one partition that a file's data is for, and the one that its elements are in.
using Rank = std::pair<std::optional<std::int32_t>, std::optional<std::int32_t>>;

Rank rankOf(const Contents& contents) {
  Rank rank;
  const auto isOfFirst = [&](const DataSection& section) {
    return section.partition == contents.data.front().partition;
  };
  if (!contents.data.empty() && std::all_of(contents.data.begin(), contents.data.end(), isOfFirst))
    rank.first = contents.data.front().partition;
  if (contents.partitions.size() == 1)
    rank.second = *contents.partitions.begin();
  return rank;
}

/// Gmsh leaves the tag of partition 0 out.
bool areOfTwoRanks(const Contents& a, const Contents& b) {
  const Rank first = rankOf(a);
  const Rank second = rankOf(b);
  return (!a.data.empty() && !b.data.empty() &&
          first.first.value_or(0) != second.first.value_or(0)) ||
         (first.second && second.second && first.second != second.second);
}

/// The files that have any number in place of name[first, end), by that number.
std::map<Index, std::string> numberedLike(const std::filesystem::path& path, std::size_t first,
                                          std::size_t end) {
  const std::string name = path.filename().string();
  std::map<Index, std::string> files;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(path.parent_path() / ".", error), none;
       !error && entry != none; entry.increment(error)) {
    const std::string other = entry->path().filename().string();
    const std::size_t rest = first + name.size() - end;
    if (other.size() <= rest || !other.starts_with(name.substr(0, first)) ||
        !other.ends_with(name.substr(end)))
      continue;
    if (const auto number = toInteger(other.substr(first, other.size() - rest)); number >= 0)
      files.emplace(*number, (path.parent_path() / other).string());
  }
  return files;
}

bool isOtherRank(const Portions& other, const Portions& opened) {
  return other.front()->hasNodes && areOfTwoRanks(*other.front(), *opened.front()) &&
         !differInTime(*other.front(), *opened.front());
}

/// Whether one file, the nearest in number, shows the others to be worth a look.
bool neighbourIsRank(const std::map<Index, std::string>& files, Index own, const Portions& opened) {
  const auto next = files.upper_bound(own);
  const auto neighbour = next != files.end() ? next : files.begin();
  try {
    Context quiet;
    const Portions other = scanFile(neighbour->second, quiet);
    return isOtherRank(other, opened) &&
           relationOf(other.front(), opened.front()) != Relation::Contradicts;
  } catch (const Error&) {
    return false;
  }
}

Portions scanRanks(const std::map<Index, std::string>& files, Index own, const Portions& opened,
                   Context& context) {
  const std::string& path = opened.front()->file.path();
  std::vector<Portions> ranks;
  Index expected = std::min<Index>(files.begin()->first, 1);
  for (const auto& [number, file] : files) {
    if (number != expected)
      context.omit(path, fmt::format("the file of rank {} is missing", expected));
    expected = std::min(number, INT64_MAX - 1) + 1;
    Portions portions = number == own ? opened : scanFile(file, context);
    if (number == own || isOtherRank(portions, opened))
      ranks.push_back(std::move(portions));
    else
      context.omit(file, "this is not of the same step as the other ranks, and is left out");
  }
  return inStep(ranks);
}

bool holdShares(const Portions& first, const Portions& other) {
  const Contents& a = *first.front();
  const Contents& b = *other.front();
  if (!a.hasNodes || !b.hasNodes)
    return !(a.hasNodes ? b : a).data.empty();
  if (areOfTwoRanks(a, b))
    return differInTime(a, b) || relationOf(other.front(), first.front()) != Relation::Contradicts;
  return !a.data.empty() && !b.data.empty() && !differInTime(a, b) && !a.wasLists &&
         relationOf(other.front(), first.front()) == Relation::Adjoins;
}

} // namespace

Portions scanRanksBeside(const Portions& opened, Context& context) {
  if (rankOf(*opened.front()) == Rank() || !opened.front()->hasNodes)
    return {};
  const std::filesystem::path path = opened.front()->file.path();
  const std::string name = path.filename().string();
  constexpr const char* digits = "0123456789";
  for (std::size_t first = name.find_first_of(digits); first != std::string::npos;) {
    const std::size_t end = std::min(name.find_first_not_of(digits, first), name.size());
    const Index own = toInteger(name.substr(first, end - first)).value_or(-1);
    const std::map<Index, std::string> files = numberedLike(path, first, end);
    if (files.size() > 1 && files.contains(own) && neighbourIsRank(files, own, opened))
      return scanRanks(files, own, opened, context);
    first = name.find_first_of(digits, end);
  }
  return {};
}

bool areShares(const std::vector<std::string>& paths) {
  Context quiet;
  const Portions first = scanFile(paths.front(), quiet);
  return holdShares(first, scanFile(paths[1], quiet)) ||
         (paths.size() > 2 && rankOf(*first.front()) != Rank() &&
          holdShares(first, scanFile(paths.back(), quiet)));
}

Portions inStep(const std::vector<Portions>& files) {
  Portions all;
  for (const Portions& file : files)
    all.insert(all.end(), file.begin(), file.end());
  const auto turnOf = [](const Contents& contents) {
    const bool hasData = !contents.data.empty() && contents.hasNodes;
    return std::tuple(!contents.hasNodes, hasData, hasData ? contents.data.front().time : 0,
                      hasData ? contents.data.front().step : 0);
  };
  std::stable_sort(all.begin(), all.end(),
                   [&](const auto& a, const auto& b) { return turnOf(*a) < turnOf(*b); });
  return all;
}

} // namespace meshbridge::msh
