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

    Index item(Index row) const { return block == nullptr ? row : block->cells[row]; }
  };

  void writeNodes(const Mesh& mesh);
  void writeElements(const Mesh& mesh, const Numbering& numbering);
  void writeSets(const Sets& sets);
  void writeSparse(const hdf5::Node& group, const hdf5::Datatype& type, const Tag& tag,
                   const TagValues& values);

  hdf5::Node tstt_;
  hdf5::Node tags_;
  std::vector<Table> tables_;
  Index firstSetId_;
};

} // namespace meshbridge::h5m
