#pragma once

#include "Core/Base/Export.h"

#include <string>
#include <string_view>
#include <unordered_map>

namespace meshbridge {

/// Hands out names that differ from all it handed out before: "wall", "wall (2)", "wall (3)".
class MESHBRIDGE_EXPORT UniqueNames {
public:
  /// For arrays: starts with the names that carry groups, ids and ghosts in a grid taken.
  static UniqueNames forArrays();

  std::string claim(const std::string& wanted);

private:
  std::unordered_map<std::string, int> uses_;
};

/// The arrays that carry the model in a VTK grid. docs/scripting.md describes them.
namespace names {
inline constexpr const char* groupId = "GroupId";
inline constexpr const char* groupSet = "GroupSet";
inline constexpr const char* groupSource = "GroupSource";
inline constexpr const char* pointGroupSet = "PointGroupSet";
inline constexpr const char* groupNames = "GroupNames";
inline constexpr const char* groupInfo = "GroupInfo";
inline constexpr const char* groupLabels = "GroupLabels";
inline constexpr const char* groupKinds = "GroupKinds";
inline constexpr const char* groupSets = "GroupSets";
inline constexpr const char* pointGroupSets = "PointGroupSets";
inline constexpr const char* sourceFormat = "SourceFormat";
inline constexpr const char* formatArrays = "FormatArrays";
inline constexpr const char* globalPointIds = "GlobalPointIds";
inline constexpr const char* globalCellIds = "GlobalCellIds";
inline constexpr const char* block = "MeshBridgeBlock";
inline constexpr const char* restated = "MeshBridgeRestated";
inline constexpr const char* version = "MeshBridgeVersion";
inline constexpr const char* texts = "MeshBridgeTexts";
/// A uint8 cell field: 1 on a cell that belongs to another partition.
inline constexpr const char* ghosts = "vtkGhostType";

MESHBRIDGE_EXPORT bool isReserved(std::string_view name);
} // namespace names

} // namespace meshbridge
