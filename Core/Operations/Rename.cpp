#include "Core/Operations/Rename.h"

#include "Core/Base/Error.h"
#include "Core/Base/Text.h"

#include <fmt/core.h>
#include <unordered_map>

namespace meshbridge {
namespace {

/// As Membership::renumber(), where several groups may get one index.
Membership withJoinedGroups(const Membership& old, const std::vector<GroupIndex>& newIndex) {
  Membership joined;
  std::vector<std::int32_t> ofOverlap;
  for (const std::vector<GroupIndex>& overlap : old.overlaps) {
    std::vector<GroupIndex> groups;
    for (const GroupIndex group : overlap)
      if (std::find(groups.begin(), groups.end(), newIndex[group]) == groups.end())
        groups.push_back(newIndex[group]);
    ofOverlap.push_back(joined.encode(groups));
  }
  joined.codes = old.codes;
  for (std::int32_t& code : joined.codes)
    code = code >= 0 ? newIndex[code] : (code == Membership::none ? code : ofOverlap[-2 - code]);
  return joined;
}

} // namespace

std::vector<std::string> parseRenames(const std::vector<Group>& groups,
                                      const std::vector<std::string>& renames,
                                      const std::string& file) {
  std::vector<std::string> names;
  std::unordered_map<std::string_view, std::size_t> groupNamed;
  for (const Group& group : groups) {
    groupNamed[group.name] = names.size();
    names.push_back(group.name);
  }
  for (const std::string_view text : renames) {
    const std::size_t first = text.find('=');
    // A name may have that sign too.
    std::size_t sign = first;
    while (sign != std::string_view::npos && !groupNamed.contains(text.substr(0, sign)))
      sign = text.find('=', sign + 1);
    if (first == std::string_view::npos || sign == text.size() - 1)
      throw Error(file, fmt::format("Rename has {}, but takes OLD=NEW", excerpt(text)));
    if (sign == std::string_view::npos)
      throw Error(file, "there is no group " + excerpt(text.substr(0, first)) + " to rename");
    names[groupNamed[text.substr(0, sign)]] = text.substr(sign + 1);
  }
  return names;
}

void applyNames(Mesh& mesh, const std::vector<std::string>& names, const std::string& file) {
  std::vector<Group> groups;
  std::vector<GroupIndex> newIndex;
  std::unordered_map<std::string_view, GroupIndex> groupNamed;
  for (std::size_t index = 0; index < names.size(); ++index) {
    Group own = mesh.groups[index];
    const bool keepsName = own.name == names[index];
    if (!keepsName)
      own.name = own.label = names[index];
    const auto [entry, isNew] = groupNamed.try_emplace(names[index], groups.size());
    newIndex.push_back(entry->second);
    if (isNew) {
      groups.push_back(std::move(own));
      continue;
    }
    Group& joined = groups[entry->second];
    if (joined.holdsPoints != own.holdsPoints)
      throw Error(file, "a group of points and a group of cells cannot both be named " +
                            excerpt(own.name));
    const int dimension = joined.dimension == own.dimension ? own.dimension : -1;
    if (keepsName)
      joined = std::move(own);
    joined.dimension = dimension;
  }
  if (groups.size() < names.size()) {
    mesh.cellGroups = withJoinedGroups(mesh.cellGroups, newIndex);
    mesh.pointGroups = withJoinedGroups(mesh.pointGroups, newIndex);
  }
  mesh.groups = std::move(groups);
}

} // namespace meshbridge
