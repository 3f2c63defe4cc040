#pragma once

#include "Core/Model/Mesh.h"

namespace meshbridge {

/// The new name of each group, from texts OLD=NEW, which all apply at once. Throws an Error about
/// `file` for a text that names no group.
std::vector<std::string> parseRenames(const std::vector<Group>& groups,
                                      const std::vector<std::string>& renames,
                                      const std::string& file);

/// Gives each group its new name. Groups of one name become one, which has the number of the group
/// that had the name before, else of the first.
void applyNames(Mesh& mesh, const std::vector<std::string>& names, const std::string& file);

} // namespace meshbridge
