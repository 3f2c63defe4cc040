#pragma once

#include "Core/Format/Dealing.h"
#include "Core/Format/Ranks/PointSet.h"
#include "Core/HDF5/Dataset.h"
#include "Core/MIR/Layout.h"

namespace meshbridge::mir {

/// The geometry layer of an open file.
class Geometry {
public:
  Geometry(const hdf5::Object& root, bool readsNumbering);

  Index cellCount() const { return cellCount_; }
  /// One for each table.
  std::vector<CellRun> runs() const;
  /// How many points the saved numbering has, if the file has one.
  std::optional<Index> savedPointCount() const { return savedPointCount_; }

  /// Reads cells and their points. With a saved numbering, `mesh.pointIds` gives each point's
  /// number in it.
  Mesh read(const Choice& cells, bool mergePoints) const;
  /// The cells alone, by that numbering.
  Cells readNumberedCells(const Choice& cells) const;

private:
  struct Table {
    Primitive primitive;
    hdf5::Dataset coordinates;
    std::optional<hdf5::Dataset> numbers;
    Index firstCell = 0;

    Range all() const { return {firstCell, firstCell + coordinates.rows()}; }
    Choice rowsOf(const Choice& cells) const { return cells.within(all()); }
  };

  void openNumbering(const hdf5::Object& root);
  Buffer<Index> readNumbers(const Table& table, const Choice& rows) const;
  Cells allocate(const Choice& cells) const;
  /// Calls visit(table, rows, coordinates, first vertex) in order, for a few megabytes at a time.
  template <class Visit>
  void stream(const Choice& cells, const Visit& visit) const;
  PointSet savedPointsOf(const Choice& cells) const;
  void readUnmerged(const Choice& cells, Mesh& mesh) const;
  void readWelded(const Choice& cells, Mesh& mesh) const;
  void readNumbered(const Choice& cells, Mesh& mesh) const;

  std::vector<Table> tables_;
  Index cellCount_ = 0;
  ScalarType precision_ = ScalarType::Float64;
  std::optional<Index> savedPointCount_;
};

} // namespace meshbridge::mir
