#pragma once

#include "Core/Format/Dealing.h"
#include "Core/MSH/PhysicalGroups.h"
#include "Core/MSH/TagMap.h"

namespace meshbridge::msh {

/// What reading elements takes.
struct ElementInput {
  const Portions& portions;
  const PhysicalGroups& groups;
  const TagMap& nodes;
  Index nodeCount;
  const Request& request;
  Context& context;
  /// Several portions may have the same element.
  bool mayOverlap = false;
  /// The cells to read, if not all. Each element of the file must then be a cell.
  const Choice* cells = nullptr;
};

/// The numbers of the cells that were read. Those that nobody asked for may be empty.
struct ElementNumbers {
  Buffer<Index> tags;
  Buffer<std::int32_t> physicals;
  Buffer<std::int32_t> entities;
  Buffer<std::int32_t> partitions;
  Buffer<std::uint8_t> ghosts;
  /// The tags of elements that repeat another for a further group, and the cell of each.
  Buffer<Index> repeatTags;
  Buffer<Index> repeatCells;
};

/// These read cells with their groups: of version 4, and of versions 1 and 2.
ElementNumbers readElementBlocks(const ElementInput& input, Mesh& mesh);
ElementNumbers readElementList(const ElementInput& input, Mesh& mesh);

/// Cells of one dimension and one stored partition that follow each other.
struct ElementRuns {
  Buffer<CellRun> runs;
  Buffer<std::int32_t> partitions; ///< -1 for none

  Index cellCount() const { return runs.empty() ? 0 : runs.back().cells.end; }
  /// Partitions count from 1.
  void add(Index count, int dimension, std::int32_t partition) {
    partition = partition > 0 ? partition : -1;
    if (runs.empty() || runs.back().dimension != dimension || partitions.back() != partition) {
      runs.push_back({{cellCount(), cellCount()}, dimension});
      partitions.push_back(partition);
    }
    runs.back().cells.end += count;
  }
};

/// These give nothing if the cells cannot be read in parts.
std::optional<ElementRuns> runsOfBlocks(const Portions& portions);
std::optional<ElementRuns> runsOfList(const Portions& portions);

inline ElementNumbers readElements(const ElementInput& input, Mesh& mesh) {
  return input.portions.front()->encoding.version >= 40 ? readElementBlocks(input, mesh)
                                                        : readElementList(input, mesh);
}

[[noreturn]] void failUnknownNode(Cursor in, Index element, Index node);

/// Reads the node tags of one element, and stores the points of its cell.
template <class T>
[[gnu::always_inline]] inline void readElementNodes(Cursor& in, const ElementType& type,
                                                    Index element, const TagMap& nodes, T* cell) {
  const auto next = [&]() __attribute__((always_inline)) {
    const Index tag = in.tag("a node tag");
    const Index point = nodes.find(tag);
    if (point < 0)
      failUnknownNode(in, element, tag);
    return static_cast<T>(point);
  };
  if (type.order == 1) {
    for (int i = 0, count = type.nodes; i < count; ++i)
      cell[i] = next();
    return;
  }
  std::array<T, maxNodes> points;
  for (int i = 0; i < type.nodes; ++i)
    points[i] = next();
  for (const int node : type.nodeOfCell)
    *cell++ = points[node];
}

} // namespace meshbridge::msh
