#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Base/Export.h"

#include <map>
#include <string>
#include <vector>

namespace meshbridge {

/// A named set of cells or of points. Groups may overlap, and may be empty.
struct Group {
  std::string name;         ///< what users see; unique in a mesh
  std::string label = {};   ///< the file's own name for it: may be empty, and may repeat
  std::string kind = {};    ///< what the format calls it: "Physical", "MATERIAL_SET", "RNG", ...
  Index number = -1;        ///< the file's number for it, or -1
  int dimension = -1;       ///< of its cells; -1 if mixed or not known
  bool holdsPoints = false; ///< its members are points, not cells

  bool operator==(const Group&) const = default;
};

/// Gives repeated names the endings " (2)", " (3)", ...
MESHBRIDGE_EXPORT void makeNamesUnique(std::vector<Group>& groups);

MESHBRIDGE_EXPORT std::vector<std::string> namesOf(const std::vector<Group>& groups);

using GroupIndex = std::int32_t;

/// Which groups each cell, or each point, is in, at the cost of one integer for each.
struct MESHBRIDGE_EXPORT Membership {
  static constexpr std::int32_t none = -1;

  /// For each item: its only group, `none`, or -2 - i for overlaps[i]. Empty if all are `none`.
  Buffer<std::int32_t> codes;
  /// The combinations of two or more groups, each with the main group first.
  std::vector<std::vector<GroupIndex>> overlaps;

  std::int32_t code(Index item) const { return codes.empty() ? none : codes[item]; }
  /// The groups of an item, the main one first.
  std::span<const GroupIndex> groupsOf(Index item) const;
  /// The groups that a code stands for. The result may point at `code`.
  std::span<const GroupIndex> decode(const std::int32_t& code) const;
  std::span<const GroupIndex> decode(std::int32_t&&) const = delete;
  GroupIndex mainGroup(Index item) const;
  /// The members of each of `groupCount` groups, in rising order.
  std::vector<Buffer<Index>> members(Index groupCount) const;

  /// The code for a list of distinct groups. Equal lists get equal codes.
  std::int32_t encode(std::span<const GroupIndex> groups);
  /// Replaces each group g by newIndex[g], or takes it out where that is -1.
  void renumber(std::span<const GroupIndex> newIndex);

private:
  std::map<std::vector<GroupIndex>, std::int32_t> known_;
};

/// Builds a Membership one group at a time, in time proportional to the members added.
/// The first group that an item is added to becomes its main group.
class MESHBRIDGE_EXPORT MembershipBuilder {
public:
  explicit MembershipBuilder(Index itemCount) : itemCount_(itemCount) {}

  /// All members of one group must be added before those of the next. Repeats are harmless.
  void add(GroupIndex group, Index item) { addRange(group, item, item + 1); }
  void addRange(GroupIndex group, Index first, Index end);
  Membership finish();

private:
  /// The combination `parent` with `group` added.
  struct Node {
    std::int32_t parent;
    GroupIndex group;
    std::int32_t lastChild;
  };
  struct Stretch {
    Index first;
    Index end;
    GroupIndex group;
  };
  std::int32_t extend(std::int32_t node, GroupIndex group);
  void applyWaiting();
  /// Empty if they overlap.
  Buffer<std::int32_t> codesOfWaiting() const;

  Index itemCount_;
  /// Most meshes have a few long stretches that do not overlap, which need no combinations.
  std::vector<Stretch> waiting_;
  Buffer<std::int32_t> nodeOfItem_;
  std::vector<Node> nodes_{{0, -1, 0}};
};

} // namespace meshbridge
