#pragma once

#include "Core/Format/Choice.h"
#include "Core/H5M/Read/Catalog.h"

namespace meshbridge::h5m {

/// Reads polygons, polyhedra and knives, whose cells have no fixed size.
class IrregularCells {
public:
  /// `mesh` gives the points, by which faces are turned outwards.
  IrregularCells(const hdf5::Object& root, const Catalog& catalog, const Mesh& mesh)
      : root_(root), catalog_(catalog), mesh_(mesh), nodes_{catalog.model.ids.firstId(Entity::Node),
                                                            catalog.model.ids.count(Entity::Node)} {
  }

  Cells read(const Table& table, const Choice& choice);

private:
  Faces readFaces(std::span<const Index> ids, const Table& table, Index row);

  const hdf5::Object& root_;
  const Catalog& catalog_;
  const Mesh& mesh_;
  Run nodes_;
  std::map<const Table*, Lists<Index>> faceRows_;
  Index facePoints_ = 0;
  Index paidFacePoints_ = 0;
};

} // namespace meshbridge::h5m
