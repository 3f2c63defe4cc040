#pragma once

#include "Core/Base/Losses.h"
#include "Core/HDF5/File.h"
#include "Core/Model/Field.h"

/// Objects that other programs have put beside a mesh. A field-data array lists their paths, so
/// that a save can report them.
namespace meshbridge::hdf5 {

/// Adds to the list `array` those members of the group that are not read.
void listUnread(const Object& group, const std::function<bool(const std::string&)>& isRead,
                const char* array, Fields& meshFields);

/// Records each object of that list as a loss called `what`.
void reportUnread(const Fields& meshFields, const char* array, const char* what, Losses& losses);

} // namespace meshbridge::hdf5
