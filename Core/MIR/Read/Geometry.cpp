#include "Core/MIR/Read/Geometry.h"

#include "Core/Base/Parallel.h"
#include "Core/Base/Text.h"
#include "Core/Format/Ranks/PointSet.h"
#include "Core/Operations/PointWelder.h"
#include "Core/Operations/Subset.h"

#include <fmt/core.h>
#include <numeric>

namespace meshbridge::mir {
namespace {

void checkTable(const hdf5::Dataset& data, const Primitive& primitive) {
  data.requireNumbers();
  const Index columns = Index{3} * primitive.vertices;
  if (data.width() != columns)
    data.fail(fmt::format("the rows have {} values, but {} need {}", data.width(), primitive.name,
                          columns));
  for (const auto& [name, expected] :
       {std::pair{"num_vertices", columns / 3}, std::pair{"num_coordinates", columns}}) {
    const std::optional<hdf5::Attribute> stated = data.attribute(name);
    if (stated && stated->type.kind == hdf5::ValueType::Number && stated->values.size() == 1 &&
        stated->values.integer(0) != expected)
      data.warn(fmt::format("{} is {}, but the columns make it {}, which was used", name,
                            stated->values.number(0), expected));
  }
}

void storeNumbers(std::span<const Index> numbers, Index start, IndexArray& connectivity) {
  connectivity.visit([&]<class T>(Buffer<T>& nodes) {
    for (Index i = 0; i < sizeOf(numbers); ++i)
      nodes[start + i] = static_cast<T>(numbers[i]);
  });
}

/// Calls visit() for the chosen rows of each stretch of `step` rows.
template <class Visit>
void inBatches(const Choice& rows, Index step, const Visit& visit) {
  for (Index top = rows.hull().first / step * step; top < rows.hull().end; top += step) {
    Choice batch;
    rows.forEach({top, top + step}, [&](Range chosen, Index) { batch.append(chosen); });
    if (batch.size() > 0)
      visit(batch);
  }
}

} // namespace

std::vector<CellRun> Geometry::runs() const {
  std::vector<CellRun> runs(tables_.size());
  std::ranges::transform(tables_, runs.begin(), [](const Table& table) {
    return CellRun{table.all(), dimensionOf(table.primitive.type)};
  });
  return runs;
}

Geometry::Geometry(const hdf5::Object& root, bool readsNumbering) {
  if (!root.has("geometry"))
    root.fail("this HDF5 file has no layer /geometry, so it is not a MIR file");
  const hdf5::Object layer = root.group("geometry");
  std::vector<std::string> others = layer.members();
  bool isSingle = true;
  for (const Primitive& primitive : primitives) {
    if (std::erase(others, primitive.name) == 0)
      continue;
    hdf5::Dataset data = layer.dataset(primitive.name);
    const Index rows = data.rows();
    if (rows == 0)
      continue;
    checkTable(data, primitive);
    isSingle = isSingle && data.type().scalar == ScalarType::Float32;
    tables_.push_back({primitive, std::move(data), {}, cellCount_});
    cellCount_ += rows;
  }
  for (const std::string& name : others)
    if (!name.starts_with(extensionPrefix))
      layer.omit(excerpt(name) + " is no primitive of MIR, and was not read");
  if (isSingle && !tables_.empty())
    precision_ = ScalarType::Float32;
  if (readsNumbering && root.has(pointNumbersLayer))
    openNumbering(root);
}

void Geometry::openNumbering(const hdf5::Object& root) {
  const hdf5::Object layer = root.group(pointNumbersLayer);
  Index vertices = 0;
  bool fits = true;
  for (Table& table : tables_) {
    const std::string name = std::string(extensionPrefix) + table.primitive.name;
    if (layer.has(name))
      table.numbers = layer.dataset(name);
    fits = fits && table.numbers && table.numbers->type().isInteger() &&
           table.numbers->rows() == table.coordinates.rows() &&
           table.numbers->width() == table.primitive.vertices;
    vertices += table.coordinates.rows() * table.primitive.vertices;
  }
  const Index count = layer.integer(pointCountAttribute);
  if (fits && count >= 0 && count <= vertices)
    savedPointCount_ = count;
  else
    layer.warn("this no longer fits the geometry, and was not read");
}

Buffer<Index> Geometry::readNumbers(const Table& table, const Choice& rows) const {
  const hdf5::Dataset& data = table.numbers.value();
  const Index count = savedPointCount_.value();
  Buffer<Index> numbers(rows.size() * data.width());
  data.readInto(rows, ScalarType::Int64, reinterpret_cast<char*>(numbers.data()));
  for (Index i = 0; i < numbers.size(); ++i)
    if (numbers[i] < 0 || numbers[i] >= count)
      data.fail(fmt::format("row {} uses point {}, but there are only {}", rows[i / data.width()],
                            numbers[i], count));
  return numbers;
}

template <class Visit>
void Geometry::stream(const Choice& cells, const Visit& visit) const {
  constexpr Index batchValues = 1 << 19;
  Buffer<double> values;
  Index vertex = 0;
  for (const Table& table : tables_) {
    const hdf5::Dataset& data = table.coordinates;
    const Index step =
        data.blockRows() * std::max<Index>(2, batchValues / data.width() / data.blockRows());
    inBatches(table.rowsOf(cells), step, [&](const Choice& rows) {
      values.resize(rows.size() * data.width());
      data.readInto(rows, ScalarType::Float64, reinterpret_cast<char*>(values.data()));
      visit(table, rows, values, vertex);
      vertex += values.size() / 3;
    });
  }
}

void Geometry::readUnmerged(const Choice& cells, Mesh& mesh) const {
  mesh.points = Array(precision_, 3 * mesh.cells.connectivity.size());
  char* target = mesh.points.bytes().data();
  for (const Table& table : tables_) {
    const Choice rows = table.rowsOf(cells);
    table.coordinates.readInto(rows, precision_, target);
    target += rows.size() * table.coordinates.width() * byteSize(precision_);
    if (savedPointCount_)
      mesh.pointIds.append(readNumbers(table, rows));
  }
  mesh.cells.connectivity.visit([]<class T>(Buffer<T>& nodes) {
    parallelFor(nodes.size(), 1 << 19, [&](Index first, Index end) {
      std::iota(nodes.data() + first, nodes.data() + end, static_cast<T>(first));
    });
  });
}

void Geometry::readWelded(const Choice& cells, Mesh& mesh) const {
  PointWelder welder;
  Buffer<Index> numbers;
  stream(cells, [&](const Table&, const Choice&, const Buffer<double>& values, Index vertex) {
    numbers.resize(values.size() / 3);
    welder.add(values, numbers.data());
    storeNumbers(numbers, vertex, mesh.cells.connectivity);
  });
  mesh.points = welder.finish();
}

PointSet Geometry::savedPointsOf(const Choice& cells) const {
  PointSet points(savedPointCount_.value());
  for (const Table& table : tables_)
    inBatches(table.rowsOf(cells), 1 << 17, [&](const Choice& rows) {
      for (const Index point : readNumbers(table, rows))
        points.add(point);
    });
  return points;
}

void Geometry::readNumbered(const Choice& cells, Mesh& mesh) const {
  std::optional<PointSet> ofPiece;
  if (cells.size() < cellCount_)
    ofPiece = savedPointsOf(cells);
  // Another program may have moved only some of the corners that shared a point.
  Buffer<Index> origins = ofPiece ? ofPiece->number().items() : identity(savedPointCount_.value());
  const Index count = origins.size();
  Buffer<double> points(3 * count);
  Buffer<std::uint8_t> seen(count, 0);
  stream(cells,
         [&](const Table& table, const Choice& rows, const Buffer<double>& values, Index vertex) {
           Buffer<Index> numbers = readNumbers(table, rows);
           for (Index i = 0; ofPiece && i < numbers.size(); ++i)
             numbers[i] = ofPiece->placeOf(numbers[i]);
           for (Index i = 0; i < numbers.size(); ++i) {
             const double* position = &values[3 * i];
             double* known = &points[3 * numbers[i]];
             if (std::exchange(seen[numbers[i]], 1) == 0) {
               std::copy_n(position, 3, known);
             } else if (!std::equal(position, position + 3, known, [](double a, double b) {
                          return a == b || (std::isnan(a) && std::isnan(b));
                        })) {
               origins.push_back(origins[std::exchange(numbers[i], origins.size())]);
               seen.push_back(1);
               points.append({position, 3});
             }
           }
           storeNumbers(numbers, vertex, mesh.cells.connectivity);
         });
  if (origins.size() > count)
    tables_.front().coordinates.warn(
        fmt::format("{} corners are no longer where their saved points are, and were not merged",
                    origins.size() - count));
  mesh.points = std::move(points);
  mesh.pointIds = std::move(origins);
  if (std::find(seen.begin(), seen.end(), 0) != seen.end())
    keepPoints(mesh, seen);
}

Cells Geometry::allocate(const Choice& cells) const {
  Index vertices = 0;
  for (const Table& table : tables_)
    vertices += cells.countIn(table.all()) * table.primitive.vertices;
  Cells result;
  result.allocate(cells.size(), vertices, vertices + savedPointCount_.value_or(0));
  Index vertex = 0;
  for (const Table& table : tables_) {
    const Index rows = cells.countIn(table.all());
    result.setRun(cells.before(table.firstCell), rows, table.primitive.type,
                  table.primitive.vertices, vertex);
    vertex += rows * table.primitive.vertices;
  }
  return result;
}

Cells Geometry::readNumberedCells(const Choice& cells) const {
  Cells result = allocate(cells);
  for (const Table& table : tables_)
    storeNumbers(readNumbers(table, table.rowsOf(cells)),
                 result.offsets[cells.before(table.firstCell)], result.connectivity);
  return result;
}

Mesh Geometry::read(const Choice& cells, bool mergePoints) const {
  Mesh mesh;
  mesh.cells = allocate(cells);
  if (!mergePoints)
    readUnmerged(cells, mesh);
  else if (savedPointCount_)
    readNumbered(cells, mesh);
  else
    readWelded(cells, mesh);
  if (mesh.points.type() != precision_)
    mesh.points = mesh.points.converted(precision_);
  return mesh;
}

} // namespace meshbridge::mir
