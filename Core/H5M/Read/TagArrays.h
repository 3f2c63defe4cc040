#pragma once

#include "Core/Format/Choice.h"
#include "Core/H5M/Read/Catalog.h"

namespace meshbridge::h5m {

/// Whether the tag's arrays are read unless the user says otherwise.
bool isTicked(const Tag& tag, const TagStorage& storage);

/// Adds the array of a tag for the chosen nodes or cells, and for variable length a second one.
void addTagArray(const hdf5::Object& root, const Catalog& catalog, Index tag, Entity entity,
                 const Choice& choice, Fields& fields);

/// Whether the tag's global value is worth showing: mostly it just repeats the default.
bool hasMeshValue(const Tag& tag, const TagStorage& storage);

/// One value of a tag as field data.
Field meshFieldOf(std::string name, const Tag& tag, const TagStorage& storage, Array value);

} // namespace meshbridge::h5m
