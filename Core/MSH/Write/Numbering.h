// The numbers that nodes, elements, entities and groups are saved under.
#pragma once

#include "Core/Base/Team.h"
#include "Core/MSH/Contents.h"
#include "Core/Model/Mesh.h"

namespace meshbridge::msh {

struct Tags {
  Buffer<Index> values;
  Index changed = 0;
  /// A filter has cut the mesh, and copied or interpolated tags.
  bool hadRepeats = false;
};

/// Distinct positive tags: those `wanted` where possible.
Tags chooseTags(Buffer<Index> wanted, Index highest);

/// Several ranks can only keep their tags as they are.
void requireSoundTags(std::span<const Index> tags, Index highest, const Team& team);

/// Leaves room for new entities above it.
inline constexpr std::int32_t highestEntityTag = INT32_MAX - (1 << 26);

/// The key after the last of a dimension.
template <class Value>
Key unusedKey(const std::map<Key, Value>& used, int dimension) {
  const auto next = used.lower_bound({dimension + 1, INT32_MIN});
  const bool isFirst = next == used.begin() || std::prev(next)->first.first != dimension;
  return {dimension, isFirst ? 1 : std::clamp(std::prev(next)->first.second, 0, INT32_MAX - 1) + 1};
}

/// A group, and a dimension in which it has cells.
using Use = std::pair<GroupIndex, int>;

/// Gives each group a physical tag in each dimension that it `uses`, and fills `names`.
std::map<Use, std::int32_t> numberPhysicals(const Mesh& mesh, const std::set<Use>& uses,
                                            bool isVersion4, std::map<Key, std::string>& names,
                                            Losses& losses);

} // namespace meshbridge::msh
