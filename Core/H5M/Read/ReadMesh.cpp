#include "Core/H5M/Read/ReadMesh.h"

#include "Core/Base/ByteOrder.h"
#include "Core/H5M/Conventions.h"
#include "Core/H5M/Read/Connectivity.h"
#include "Core/H5M/Read/IrregularCells.h"

namespace meshbridge::h5m {
namespace {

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
        irregular_(root, catalog, mesh), nodes_{catalog.model.ids.firstId(Entity::Node),
                                                catalog.model.ids.count(Entity::Node)} {}

  Cells read() {
    // Cells of no fixed size come first, since the arrays cannot be made without their sizes.
    std::vector<std::pair<const Table*, Cells>> parts;
    Index size = 0;
    for (const Table& table : catalog_.tables) {
      if (table.segment.entity != Entity::Cell || choice_.countIn(table.indices()) == 0)
        continue;
      const Cells& irregular =
          parts.emplace_back(&table, isRegular(table) ? Cells() : irregular_.read(table, choice_))
              .second;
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

  void readRegular(const Table& table, Index first) {
    const CellKind kind = cellKindOf(table.topology, table.width).value();
    const Index nodes = sizeOf(kind.order);
    const Index start = cells_.offsets[first];
    const Index base = table.segment.firstIndex;
    const bool isAsStored =
        nodes == table.width && std::is_sorted(kind.order.begin(), kind.order.end());
    const hdf5::Dataset data = connectivityOf(root_, table);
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
        pointOf(root_, nodes_, rows.items[i], table, top + i / table.width);
    }
    root_.fail("the file changed while it was read");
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
  IrregularCells irregular_;
  Run nodes_;
  Cells cells_;
};

} // namespace

Array readPoints(const hdf5::Object& root, const Catalog& catalog, const Choice& nodes) {
  const Index count = nodes.size();
  if (catalog.model.ids.count(Entity::Node) == 0)
    return {};
  const hdf5::Dataset data = root.dataset("tstt/nodes/coordinates");
  const ScalarType type =
      data.type().scalar == ScalarType::Float32 ? ScalarType::Float32 : ScalarType::Float64;
  Array stored(type, count * data.width());
  data.readInto(nodes, type, stored.bytes().data());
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
