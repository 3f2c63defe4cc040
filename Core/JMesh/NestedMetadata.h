#pragma once

#include "Core/Model/Field.h"

#include <map>

/// Field data cannot show an object, a truth value or a mixed list as such. One more array keeps
/// their JSON for a save: rows of a field's name, its JSON, and a hash of the values that show it.
/// The JSON is empty where the field's text is just that.
namespace meshbridge::jmesh {

inline constexpr const char* nestedMetadataArray = "JMeshNestedMetadata";

void rememberJson(const Field& shown, std::string json, Fields& fields);

/// The JSON of the fields, by their names, but for those that have been edited since.
std::map<std::string, std::string> recallJson(const Fields& fields);

} // namespace meshbridge::jmesh
