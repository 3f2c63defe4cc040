#pragma once

#include "Core/H5M/Write/Numbering.h"
#include "Core/H5M/Write/TagPlan.h"
#include "Core/HDF5/Output.h"

namespace meshbridge::h5m {

/// Lays out /tstt as MOAB does.
class FileWriter {
public:
  /// Writes all but the tags.
  FileWriter(const hdf5::Node& root, const Mesh& mesh, const Numbering& numbering,
             const Sets& sets);

  void writeTag(const PlannedTag& planned);

private:
  /// The nodes, or a block of cells.
  struct Table {
    hdf5::Node tags;
    Run ids;
    const Block* block;
    Slot slot;
    Index firstPoint = 0;

    /// For one of this rank's rows.
    Index item(Index row) const { return block == nullptr ? firstPoint + row : block->cells[row]; }
  };

  void writeNodes(const Mesh& mesh, const Spread& spread);
  void writeElements(const Mesh& mesh, const Numbering& numbering);
  void writeSets(const Sets& sets);
  static void writeColumn(const Table& table, const hdf5::Datatype& type, const Tag& tag,
                          const Column& column, TagValues& sparse);
  void writeSetValues(const hdf5::Datatype& type, const Tag& tag, TagValues& sparse) const;
  void writeSparse(const hdf5::Node& group, const hdf5::Datatype& type, const Tag& tag,
                   const TagValues& values);

  hdf5::Node tstt_;
  hdf5::Node tags_;
  hdf5::Node sets_;
  hdf5::Node setTags_;
  Run setIds_;
  std::vector<Table> tables_;
};

} // namespace meshbridge::h5m
