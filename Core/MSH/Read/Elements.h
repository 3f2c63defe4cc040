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
  const Request& request;
  Context& context;
  /// Several portions may have the same element.
  bool mayOverlap = false;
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
  /// The cells of the whole mesh.
  Index total = 0;
  /// Which of them were read, if there are several pieces.
  Hand hand;
};

/// Version 4: reads the cells of the requested piece, with their groups.
ElementNumbers readElementBlocks(const ElementInput& input, Mesh& mesh);

/// Versions 1 and 2: reads all cells with their groups.
ElementNumbers readElementList(const ElementInput& input, Mesh& mesh);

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
