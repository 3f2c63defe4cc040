// What the name of a section tells.
#pragma once

#include "Core/Base/Text.h"
#include "Core/MSH/Contents.h"

namespace meshbridge::msh {

inline std::string endOf(std::string_view name) {
  const bool isVersion1 = name == "$NOD" || name == "$NOE" || name == "$ELM";
  return (isVersion1 ? "$END" : "$End") + std::string(name.substr(1));
}

inline bool isEndMarker(std::string_view word) {
  return lowerCase(word.substr(0, 4)) == "$end";
}

inline bool holdsNodes(std::string_view name) {
  return name == "$Nodes" || name == "$NOD" || name == "$NOE" || name == "$ParametricNodes";
}

inline bool holdsElements(std::string_view name) {
  return name == "$Elements" || name == "$ELM";
}

inline bool holdsEntities(std::string_view name) {
  return name == "$Entities" || name == "$PartitionedEntities";
}

inline std::optional<Place> placeOf(std::string_view name) {
  if (name == "$NodeData")
    return Place::Node;
  if (name == "$ElementData")
    return Place::Element;
  return name == "$ElementNodeData" ? std::optional(Place::ElementNode) : std::nullopt;
}

} // namespace meshbridge::msh
