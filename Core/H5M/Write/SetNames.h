#pragma once

#include "Core/Base/Losses.h"
#include "Core/H5M/Model.h"

namespace meshbridge::h5m {

/// Gives a set a name, and returns whether NAME is too short for it. `replacesName` tells that the
/// set may have a long one, which must not survive.
bool nameSet(Model& model, Index set, std::string name, Losses& losses, bool replacesName = false);

/// The same in a DAGMC model, where a material that is cut is a loss.
void nameDagmcSet(Model& model, Index set, const std::string& name, Losses& losses);

/// Changes the NAME of a long name where a set of another name has the same.
void separateShortNames(Model& model);

} // namespace meshbridge::h5m
