#include "Core/Compare/Summary.h"

#include "Core/Base/Parallel.h"
#include "Core/Model/Runs.h"
#include "Core/Operations/Geometry/CellShape.h"

#include <fmt/core.h>
#include <unordered_map>

namespace meshbridge {
namespace {

void addTo(Extent& sum, const Extent& part) {
  sum.members += part.members;
  for (std::size_t dimension = 0; dimension < sum.sizes.size(); ++dimension)
    sum.sizes[dimension] += part.sizes[dimension];
}

class Table {
public:
  /// Sets the figure of one mesh, in a new row unless the other mesh has made it.
  void set(int side, const std::string& quantity, double value) {
    const auto [row, isNew] = rows_.try_emplace(quantity, quantities_.size());
    if (isNew)
      add("Figure", quantity, 0);
    columns_[side][row->second] = value;
    columns_[2][row->second] = columns_[0][row->second] - columns_[1][row->second];
  }
  /// A row about something that the input has, and the reference by definition has not.
  void add(const char* section, std::string quantity, double value) {
    sections_.emplace_back(section);
    quantities_.push_back(std::move(quantity));
    columns_[0].push_back(value);
    columns_[1].push_back(0);
    columns_[2].push_back(value);
  }
  void add(const char* section, const Difference& difference) {
    add(section, difference.what, static_cast<double>(difference.count));
    if (difference.largest > 0 || difference.what.ends_with("boundary moved"))
      add("Error", difference.what + ": largest error", difference.largest);
  }
  void setSizes(int side, const std::string& owner, const Extent& extent) {
    for (std::size_t dimension = 1; dimension < extent.sizes.size(); ++dimension)
      if (extent.sizes[dimension] != 0)
        set(side, fmt::format("{} {}", owner, sizeNames[dimension]), extent.sizes[dimension]);
  }

