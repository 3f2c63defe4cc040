#pragma once

#include "Core/MSH/Contents.h"
#include "Core/Model/Groups.h"

namespace meshbridge::msh {

/// The physical groups of all files, by dimension and then by tag.
class PhysicalGroups {
public:
  PhysicalGroups() = default;
  explicit PhysicalGroups(const Portions& portions);

  const std::vector<Group>& groups() const { return groups_; }
  /// Membership::none if there is no such group.
  GroupIndex find(Key key) const;

private:
  std::vector<Key> keys_;
  std::vector<Group> groups_;
};

/// What a group without a name is called: "Physical Surface 3".
std::string defaultGroupName(Key key);

} // namespace meshbridge::msh
