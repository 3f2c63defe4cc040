#pragma once

#include "Core/H5M/Model.h"
#include "Core/HDF5/Dataset.h"

namespace meshbridge::h5m {

/// Fails unless each row of the dataset can be read as one value of the tag.
void checkValues(const hdf5::Dataset& data, const Tag& tag);

/// The values of a tag that are listed by id.
class SparseTag {
public:
  SparseTag(const hdf5::Object& group, const Tag& tag);

  const Buffer<Index>& ids() const { return ids_; }
  /// The values on one kind of entity, by its index. The others' values are mostly left unread.
  TagValues read(const IdSpace& space, Entity entity) const;

private:
  Index startOf(Index entry) const {
    return ends_.empty() || entry == 0 ? entry : ends_[entry - 1];
  }

  const Tag& tag_;
  Buffer<Index> ids_;
  Buffer<Index> ends_;
  std::optional<hdf5::Dataset> values_;
};

} // namespace meshbridge::h5m
