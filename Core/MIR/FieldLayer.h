#pragma once

#include "Core/HDF5/Dataset.h"
#include "Core/HDF5/Output.h"

namespace meshbridge::mir {

/// One dataset of an extension layer of fields.
struct StoredField {
  std::string name;
  hdf5::Dataset data;

  Field read(const Choice& rows) const;
  Field read() const { return read(Choice({0, data.rows()})); }
};

/// Whether none of our layers is of a later version. They depend on each other.
bool canReadExtensions(const hdf5::Object& root);

/// Starts one of our layers.
hdf5::Node addExtension(const hdf5::Node& root, const char* layerName);

/// The fields of a layer, if the file has it. Unless `rows` is empty, those with another number of
/// rows are left out with a warning: a program that knows nothing of them has changed the geometry.
std::vector<StoredField> openFields(const hdf5::Object& root, const char* layerName,
                                    std::optional<Index> rows);

/// Writes nothing if there are no fields. On several ranks, `rows` tells which this one gives, and
/// they are in each field from the tuple `skipped` on.
void writeFields(const hdf5::Node& root, const char* layerName, const Fields& fields,
                 std::optional<hdf5::Shape> rows = {}, Index skipped = 0);

} // namespace meshbridge::mir
