#include "Core/H5M/Read/ReadMesh.h"

#include "Core/H5M/Conventions.h"
#include "Core/H5M/Read/OrientFaces.h"
#include "Core/IO/ByteOrder.h"

#include <fmt/core.h>

namespace meshbridge::h5m {
namespace {

hdf5::Dataset openIn(const hdf5::Object& root, const Table& table, const char* name) {
  return root.dataset(table.path.substr(1) + "/" + name);
}

/// The rows of a table from its first chosen one to its last.
Range rowsOf(const Table& table, const Choice& choice) {
  std::optional<Range> rows;
  const Index base = table.segment.firstIndex;
  choice.forEach(table.indices(), [&](Range chosen, Index) {
    rows = {rows ? rows->first : chosen.first - base, chosen.end - base};
  });
  return rows.value_or(Range{});
}

/// The ids in some rows of a table, without the repeats that pad polygons and polyhedra.
Lists<Index> readRows(const hdf5::Object& root, const Table& table, Range rows) {
  const hdf5::Dataset data = openIn(root, table, "connectivity");
  Lists<Index> stored;
  Range read = rows;
  if (table.width == 0) {
    const hdf5::Dataset indices = openIn(root, table, "poly_indices");
    const Buffer<Index> ends = toEnds(indices, indices.integers(), 0, data.rows(), "connectivity");
    read = {rows.first == 0 ? 0 : ends[rows.first - 1], rows.end == 0 ? 0 : ends[rows.end - 1]};
    for (Index row = rows.first; row < rows.end; ++row)
      stored.ends.push_back(ends[row] - read.first);
  } else {
    for (Index row = 1; row <= rows.size(); ++row)
      stored.ends.push_back(row * table.width);
  }
  stored.items.resize(read.size() * data.width());
  data.readInto(read, ScalarType::Int64, reinterpret_cast<char*>(stored.items.data()));
  if (!isPoly(table.topology))
    return stored;
  Lists<Index> lists;
  for (Index row = 0; row < stored.size(); lists.close(), ++row) {
    std::span<const Index> ids = stored[row];
    if (ids.empty())
      data.fail(fmt::format("element {} is empty", table.segment.ids.first + rows.first + row));
    while (ids.size() > 3 && ids.back() == ids[ids.size() - 2])
      ids = ids.first(ids.size() - 1);
    lists.items.append(ids);
  }
  return lists;
}

/// Turns ids into indices of points. Returns false if one is out of range.
template <class Stored, class Point>
bool toPoints(const char* ids, Index count, Run nodes, Point* points) {
  const auto first = static_cast<std::uint64_t>(nodes.first);
  const auto last = static_cast<std::uint64_t>(nodes.count - 1);
  // An index outside [0, last] sets the top bit. Unlike a comparison, this vectorises everywhere.
  std::uint64_t faults = 0;
  for (Index i = 0; i < count; ++i) {
    const std::uint64_t point =
        static_cast<std::uint64_t>(load<Stored>(ids + i * sizeof(Stored))) - first;
    faults |= point | (last - point);
    points[i] = static_cast<Point>(point);
  }
  return faults >> 63 == 0;
}

class CellReader {
public:
  CellReader(const hdf5::Object& root, const Catalog& catalog, const Choice& choice,
             const Mesh& mesh)
      : root_(root), catalog_(catalog), choice_(choice),
        mesh_(mesh), nodes_{catalog.model.ids.firstId(Entity::Node),
                            catalog.model.ids.count(Entity::Node)} {}

  Cells read() {
    // Cells of no fixed size come first, since the arrays cannot be made without their sizes.
    std::vector<std::pair<const Table*, Cells>> parts;
    Index size = 0;
    for (const Table& table : catalog_.tables) {
      if (table.segment.entity != Entity::Cell || choice_.countIn(table.indices()) == 0)
        continue;
      const Cells& irregular =
          parts.emplace_back(&table, isRegular(table) ? Cells() : readIrregular(table)).second;
      size += isRegular(table)
                  ? choice_.countIn(table.indices()) * (table.width - spareNodesOf(table))
                  : irregular.connectivity.size();
    }
    cells_.allocate(choice_.size(), size, nodes_.count);
    for (auto& [table, irregular] : parts) {
      const Index first = choice_.before(table->segment.firstIndex);
      if (isRegular(*table))
        readRegular(*table, first);
      else
        place(std::exchange(irregular, {}), first);
    }
    return std::move(cells_);
  }

private:
  static bool isRegular(const Table& table) {
    return !isPoly(table.topology) && table.topology != Topology::Knife;
  }

