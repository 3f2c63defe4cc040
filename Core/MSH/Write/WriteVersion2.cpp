#include "Core/MSH/Write/WriteSections.h"

#include <fmt/format.h>

namespace meshbridge::msh {
namespace {

void writeNodeList(Output& out, const Mesh& mesh, const Layout& layout) {
  out.begin("Nodes");
  out.text(fmt::format("{}\n", mesh.pointCount()));
  out.rows(mesh.pointCount(), [&](Encoder& row, Index first, Index end) {
    for (Index point = first; point < end; ++point) {
      const Vec3 p = mesh.point(point);
      row.integer(layout.nodeTags[point]).point(p.x, p.y, p.z).end();
    }
  });
  out.end();
}

/// Encodes cells of one block that follow each other.
void encodeRun(Encoder& row, bool binary, const Mesh& mesh, const Layout& layout, Index first,
               Index end) {
  const CellBlock& block = layout.cellBlocks[layout.blockOfCell[first]];
  const std::vector<std::int32_t>& physicals = layout.physicalsOf(block);
  const Index copies = std::max<Index>(sizeOf(physicals), 1);
  const Index tagCount = block.partition > 0 ? 4 : 2;
  const Permutation order = inverse(block.type->nodeOfCell);
  if (binary)
    row.integer(block.type->id).integer((end - first) * copies).integer(tagCount);
  for (Index cell = first; cell < end; ++cell)
    for (Index copy = 0; copy < copies; ++copy) {
      row.integer(copy == 0 ? layout.elementTags[cell] : layout.repeatTags[cell] + copy - 1);
      if (!binary)
        row.integer(block.type->id).integer(tagCount);
      row.integer(physicals.empty() ? 0 : physicals[copy]).integer(block.entity.second);
      if (block.partition > 0)
        row.integer(1).integer(block.partition);
      forEachNodeTag(mesh, layout, cell, order, [&](Index tag) { row.integer(tag); });
      row.end();
    }
}

void writeElements(Output& out, const Mesh& mesh, const Layout& layout) {
  out.begin("Elements");
  out.text(fmt::format("{}\n", layout.elementCount));
  out.rows(mesh.cellCount(), [&](Encoder& row, Index first, Index end) {
    for (Index cell = first + 1; cell <= end; ++cell)
      if (cell == end || layout.blockOfCell[cell] != layout.blockOfCell[first])
        encodeRun(row, out.isBinary(), mesh, layout, std::exchange(first, cell), cell);
  });
  out.end();
}

void writePeriodic(Output& out, const std::vector<PeriodicLink>& links) {
  out.begin("Periodic");
  out.text(fmt::format("{}\n", links.size()));
  for (const PeriodicLink& link : links) {
    out.text(fmt::format("{} {} {}\n", link.entity.first, link.entity.second, link.master));
    if (link.transform)
      out.text(fmt::format("Affine {}\n", fmt::join(*link.transform, " ")));
    out.text(fmt::format("{}\n", link.nodes.size() / 2));
    for (std::size_t i = 0; i < link.nodes.size(); i += 2)
      out.text(fmt::format("{} {}\n", link.nodes[i], link.nodes[i + 1]));
  }
  out.end();
}

} // namespace

void writeVersion2(Output& out, const Mesh& mesh, const Layout& layout) {
  writeNodeList(out, mesh, layout);
  writeElements(out, mesh, layout);
  if (!layout.periodicLinks.empty())
    writePeriodic(out, layout.periodicLinks);
}

} // namespace meshbridge::msh
