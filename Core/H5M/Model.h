#pragma once

#include "Core/H5M/IdSpace.h"
#include "Core/HDF5/ValueType.h"

namespace meshbridge::h5m {

/// Lists of items, one after the other.
template <class T>
struct Lists {
  Buffer<Index> ends;
  Buffer<T> items;

  Index size() const { return ends.size(); }
  Index start(Index list) const { return list == 0 ? 0 : ends[list - 1]; }
  std::span<const T> operator[](Index list) const {
    return {items.data() + start(list), items.data() + ends[list]};
  }
  /// Makes a list of the items added since the last one.
  void close() { ends.push_back(items.size()); }
};

struct Sets {
  static constexpr std::uint8_t unique = 2;
  static constexpr std::uint8_t ordered = 4;
  static constexpr std::uint8_t compressed = 8;
  /// No file has both flags. An empty set with them was given up, and is not to be saved.
  static constexpr std::uint8_t withdrawn = unique | ordered;

  Buffer<std::uint8_t> flags; ///< without `compressed`
  Lists<Run> contents;
  Lists<Index> children; ///< indices of sets, as are the parents
  Lists<Index> parents;
  std::vector<bool> inTree; ///< whether it is a node of a search tree

  Index size() const { return flags.size(); }
  /// Adds a set without children and parents, and returns its index.
  Index add(std::span<const Run> members) {
    flags.push_back(unique);
    contents.items.append(members);
    contents.close();
    children.close();
    parents.close();
    return size() - 1;
  }
};

/// The values that a tag has on some entities.
struct TagValues {
  Buffer<Index> owners; ///< where one repeats, the last value counts
  Lists<char> bytes;

  void add(Index owner, std::span<const char> value) {
    owners.push_back(owner);
    bytes.items.append(value);
    bytes.close();
  }
  /// The value that counts for each owner. They point into `bytes`.
  std::map<Index, std::span<const char>> byOwner() const {
    std::map<Index, std::span<const char>> values;
    for (Index i = 0; i < owners.size(); ++i)
      values[owners[i]] = bytes[i];
    return values;
  }
};

struct Tag {
  enum Class : std::uint8_t { Bit, Sparse, Dense, WholeMesh };

  std::string name;
  /// Number, Bits or Opaque: of one value, or of one item of a value of variable length.
  hdf5::ValueType type;
  Class storage = Sparse;
  bool isVariable = false;
  bool isHandle = false;
  bool isStale = false; ///< it described a search tree, and its values on sets were left behind
  std::optional<Array> defaultValue;
  std::optional<Array> globalValue;
  TagValues onSets; ///< by the index of the set

  /// The nodes and cells that have a value. Empty if each of its arrays is complete.
  Buffer<Run> coverage;
  /// The names of the arrays that show it, where it has any.
  std::string pointArray;
  std::string cellArray;
  std::string meshArray;

  bool isOneInteger() const { return type.isInteger() && type.width == 1 && !isVariable; }
  /// The value that stands in for a missing one in an array: the default, else NaN or 0.
  Array filler() const;
  Array toArray(std::span<const char> bytes) const;
};

/// What a file has beside coordinates, connectivity, and the values of tags on nodes and cells.
struct Model {
  IdSpace ids;
  Sets sets;
  std::vector<Tag> tags;

  const Tag* findTag(std::string_view name) const;
  Tag* findTag(std::string_view name);
  /// The tag of that name, defined anew if it is missing or does not suit.
  template <class Suits>
  Tag& tagFor(Tag definition, const Suits& suits) {
    Tag* tag = findTag(definition.name);
    if (tag == nullptr)
      return tags.emplace_back(std::move(definition));
    if (!suits(*tag))
      *tag = std::move(definition);
    return *tag;
  }
};

} // namespace meshbridge::h5m
