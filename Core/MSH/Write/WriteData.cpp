#include "Core/MSH/ArrayNames.h"
#include "Core/MSH/Write/WriteSections.h"
#include "Core/Operations/Doubles.h"

#include <fmt/core.h>

namespace meshbridge::msh {
namespace {

/// A tag, and the point or cell whose values it gets.
struct Entry {
  Index tag;
  Index item;
};

struct SavedView {
  const Field* field;
  std::string name;
  bool ofCells;
};

/// A list for each block, in the order of the mesh's own sections: some programs read values
/// without looking at tags.
std::vector<Buffer<Entry>> listEntries(const Mesh& mesh, const Layout& layout, bool ofCells,
                                       bool isVersion4) {
  std::vector<Buffer<Entry>> lists;
  const auto addList = [&](const Choice& items, const Buffer<Index>& tags) {
    Buffer<Entry>& entries = lists.emplace_back(items.size());
    items.forEach(items.hull(), [&](Range run, Index place) {
      for (Index item = run.first; item < run.end; ++item)
        entries[place++] = {tags[item], item};
    });
  };
  if (!ofCells) {
    for (const PointBlock& block : layout.nodeBlocks)
      addList(block.points, layout.nodeTags);
  } else if (isVersion4) {
    for (const CellBlock& block : layout.cellBlocks)
      addList(block.cells, layout.elementTags);
  } else {
    Buffer<Entry>& entries = lists.emplace_back();
    for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
      entries.push_back({layout.elementTags[cell], cell});
      for (Index copy = 1; copy < sizeOf(mesh.cellGroups.groupsOf(cell)); ++copy)
        entries.push_back({layout.repeatTags[cell] + copy - 1, cell});
    }
  }
  return lists;
}

std::vector<SavedView> listViews(const Mesh& mesh, const Layout& layout, Losses& losses) {
  std::vector<SavedView> views;
  for (const bool ofCells : {false, true}) {
    UniqueNames names = arrays::freeNames(ofCells);
    for (const Field& field : ofCells ? mesh.cellFields : mesh.pointFields) {
      if (field.role != Role::Data ||
          (ofCells && layout.partitionCount > 0 && field.name == arrays::partition))
        continue;
      if (field.values.isText()) {
        losses.addNamed("text arrays dropped", field.name);
        continue;
      }
      views.push_back({&field, names.claim(safeName(field.name)), ofCells});
      if (views.back().name != field.name)
        losses.addNamed("arrays renamed to suit Gmsh", field.name);
      if (field.components != 1 && field.components != 3 && field.components != 9)
        losses.addNamed(
            "arrays saved that Gmsh does not show rightly, as it knows only 1, 3 or 9 components",
            field.name);
    }
  }
  for (const Field& field : mesh.meshFields)
    if (field.role == Role::Data)
      losses.addNamed("field-data arrays dropped", field.name);
  return views;
}

/// MSH has only doubles. Other programs skip this section; with it, we restore the types.
void writeTypes(Output& out, const std::vector<SavedView>& views) {
  std::vector<std::string> lines;
  for (const SavedView& view : views)
    if (const ScalarType type = view.field->values.type(); type != ScalarType::Float64)
      lines.push_back(
          fmt::format("{} {} \"{}\"", view.ofCells ? "element" : "node", nameOf(type), view.name));
  // The version looks like a field of an unknown type, which a reader that expects none skips.
  if (!lines.empty())
    lines.insert(lines.begin(), fmt::format("version {} \"MeshBridge\"", typesExtension.version));
  out.list("MeshBridgeTypes", lines);
}

void writeView(Output& out, const SavedView& view, std::vector<Buffer<Entry>> lists, double time,
               Index step, const Team& team, Losses& losses) {
  const Array doubles = asDoubles(*view.field, losses);
  const int components = view.field->components;
  const auto tupleOf = [&](const Entry& entry) {
    return doubles.as<double>().subspan(entry.item * components, components);
  };
  const auto isMissing = [&](const Entry& entry) {
    const std::span<const double> tuple = tupleOf(entry);
    return std::all_of(tuple.begin(), tuple.end(), [](double value) { return std::isnan(value); });
  };
  Buffer<Index> counts;
  for (Buffer<Entry>& entries : lists) {
    entries.resize(std::remove_if(entries.begin(), entries.end(), isMissing) - entries.begin());
    counts.push_back(entries.size());
  }
  const std::vector<Slot> slots = team.slots(counts);
  Index total = 0;
  for (const Slot& slot : slots)
    total += slot.total;

  out.begin(view.ofCells ? "ElementData" : "NodeData");
  out.text(
      fmt::format("1\n\"{}\"\n1\n{}\n3\n{}\n{}\n{}\n", view.name, time, step, components, total));
  out.values([](Encoder&) {}); // binary values end with a line end, even if there are none
  for (std::size_t list = 0; list < lists.size(); ++list)
    out.rows(slots[list], 4 + Index{8} * components, [&](Encoder& row, Index first, Index end) {
      for (const Entry& entry : std::span(lists[list]).subspan(first, end - first)) {
        out.isBinary() ? row.integer(entry.tag) : row.size(entry.tag);
        for (const double value : tupleOf(entry))
          row.real(value);
        row.end();
      }
    });
  out.end();
}

} // namespace

void writeData(Output& out, const Mesh& mesh, const Layout& layout, Index step, Losses& losses) {
  const std::vector<SavedView> views = listViews(mesh, layout, losses);
  if (step == 0)
    writeTypes(out, views);
  for (const SavedView& view : views)
    writeView(out, view, listEntries(mesh, layout, view.ofCells, out.isVersion4()),
              mesh.time.value_or(0), step, layout.spread.team, losses);
}

} // namespace meshbridge::msh
