#pragma once

#include "Core/HDF5/Dataset.h"
#include "Core/MIR/Layout.h"

namespace meshbridge::mir {

/// The geometry layer of an open file.
class Geometry {
public:
  Geometry(const hdf5::Object& root, bool readsNumbering);

  Index cellCount() const { return cellCount_; }
  /// How many points the saved numbering has, if the file has one.
  std::optional<Index> savedPointCount() const { return savedPointCount_; }

  /// Reads some of the cells and their points. With a saved numbering, `mesh.pointIds` gives each
  /// point's number in it.
  Mesh read(Range cells, bool mergePoints) const;

private:
  struct Table {
    Primitive primitive;
    hdf5::Dataset coordinates;
    std::optional<hdf5::Dataset> numbers;
    Index firstCell = 0;

    Range rowsOf(Range cells) const;
  };

  void openNumbering(const hdf5::Object& root);
  Buffer<Index> readNumbers(const Table& table, Range rows) const;
  /// Calls visit(table, rows, coordinates, first vertex) in order, for a few megabytes at a time.
  template <class Visit>
  void stream(Range cells, const Visit& visit) const;
  void readUnmerged(Range cells, Mesh& mesh) const;
  void readWelded(Range cells, Mesh& mesh) const;
  void readNumbered(Range cells, Mesh& mesh) const;

  std::vector<Table> tables_;
  Index cellCount_ = 0;
  ScalarType precision_ = ScalarType::Float64;
  std::optional<Index> savedPointCount_;
};

} // namespace meshbridge::mir