  Index pointOf(Index id, const Table& table, Index row) const {
    if (id < nodes_.first || id >= nodes_.end())
      openIn(root_, table, "connectivity")
          .fail(fmt::format("element {} uses node {}, which the file does not define",
                            table.segment.ids.first + row, id));
    return id - nodes_.first;
  }

  void readRegular(const Table& table, Index first) {
    const CellKind kind = cellKindOf(table.topology, table.width).value();
    const Index nodes = sizeOf(kind.order);
    const Index start = cells_.offsets[first];
    const Index base = table.segment.firstIndex;
    const bool isAsStored =
        nodes == table.width && std::is_sorted(kind.order.begin(), kind.order.end());
    const hdf5::Dataset data = openIn(root_, table, "connectivity");
    const Index rowSize = table.width * byteSize(data.type().scalar);
    std::atomic<Index> faultyRow = -1;

    const auto convert = [&]<class Stored, class Point>(Stored, const char* ids, Index rows,
                                                        Point* points) {
      if (isAsStored)
        return toPoints<Stored>(ids, rows * nodes, nodes_, points);
      bool isValid = true;
      std::array<Point, 27> row{};
      for (Index i = 0; i < rows; ++i) {
        isValid = toPoints<Stored>(ids + i * rowSize, table.width, nodes_, row.data()) && isValid;
        for (const int node : kind.order)
          *points++ = row[node];
      }
      return isValid;
    };
    const auto consume = [&](Range rows, const char* values) {
      choice_.forEach({base + rows.first, base + rows.end}, [&](Range chosen, Index cell) {
        const char* ids = values + (chosen.first - base - rows.first) * rowSize;
        const Index at = start + (cell - first) * nodes;
        const bool isValid = visitType(data.type().scalar, [&](auto stored) {
          if constexpr (std::is_integral_v<decltype(stored)>)
            return cells_.connectivity.visit([&](auto& points) {
              return convert(stored, ids, chosen.size(), points.data() + at);
            });
          else
            return false;
        });
        cells_.setRun(cell, chosen.size(), kind.type, static_cast<int>(nodes), at);
        if (!isValid)
          faultyRow = std::max(faultyRow.load(), rows.end);
      });
    };
    data.forBlocks(rowsOf(table, choice_), consume, [&](Range rows) {
      return faultyRow < 0 && choice_.countIn({base + rows.first, base + rows.end}) > 0;
    });
    if (faultyRow >= 0)
      failOnNode(table, faultyRow);
  }

  /// Names the first id before row `end` that is no node.
  [[noreturn]] void failOnNode(const Table& table, Index end) const {
    constexpr Index step = 1 << 16;
    for (Index top = 0; top < end; top += step) {
      const Lists<Index> rows = readRows(root_, table, {top, std::min(top + step, end)});
      for (Index i = 0; i < rows.items.size(); ++i)
        pointOf(rows.items[i], table, top + i / table.width);
    }
    root_.fail("the file changed while it was read");
  }

  Cells readIrregular(const Table& table) {
    const Range span = rowsOf(table, choice_);
    const Lists<Index> rows = readRows(root_, table, span);
    Cells cells;
    std::vector<Index> points;
    choice_.forEach(table.indices(), [&](Range chosen, Index) {
      for (Index cell = chosen.first; cell < chosen.end; ++cell) {
        const Index row = cell - table.segment.firstIndex;
        if (table.topology == Topology::Polyhedron) {
          cells.addPolyhedron(readFaces(rows[row - span.first], table, row));
          continue;
        }
        points.clear();
        for (const Index id : rows[row - span.first])
          points.push_back(pointOf(id, table, row));
        if (table.topology == Topology::Knife)
          cells.addPolyhedron(knifeFaces(points));
        else
          cells.add(CellType::Polygon, points);
      }
    });
    return cells;
  }

