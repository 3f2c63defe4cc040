// The quota of processor time in Linux's control groups, of versions 1 and 2.
#include "Core/Base/Numbers.h"
#include "Core/Base/System/Process.h"

#include <fstream>
#include <iterator>
#include <sstream>
#include <vector>

namespace meshbridge::os {
namespace {

/// Where the process is in one hierarchy of groups.
struct Placement {
  bool isVersion2 = false;
  std::string group;
};

std::vector<std::string> wordsOf(std::istream&& text) {
  return {std::istream_iterator<std::string>(text), {}};
}

bool listsProcessor(const std::string& controllers) {
  return ("," + controllers + ",").find(",cpu,") != std::string::npos;
}

/// The lines are like "3:cpu,cpuacct:/job", or "0::/job" in version 2.
std::vector<Placement> placementsOf(const std::string& root) {
  std::vector<Placement> placements;
  std::ifstream file(root + "/proc/self/cgroup");
  for (std::string id, controllers, group; std::getline(file, id, ':') &&
                                           std::getline(file, controllers, ':') &&
                                           std::getline(file, group);)
    if (controllers.empty() || listsProcessor(controllers))
      placements.push_back({controllers.empty(), group});
  return placements;
}

/// The folders of a group and of those above it, as far as they are mounted. A line of mountinfo
/// has the mounted group and its folder as words 3 and 4, and ends in type, source and options.
std::vector<std::string> foldersOf(const Placement& placement, const std::string& root) {
  std::vector<std::string> folders;
  std::ifstream file(root + "/proc/self/mountinfo");
  for (std::string line; std::getline(file, line);) {
    if (line.find(placement.isVersion2 ? " - cgroup2 " : " - cgroup ") == std::string::npos)
      continue;
    const std::vector<std::string> words = wordsOf(std::istringstream(line));
    if (words.size() < 5 || (!placement.isVersion2 && !listsProcessor(words.back())))
      continue;
    const std::string top = words[3] == "/" ? "" : words[3];
    std::string below = placement.group.starts_with(top) ? placement.group.substr(top.size()) : "";
    for (; below.starts_with('/'); below.resize(below.rfind('/')))
      folders.push_back(root + words[4] + below);
    folders.push_back(root + words[4]);
  }
  return folders;
}

/// Without a limit, the time is "max" or -1.
std::optional<double> quotaIn(const std::string& folder, bool isVersion2) {
  std::vector<std::string> words =
      wordsOf(std::ifstream(folder + (isVersion2 ? "/cpu.max" : "/cpu.cfs_quota_us")));
  if (!isVersion2)
    std::ifstream(folder + "/cpu.cfs_period_us") >> words.emplace_back();
  words.resize(2);
  const double time = toReal(words[0]).value_or(0);
  const double period = toReal(words[1]).value_or(0);
  return time > 0 && period > 0 ? std::optional(time / period) : std::nullopt;
}

} // namespace

std::optional<double> processorQuota(const std::string& root) {
  std::optional<double> least;
  for (const Placement& placement : placementsOf(root))
    for (const std::string& folder : foldersOf(placement, root))
      if (const std::optional<double> quota = quotaIn(folder, placement.isVersion2))
        least = std::min(*quota, least.value_or(*quota));
  return least;
}

} // namespace meshbridge::os
