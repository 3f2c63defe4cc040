#pragma once

#include "Core/Model/Names.h"

#include <array>

/// The arrays that the reader makes and the writer understands. docs/msh.md describes them.
namespace meshbridge::msh::arrays {

inline constexpr const char* nodeTag = "NodeTag";
inline constexpr const char* nodeEntity = "NodeEntity";
inline constexpr const char* periodicMaster = "PeriodicMaster";
inline constexpr const char* physicalTag = "PhysicalTag";
inline constexpr const char* entityTag = "EntityTag";
inline constexpr const char* elementTag = "ElementTag";
inline constexpr const char* partition = "Partition";
inline constexpr const char* partitionCount = "PartitionCount";
inline constexpr const char* ghostCount = "GhostCount";
inline constexpr const char* entities = "Entities";
inline constexpr const char* reversedEntities = "ReversedEntities";
inline constexpr const char* periodicLinks = "PeriodicLinks";
inline constexpr const char* periodicTransforms = "PeriodicTransforms";
inline constexpr const char* periodicNodes = "PeriodicNodes";

/// For the names of fields: starts with the names of the arrays above taken.
inline UniqueNames freeNames(bool ofCells) {
  UniqueNames names = UniqueNames::forArrays();
  for (const char* name : ofCells ? std::array{physicalTag, entityTag, elementTag}
                                  : std::array{nodeTag, nodeEntity, periodicMaster})
    names.claim(name);
  return names;
}

} // namespace meshbridge::msh::arrays
