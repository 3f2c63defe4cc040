#pragma once

#include "Core/H5M/Regions.h"

/// What the senses of surfaces tell: the two sides of a triangle, and which way it faces.
namespace meshbridge::h5m {

/// A cell array that follows from the cell's groups.
struct GroupArray {
  std::string name;
  std::vector<std::int32_t> valueOfGroup;
  /// For an array about one side of a face: the values for the other side.
  std::vector<std::int32_t> reversed = {};
};

/// Surface, and ForwardVolume, ReverseVolume, ForwardMaterial and ReverseMaterial, as far as the
/// model has such things.
std::vector<GroupArray> sideArrays(const Regions& regions);

/// The sets whose faces must be flipped to point out of the named groups.
std::vector<Index> reversedSets(const Regions& regions, const std::set<std::string>& groups);

/// The volumes of the graveyard, and the surfaces and curves that no other volume needs.
std::vector<Index> graveyardSets(const Regions& regions);

/// The ids of the volumes that are `hidden` or in none of the named groups. The cells do not tell
/// that of a volume inside another, as its whole shell is still there.
Buffer<Index> volumesLeftOut(const Regions& regions, const std::set<std::string>& groups,
                             const std::vector<Index>& hidden);

} // namespace meshbridge::h5m
