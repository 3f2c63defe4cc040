#include "Core/Model/Names.h"

#include <algorithm>
#include <array>

namespace meshbridge {
namespace {

constexpr std::array reserved{
    names::groupId,        names::groupSet,     names::pointGroupSet, names::groupNames,
    names::groupInfo,      names::groupLabels,  names::groupKinds,    names::groupSets,
    names::pointGroupSets, names::sourceFormat, names::formatArrays,  names::globalPointIds,
    names::globalCellIds,  names::ghosts,       names::groupSource,   names::block,
    names::version,        names::texts,        names::restated};

} // namespace

bool names::isReserved(std::string_view name) {
  return std::find(reserved.begin(), reserved.end(), name) != reserved.end();
}

UniqueNames UniqueNames::forArrays() {
  UniqueNames result;
  for (const char* name : reserved)
    result.claim(name);
  return result;
}

std::string UniqueNames::claim(const std::string& wanted) {
  int& uses = uses_[wanted];
  if (++uses == 1)
    return wanted;
  for (;; ++uses) {
    std::string name = wanted + " (" + std::to_string(uses) + ")";
    if (uses_.emplace(name, 1).second)
      return name;
  }
}

} // namespace meshbridge
