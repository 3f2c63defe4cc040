#pragma once

#include "Core/JMesh/Legend.h"
#include "Core/JMesh/Read/LabelSource.h"

namespace meshbridge::jmesh {

/// The groups of a document: those of its legend, its named parts, and its labels.
class Grouping {
public:
  /// Decodes the properties that may be labels, and marks those that say nothing but groups.
  Grouping(Scene& scene, const Legend& legend);

  const std::vector<Group>& groups() const { return groups_; }
  /// The groups of a named part and of those around it, from the inside out.
  std::vector<GroupIndex> groupsOfPart(Index part) const;
  void apply(std::span<const Placement> placements, Mesh& mesh) const;
  /// As setGroupDimensions() would for the whole mesh, if each entry is a cell.
  void setDimensionsByBlocks(std::vector<Group>& groups) const;

private:
  struct Named {
    Index number = -1;
    GroupIndex group = Membership::none;
  };
  /// The labels of one kind, and their groups.
  struct Labels {
    std::string kind;
    bool holdsPoints = false;
    std::unordered_map<Index, GroupIndex> numbers = {};
    std::map<std::string, Named, std::less<>> texts = {};

    GroupIndex groupOf(std::string_view text) const;
    GroupIndex groupOf(Index label, const LabelNames& names) const;
  };
  /// Gives the code for the groups of an entry's labels, together with those of its block.
  using Coder = std::function<std::int32_t(std::span<const GroupIndex>)>;

  Labels& labelsOf(const Block& block, const LabelSource& source);
  bool collect(const Block& block, const LabelSource& source);
  void makeGroups(Labels& labels);
  Buffer<std::int32_t> encode(const Block& block, const std::optional<LabelSource>& source,
                              const Legend& legend);
  void addOverlaps(const Block& block, const Legend& legend, const Coder& codeOf,
                   Buffer<std::int32_t>& codes) const;

  Scene& scene_;
  std::vector<Group> groups_;
  GroupIndex firstPart_ = 0;
  std::array<Labels, 3> labels_{{{"Tag"}, {"Value"}, {"Vertex Tag", true}}};
  /// For cells and for points; only the overlaps are filled.
  std::array<Membership, 2> memberships_;
  /// For each block: the code of each entry, one for all, or none.
  std::vector<Buffer<std::int32_t>> codes_;
};

/// Gives each group that has cells their dimension.
void setGroupDimensions(Mesh& mesh);

} // namespace meshbridge::jmesh
