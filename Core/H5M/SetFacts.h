#pragma once

#include "Core/H5M/Conventions.h"
#include "Core/H5M/Model.h"

namespace meshbridge::h5m {

/// What the conventional tags say about a set, and what it holds directly.
struct SetFacts {
  static constexpr Index outside = -1;

  /// Its values of tags::numbering; negative where it has none.
  std::array<Index, tags::numbering.size()> numbers{-1, -1, -1, -1};
  int geometry = -1; ///< the dimension of the vertex, curve, surface or volume that it is
  Index globalId = -1;
  std::string name;
  bool isGroup = false;   ///< by its category
  int faceSense = 0;      ///< -1 for the reversed faces of a Neumann set
  bool hasSenses = false; ///< whether `volumes` is known
  /// Of a surface: the sets of the volumes that its normals point out of and into.
  std::array<Index, 2> volumes{outside, outside};

  Index nodes = 0;
  Index cells = 0;
  Index sets = 0;
  unsigned dimensions = 0; ///< a bit for each dimension of its cells

  bool isNumbered() const { return *std::max_element(numbers.begin(), numbers.end()) >= 0; }
  /// Whether any convention tells what the set is.
  bool isKnown() const { return isNumbered() || geometry >= 0 || isGroup || !name.empty(); }
};

std::vector<SetFacts> factsOf(const Model& model);

/// Sets `sets.inTree`, and takes the values of the search trees' tags off the sets.
void markSearchTrees(Model& model);

} // namespace meshbridge::h5m
