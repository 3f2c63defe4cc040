#pragma once

#include "Core/Format/Choice.h"
#include "Core/H5M/SetFacts.h"
#include "Core/Operations/Volumes/Materials.h"

namespace meshbridge::h5m {

/// The sets of a model as groups. A set with several conventional tags is several groups.
class Regions {
public:
  /// The model must outlive this. Throws an Error about `file` if its sets nest beyond reason.
  Regions(const Model& model, const std::string& file);

  const Model& model() const { return model_; }
  const std::vector<SetFacts>& facts() const { return facts_; }
  const std::vector<Group>& groups() const { return groups_; }
  GroupIndex size() const { return static_cast<GroupIndex>(groups_.size()); }
  Index setOf(GroupIndex group) const { return setOf_[group]; }
  Material materialOf(GroupIndex group) const { return materials_[group]; }
  /// Whether it has volumes with materials.
  bool isDagmc() const { return isDagmc_; }
  /// Whether the set holds the whole file.
  bool isFileSet(Index set) const;
  /// Whether a set, or SetFacts::outside, stands for the space around all volumes.
  bool isOutside(Index set) const;

  /// The sets whose own nodes and cells make up a group.
  std::span<const Index> setsIn(GroupIndex group) const { return setsIn_[group]; }
  /// Calls visit(indices) for the nodes or the cells that a set holds directly.
  template <class Visit>
  void forMembers(Index set, Entity entity, const Visit& visit) const {
    if ((entity == Entity::Node ? facts_[set].nodes : facts_[set].cells) == 0)
      return;
    model_.ids.split(model_.sets.contents[set], [&](const Segment& segment, Range indices) {
      if (segment.entity == entity)
        visit(indices);
    });
  }

  Membership cellMembership(const Choice& cells) const;
  /// The cells whose nodes belong to groups of points.
  Choice cellsOfPointGroups() const;
  /// `cells` are those chosen, which must include cellsOfPointGroups().
  Membership pointMembership(const Cells& cells, const Choice& choice, const Choice& nodes) const;

private:
  class Expansion;

  void listGroups();
  void expandGroups(const std::string& file);
  void settleMembers(GroupIndex index);
  bool hasShell(Index set, const Group& group) const;

  const Model& model_;
  std::vector<SetFacts> facts_;
  std::vector<Group> groups_;
  std::vector<Index> setOf_;
  std::vector<Material> materials_;
  Lists<Index> setsIn_;
  bool isDagmc_ = false;
};

/// "MATERIAL_SET 2", "Volume 1": the name of a group whose set has none.
std::string standInName(const Group& group);

/// For each of `count` items, the first value that is not negative among those of its groups, or
/// -1.
Buffer<std::int32_t> lookUp(const Membership& membership, Index count,
                            std::span<const std::int32_t> valueOfGroup);

/// The number of each group of that kind, and -1 for the others. Empty if there is no such group.
std::vector<std::int32_t> numbersOfKind(const std::vector<Group>& groups, std::string_view kind);

} // namespace meshbridge::h5m
