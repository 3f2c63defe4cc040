#pragma once

#include "Core/Base/Losses.h"
#include "Core/H5M/Model.h"
#include "Core/Operations/Volumes/Shells.h"

namespace meshbridge::h5m {

/// The mesh that reading a DAGMC file of these volumes would give. Each must have an id of its own.
Mesh meshOfShells(const Shells& shells, Losses& losses);

/// Adds a DAGMC group of some sets, and returns its index. The ids must be made to cover it.
Index addDagmcGroup(Model& model, const std::string& name, std::span<const Run> members,
                    Losses& losses);

} // namespace meshbridge::h5m
