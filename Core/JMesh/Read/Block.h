#pragma once

#include "Core/JMesh/Read/Layout.h"

namespace meshbridge::jmesh {

/// The reader's options.
struct Settings {
  Index resolution = 0;
  bool evaluatesCsg = true;
  /// 0 lets the reader decide.
  int nodeColumns = 0;
  int surfaceColumns = 0;
  int elementColumns = 0;
};

/// Values for the entries of one item.
struct Property {
  enum class Use : std::uint8_t {
    Data,
    Color,   ///< turned into bytes that can be shown directly
    Label,   ///< makes groups, and says nothing more
    Overlap, ///< refers to the legend's combinations of groups
  };

  std::string name;
  const Node* node = nullptr; ///< null once `values` has them
  Array values = {};
  int components = 1;
  bool isWhole = false; ///< one tuple stands for all entries
  bool isText = false;
  bool isInteger = false;
  Use use = Use::Data;
  /// From the legend. Such a property is a plain array, whatever its name.
  std::optional<ScalarType> type = {};
};

/// What is known of an item before its bulk data are read.
struct Block {
  const Item* item = nullptr;
  Index entries = 0; ///< vertices, rows, lines or segments; 1 for a shape
  Index width = 0;   ///< values in a row, for vertices and tables
  int columns = 0;   ///< how many of those are coordinates or indices
  CellType type = CellType::Vertex;
  std::vector<Property> properties;
  /// The data, if they had to be decoded already. The next read uses them up.
  std::optional<NdArray> decoded;

  Category category() const { return item->keyword->category; }
  bool holdsPoints() const { return category() == Category::Vertices; }
};

/// Where the entries of a block ended up among the points or the cells.
struct Placement {
  Range range;
  /// The entry of each cell. Empty if each entry made one cell, or the only entry made all.
  Buffer<Index> entries;
};

/// All that is learnt about a document before a read. Blocks are parallel to the layout's items.
struct Scene {
  Document& document;
  Settings settings;
  Layout layout;
  std::vector<Block> blocks;
};

/// Writes each entry's tuple of `components` values to its places in `target`.
template <class T>
void scatter(std::span<const T> source, Index components, const Placement& placement,
             std::span<T> target) {
  T* out = target.data() + placement.range.first * components;
  const bool isWhole = sizeOf(source) == components;
  if (!isWhole && placement.entries.empty()) {
    std::copy_n(source.data(), placement.range.size() * components, out);
    return;
  }
  for (Index i = 0; i < placement.range.size(); ++i)
    out = std::copy_n(source.data() + (isWhole ? 0 : placement.entries[i] * components), components,
                      out);
}

} // namespace meshbridge::jmesh
