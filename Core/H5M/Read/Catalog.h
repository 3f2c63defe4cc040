#pragma once

#include "Core/H5M/Elements.h"
#include "Core/H5M/Model.h"
#include "Core/H5M/TagText.h"
#include "Core/HDF5/Dataset.h"

namespace meshbridge::h5m {

/// A group of the file that defines entities: the nodes, some elements, or the sets.
struct Table {
  std::string path;
  Segment segment;
  Topology topology = Topology::Edge;
  Index width = 0; ///< the ids in a row; 0 where poly_indices tells

  Range indices() const { return {segment.firstIndex, segment.firstIndex + segment.ids.count}; }
};

/// Where the values of a tag are.
struct TagStorage {
  std::string link;
  bool isSparse = false;
  std::vector<Index> denseTables;
  bool onNodes = false;
  bool onCells = false;
  /// By the order of formAttributes.
  std::array<std::optional<Form>, 3> forms;
};

/// All that is known of a file before its bulk data is read.
struct Catalog {
  bool readsExtension = true;
  Model model;
  std::vector<Table> tables;       ///< one for each of model.ids.segments()
  std::vector<TagStorage> storage; ///< one for each of model.tags
};

Catalog readCatalog(const hdf5::Object& tstt);

/// The steps of readCatalog() after the tables.
Sets readSets(const hdf5::Object& tstt, const IdSpace& ids);
void readTags(const hdf5::Object& tstt, Catalog& catalog);

/// Turns a column of last indices, which start at -1, into the ends of lists of `available` items.
Buffer<Index> toEnds(const hdf5::Dataset& source, std::span<const Index> values, Index column,
                     Index available, const char* items);

} // namespace meshbridge::h5m
