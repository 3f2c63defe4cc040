#include "Core/H5M/Read/SparseTag.h"

#include "Core/H5M/Read/Catalog.h"

#include <fmt/core.h>

namespace meshbridge::h5m {

void checkValues(const hdf5::Dataset& data, const Tag& tag) {
  using hdf5::ValueType;
  const ValueType& type = data.type();
  const bool fits = tag.type.kind == ValueType::Number
                        ? type.kind == ValueType::Number
                        : type.kind != ValueType::Unsupported && type.scalar == ScalarType::UInt8;
  if (!fits)
    data.fail("the values are not of the tag's type");
  if (data.width() != tag.type.width)
    data.fail(fmt::format("the values have {} components, but the tag's type has {}", data.width(),
                          tag.type.width));
}

SparseTag::SparseTag(const hdf5::Object& group, const Tag& tag) : tag_(tag) {
  const hdf5::Dataset list = group.dataset("id_list");
  ids_ = list.integers();
  if (ids_.empty())
    return;
  const hdf5::Dataset& values = values_.emplace(group.dataset("values"));
  checkValues(values, tag);
  const auto requireOnePerId = [&](const hdf5::Dataset& data) {
    if (data.rows() != ids_.size())
      data.fail(fmt::format("this has {} rows, but id_list has {} ids", data.rows(), ids_.size()));
  };
  if (tag.isVariable) {
    const hdf5::Dataset indices = group.dataset("var_indices");
    requireOnePerId(indices);
    ends_ = toEnds(indices, indices.integers(), 0, values.rows(), "values");
  } else {
    requireOnePerId(values);
  }
}

TagValues SparseTag::read(const IdSpace& space, Entity entity) const {
  const auto isWanted = [&](Index id) { return space.indexOf(id, entity) >= 0; };
  Range entries{std::find_if(ids_.begin(), ids_.end(), isWanted) - ids_.begin(), ids_.size()};
  while (entries.size() > 0 && !isWanted(ids_[entries.end - 1]))
    --entries.end;
  TagValues result;
  if (entries.size() == 0 || !values_)
    return result;
  const Range rows{startOf(entries.first), startOf(entries.end)};
  const Index size = tag_.type.size();
  Buffer<char> bytes(rows.size() * size);
  values_->readInto(rows, tag_.type.scalar, bytes.data());
  for (Index entry = entries.first; entry < entries.end; ++entry)
    if (const Index owner = space.indexOf(ids_[entry], entity); owner >= 0)
      result.add(owner, {bytes.data() + (startOf(entry) - rows.first) * size,
                         bytes.data() + (startOf(entry + 1) - rows.first) * size});
  return result;
}

} // namespace meshbridge::h5m