  Fields finish() {
    Fields fields;
    // The spreadsheet view sorts columns by name.
    fields.add({"Aspect", 1, std::move(quantities_)});
    fields.add({"Input", 1, std::move(columns_[0])});
    fields.add({"Reference", 1, std::move(columns_[1])});
    fields.add({"Difference", 1, std::move(columns_[2])});
    fields.add({"Section", 1, std::move(sections_)});
    return fields;
  }

private:
  std::unordered_map<std::string, Index> rows_;
  std::vector<std::string> quantities_;
  std::vector<std::string> sections_;
  std::array<Buffer<double>, 3> columns_;
};

/// The quick way for the commonest cells. Returns false if there are others among them.
bool measureTetrahedra(const Mesh& mesh, Index first, Index end, Buffer<double>& sizes) {
  const Cells& cells = mesh.cells;
  if (mesh.isSingle() || cells.offsets[end] - cells.offsets[first] != 4 * (end - first) ||
      std::count(&cells.types[first], cells.types.data() + end, CellType::Tetra) != end - first)
    return false;
  const double* xyz = mesh.points.as<double>().data();
  const auto at = [xyz](Index i) { return Vec3{xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]}; };
  cells.connectivity.visit([&](const auto& all) {
    const auto* nodes = &all[cells.offsets[first]];
    for (Index cell = first; cell < end; ++cell, nodes += 4)
      sizes[cell] = tetraVolume(at(nodes[0]), at(nodes[1]), at(nodes[2]), at(nodes[3]));
  });
  return true;
}

Statistics measureCells(const Mesh& mesh, bool alongCurves) {
  CellShape shape(mesh);
  Statistics result{.bounds = boundsOf(mesh), .groups = std::vector<Extent>(mesh.groups.size())};
  std::vector<Extent> overlaps(mesh.cellGroups.overlaps.size());
  Buffer<double> sizes(mesh.cellCount());
  parallelFor(sizes.size(), 1 << 15, [&](Index first, Index end) {
    if (!measureTetrahedra(mesh, first, end, sizes))
      for (Index cell = first; cell < end; ++cell)
        sizes[cell] = cellSize(mesh, cell);
  });
  Runs runs(mesh.cellCount());
  runs.by(mesh.cells.types).by(mesh.cellGroups.codes).forEach([&](Index first, Index end) {
    const int dimension = dimensionOf(mesh.cells.types[first]);
    const std::int32_t code = mesh.cellGroups.code(first);
    Extent unused;
    Extent& group = code == Membership::none ? unused
                    : code >= 0              ? result.groups[code]
                                             : overlaps[-2 - code];
    result.cellsByType[mesh.cells.types[first]] += end - first;
    result.whole.members += end - first;
    group.members += end - first;
    for (Index cell = first; cell < end; ++cell) {
      const double size = alongCurves ? shape.measure(cell) : std::abs(sizes[cell]);
      result.invertedCells += sizes[cell] < 0 ? 1 : 0;
      result.whole.sizes[dimension] += size;
      group.sizes[dimension] += size;
    }
  });
  for (std::size_t i = 0; i < overlaps.size(); ++i)
    for (const GroupIndex group : mesh.cellGroups.overlaps[i])
      addTo(result.groups[group], overlaps[i]);
  for (Index point = 0; point < mesh.pointGroups.codes.size(); ++point)
    for (const GroupIndex group : mesh.pointGroups.groupsOf(point))
      ++result.groups[group].members;
  return result;
}

void addFigures(Table& table, int side, const Mesh& mesh, bool alongCurves) {
  const Statistics statistics = measureCells(mesh, alongCurves);
  const auto setCount = [&](const std::string& quantity, Index count) {
    table.set(side, quantity, static_cast<double>(count));
  };
  setCount("Points", mesh.pointCount());
  setCount("Cells", mesh.cellCount());
  for (const auto& [type, count] : statistics.cellsByType)
    setCount(fmt::format("Cells: {}", infoOf(type).name), count);
  setCount("Inverted cells", statistics.invertedCells);
  for (int axis = 0; axis < 3; ++axis) {
    table.set(side, fmt::format("Lowest {}", "xyz"[axis]), statistics.bounds.low[axis]);
    table.set(side, fmt::format("Highest {}", "xyz"[axis]), statistics.bounds.high[axis]);
  }
  table.setSizes(side, "Total", statistics.whole);
  for (std::size_t i = 0; i < mesh.groups.size(); ++i) {
    const std::string owner = fmt::format("Group \"{}\":", mesh.groups[i].name);
    setCount(owner + (mesh.groups[i].holdsPoints ? " points" : " cells"),
             statistics.groups[i].members);
    table.setSizes(side, owner, statistics.groups[i]);
  }
}

} // namespace

Statistics statisticsOf(const Mesh& mesh) {
  return measureCells(mesh, false);
}

Fields summarize(const Mesh& input, const Mesh& reference, const Comparison& comparison,
                 const Verdict& verdict) {
  Table table;
  table.add("Verdict", verdict.headline(), static_cast<double>(verdict.differences.size()));
  if (!verdict.cause.empty())
    table.add("Verdict", "Likely cause: " + verdict.cause, 0);
  for (const Difference& difference : verdict.differences)
    if (difference.what.starts_with("Time ") || difference.what.starts_with("Step "))
      table.add("Time", difference.what, static_cast<double>(difference.count));
  for (const bool wasFound : {true, false})
    for (const Difference& difference : comparison.differences)
      if ((difference.count > 0) == wasFound)
        table.add("Difference", difference);
  for (const Difference& note : comparison.notes)
    table.add("Note", note);
  addFigures(table, 0, input, comparison.isByRegion);
  addFigures(table, 1, reference, comparison.isByRegion);
  return table.finish();
}

Fields summarize(const Mesh& input, const Mesh& reference, const Comparison& comparison) {
  StepTally tally({}, {});
  tally.add(0, comparison);
  return summarize(input, reference, comparison, tally.verdict());
}

} // namespace meshbridge
