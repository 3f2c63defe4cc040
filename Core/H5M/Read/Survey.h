#pragma once

#include "Core/H5M/Read/Catalog.h"
#include "Core/H5M/Read/Dagmc.h"

namespace meshbridge::h5m {

/// What a file offers: its catalog, its groups, and the names of its arrays.
struct Survey {
  explicit Survey(hdf5::File& file);
  Survey(const Survey&) = delete;
  Survey& operator=(const Survey&) = delete;

  Catalog catalog;
  Regions regions;
  std::vector<GroupArray> pointArrays;
  std::vector<GroupArray> cellArrays;
  Description description;
  /// The values of the whole mesh, and the names that these leave free.
  Fields meshFields;
  UniqueNames meshNames = arrays::freeNames();
  /// Whether saving needs to know which entity of the file each cell, and each point, was.
  bool needsCellIds = false;
  bool needsNodeIds = false;

private:
  void nameArrays();
  void collectMeshFields(const hdf5::Object& root);
  void decideOnIds(const hdf5::Object& root);
};

} // namespace meshbridge::h5m
