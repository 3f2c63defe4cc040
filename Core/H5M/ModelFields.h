#pragma once

#include "Core/Base/Losses.h"
#include "Core/H5M/Regions.h"

/// The Model as arrays of a mesh: a table of sets for people to read, from which, with a few more
/// arrays, the writer restores it. Filters pass such arrays on.
namespace meshbridge::h5m {

/// Whether the groups tell all about the sets, so that nothing needs the ids of nodes and cells.
bool isRestatedByGroups(const Regions& regions);

/// Adds the field data. `withIds` adds what refers to nodes and cells by their ids.
void addModelFields(const Regions& regions, bool withIds, UniqueNames names, Fields& meshFields);

/// The model in the field data: without sets if it was added without ids, and empty if there is
/// none or it is damaged, which is a loss.
Model restoreModel(const Fields& meshFields, Losses& losses);

/// Filters interpolate point arrays. A scrambled copy beside each id tells the true ones.
inline Index checkNumberOf(Index id) {
  const std::uint64_t mixed = static_cast<std::uint64_t>(id) * 0x9E3779B97F4A7C15U;
  return static_cast<Index>(((mixed ^ mixed >> 29) * 0xD6E8FEB86659FD93U) >> 34);
}

/// What SetKind says of the nodes of search trees.
inline constexpr const char* treeKind = "Search tree";

/// Each tag has these texts in the tag table.
enum TagEntry : std::uint8_t {
  Link,
  Numbers, ///< kind, scalar type, width, bits, class, isVariable, isHandle, isStale
  Default,
  Global,
  PointArray,
  CellArray,
  MeshArray,
  SetColumn,
  TagEntries
};

} // namespace meshbridge::h5m