  Faces readFaces(std::span<const Index> ids, const Table& table, Index row) {
    const IdSpace& space = catalog_.model.ids;
    Faces faces;
    for (const Index id : ids) {
      const Segment* segment = space.find(id);
      if (segment == nullptr || segment->dimension != 2)
        openIn(root_, table, "connectivity")
            .fail(fmt::format("polyhedron {} uses {}, which is the id of no face",
                              table.segment.ids.first + row, id));
      const Table& source = catalog_.tables[segment - space.segments().data()];
      Lists<Index>& all = faceRows_[&source];
      if (all.size() == 0)
        all = readRows(root_, source, {0, segment->ids.count});
      std::span<const Index> nodes = all[id - segment->ids.first];
      if (!isPoly(source.topology))
        nodes = nodes.first(cornersOf(source.topology));
      // One large face can be named any number of times.
      if ((facePoints_ += sizeOf(nodes)) > paidFacePoints_) {
        root_.file().spend(
            fmt::format("{}, after {} corners of faces", table.path, paidFacePoints_),
            64 * (facePoints_ + (1 << 16) - paidFacePoints_));
        paidFacePoints_ = facePoints_ + (1 << 16);
      }
      std::vector<Index>& face = faces.emplace_back();
      for (const Index node : nodes)
        face.push_back(pointOf(node, source, id - segment->ids.first));
    }
    orientFaces(faces, mesh_);
    root_.file().advance(0);
    return faces;
  }

  void place(const Cells& part, Index first) {
    const Index start = cells_.offsets[first];
    std::copy(part.types.begin(), part.types.end(), cells_.types.data() + first);
    for (Index cell = 1; cell <= part.size(); ++cell)
      cells_.offsets.set(first + cell, start + part.offsets[cell]);
    for (Index i = 0; i < part.connectivity.size(); ++i)
      cells_.connectivity.set(start + i, part.connectivity[i]);
    if (!part.faceStarts.empty())
      cells_.faceStarts.resize(first, -1);
    for (const Index at : part.faceStarts)
      cells_.faceStarts.push_back(cells_.faceStream.size() + at);
    cells_.faceStream.append(part.faceStream);
  }

  const hdf5::Object& root_;
  const Catalog& catalog_;
  const Choice& choice_;
  const Mesh& mesh_;
  Run nodes_;
  Cells cells_;
  std::map<const Table*, Lists<Index>> faceRows_;
  Index facePoints_ = 0;
  Index paidFacePoints_ = 0;
};

} // namespace

Array readPoints(const hdf5::Object& root, const Catalog& catalog) {
  const Index count = catalog.model.ids.count(Entity::Node);
  if (count == 0)
    return {};
  const hdf5::Dataset data = root.dataset("tstt/nodes/coordinates");
  const ScalarType type =
      data.type().scalar == ScalarType::Float32 ? ScalarType::Float32 : ScalarType::Float64;
  Array stored(type, count * data.width());
  data.readInto({0, count}, type, stored.bytes().data());
  if (data.width() == 3)
    return stored;
  const Index size = byteSize(type);
  Array points(type, 0);
  points.bytes().resize(3 * count * size, 0);
  for (Index point = 0; point < count; ++point)
    std::copy_n(stored.bytes().data() + point * data.width() * size, data.width() * size,
                points.bytes().data() + 3 * point * size);
  return points;
}

Cells readCells(const hdf5::Object& root, const Catalog& catalog, const Choice& choice,
                const Mesh& mesh) {
  return CellReader(root, catalog, choice, mesh).read();
}

Index spareNodesOf(const Table& table) {
  if (table.segment.entity != Entity::Cell || isPoly(table.topology))
    return 0;
  return table.width - sizeOf(cellKindOf(table.topology, table.width).value().order);
}

std::optional<Field> readSpareNodes(const hdf5::Object& root, const Catalog& catalog,
                                    const Choice& choice) {
  Index components = 1;
  for (const Table& table : catalog.tables)
    components = std::max(components, 1 + spareNodesOf(table));
  if (components == 1)
    return std::nullopt;
  Buffer<Index> values(choice.size() * components, 0);
  for (const Table& table : catalog.tables) {
    const Index spare = spareNodesOf(table);
    if (spare == 0)
      continue;
    const Range span = rowsOf(table, choice);
    const Lists<Index> rows = readRows(root, table, span);
    choice.forEach(table.indices(), [&](Range chosen, Index place) {
      for (Index cell = chosen.first; cell < chosen.end; ++cell, ++place) {
        const std::span<const Index> ids =
            rows[cell - table.segment.firstIndex - span.first].last(spare);
        values[place * components] = table.width;
        std::copy(ids.begin(), ids.end(), &values[place * components + 1]);
      }
    });
  }
  return Field{arrays::spareNodes, static_cast<int>(components), std::move(values),
               Role::Structure};
}

} // namespace meshbridge::h5m
