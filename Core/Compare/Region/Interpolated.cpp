// Each mesh's values are held against what the other has at the same place.
#include "Core/Base/Parallel.h"
#include "Core/Compare/Region/Match.h"
#include "Core/Compare/Values.h"

namespace meshbridge::compare {
namespace {

/// For each point, a cell of the highest dimension that uses it, or -1.
Buffer<Index> hostsOfPoints(const Mesh& mesh) {
  Buffer<Index> hosts(mesh.pointCount(), -1);
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    for (int i = 0; i < mesh.cells.nodeCount(cell); ++i)
      if (Index& host = hosts[mesh.cells.node(cell, i)];
          host < 0 || dimensionOf(mesh.cells.types[host]) < dimensionOf(mesh.cells.types[cell]))
        host = cell;
  return hosts;
}

/// The cell of `there` that has the same dimension as one of `here`, at a point. -1 unless it is
/// about as near as that cell is large, since another shape is reported by itself.
Index counterpart(const Mesh& here, Index cell, Vec3 p, const Mesh& there, Locator& locator) {
  const int dimension = dimensionOf(here.cells.types[cell]);
  double size = 0;
  for (int i = 0; i < here.cells.nodeCount(cell); ++i)
    size = std::max(size, norm(here.point(here.cells.node(cell, i)) - p));
  const auto isAlike = [&](Index other) {
    return dimensionOf(there.cells.types[other]) == dimension;
  };
  return locator.nearest(p, 0.25 * size, isAlike).cell;
}

/// The fields of one mesh, as they are at the items of another.
struct Sampled {
  Fields fields;
  Buffer<Index> cells; ///< that each item was found in, or -1
};

Sampled sampleAtCells(const CellIndex& at, const CellIndex& from, const Fields& fields) {
  Buffer<Index> cells(at.mesh().cellCount());
  parallelFor(cells.size(), 1 << 12, [&](Index first, Index end) {
    Locator here(at);
    Locator there(from);
    for (Index cell = first; cell < end; ++cell)
      cells[cell] = counterpart(at.mesh(), cell, here.middleOf(cell), from.mesh(), there);
  });
  return {fields.gather(cells), std::move(cells)};
}

/// Real numbers are interpolated. Integers and texts are those of the node that counts most.
Sampled sampleAtPoints(const CellIndex& at, const CellIndex& from, const Fields& fields) {
  Buffer<Index> cells = hostsOfPoints(at.mesh());
  Buffer<Index> nearest(cells.size(), -1);
  std::vector<std::pair<const Field*, Buffer<double>>> blends;
  for (const Field& field : fields)
    if (!field.values.isInteger() && !field.values.isText())
      blends.emplace_back(&field, Buffer<double>(cells.size() * field.components, 0));
  parallelFor(cells.size(), 1 << 11, [&](Index first, Index end) {
    Locator here(at);
    Locator there(from);
    for (Index point = first; point < end; ++point) {
      Index& cell = cells[point];
      const Vec3 p = at.mesh().point(point);
      // Where a field jumps, it is the side of the point's own cell that counts.
      if (cell >= 0)
        cell =
            counterpart(at.mesh(), cell, p + 1e-4 * (here.middleOf(cell) - p), from.mesh(), there);
      if (cell < 0)
        continue;
      const std::vector<double>& weights = there.weightsAt(cell, p);
      const auto nodeAt = [&](Index i) {
        return from.mesh().cells.node(cell, static_cast<int>(i));
      };
      nearest[point] = nodeAt(std::max_element(weights.begin(), weights.end()) - weights.begin());
      for (auto& [field, values] : blends)
        for (Index i = 0; i < sizeOf(weights); ++i)
          for (int j = 0; std::abs(weights[i]) > 1e-13 && j < field->components; ++j)
            values[point * field->components + j] +=
                weights[i] * field->values.number(nodeAt(i) * field->components + j);
    }
  });
  Sampled sampled{fields.gather(nearest), std::move(cells)};
  for (auto& [field, values] : blends)
    sampled.fields.find(field->name)->values = std::move(values);
  return sampled;
}

/// Copies the arrays of values that are to be compared.
Fields dataOf(const Fields& fields) {
  Fields data;
  for (const Field& field : fields)
    if (isCompared(&field))
      data.add(field);
  return data;
}

/// Adds what differs between a mesh's own fields and the other's, and marks the items.
Fields compareAt(const CellIndex& at, CellIndex& from, bool onPoints, double tolerance,
                 std::vector<Difference>& found, Buffer<std::uint8_t>& marks) {
  const Fields& own = onPoints ? at.mesh().pointFields : at.mesh().cellFields;
  Sampled theirs{dataOf(onPoints ? from.mesh().pointFields : from.mesh().cellFields), {}};
  if (std::any_of(theirs.fields.begin(), theirs.fields.end(),
                  [&](const Field& field) { return isCompared(own.find(field.name)); })) {
    from.prepare();
    theirs = (onPoints ? sampleAtPoints : sampleAtCells)(at, from, theirs.fields);
  }
  FieldComparison values(own, theirs.fields, onPoints ? "point" : "cell", tolerance);
  marks.resize(theirs.cells.size(), 0);
  for (Index item = 0; item < theirs.cells.size(); ++item)
    marks[item] = theirs.cells[item] >= 0 && values.differ(item, item) ? 1 : 0;
  return values.finish(found);
}

/// A peak of the reference may lie between the input's nodes.
void addLargerErrors(const std::vector<Difference>& backwards, std::vector<Difference>& found) {
  for (const Difference& other : backwards)
    for (Difference& own : found)
      if (own.what == other.what) {
        own.count = own.count > 0 ? own.count : other.count;
        own.largest = std::max(own.largest, other.largest);
      }
}

} // namespace

void compareInterpolated(CellIndex& input, CellIndex& reference, std::optional<double> tolerance,
                         Buffer<std::uint8_t>& statuses, Comparison& result) {
  const Mesh& mesh = input.mesh();
  const double allowed = tolerance.value_or(1e-9);
  std::vector<Difference> found;
  std::vector<Difference> backwards;
  Buffer<std::uint8_t> points;
  Buffer<std::uint8_t> cells;
  for (const bool onPoints : {true, false}) {
    Buffer<std::uint8_t> unused;
    (onPoints ? result.pointFields : result.cellFields) =
        compareAt(input, reference, onPoints, allowed, found, onPoints ? points : cells);
    compareAt(reference, input, onPoints, allowed, backwards, unused);
  }
  addLargerErrors(backwards, found);
  FieldComparison meshValues(mesh.meshFields, reference.mesh().meshFields, "field-data", allowed);
  meshValues.compareInOrder();
  meshValues.finish(found);
  std::vector<Difference>& list = tolerance ? result.differences : result.notes;
  list.insert(list.end(), found.begin(), found.end());

  for (Index cell = 0; tolerance && cell < statuses.size(); ++cell) {
    bool differs = !cells.empty() && cells[cell] != 0;
    for (int i = 0; !points.empty() && i < mesh.cells.nodeCount(cell); ++i)
      differs = differs || points[mesh.cells.node(cell, i)] != 0;
    if (differs && statuses[cell] == 0)
      statuses[cell] = static_cast<std::uint8_t>(Status::FieldDiffers);
  }
}

} // namespace meshbridge::compare
