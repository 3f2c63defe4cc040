#include "Core/JMesh/Read/Tables.h"

namespace meshbridge::jmesh {
namespace {

constexpr Index rowsAtOnce = 1 << 17;

/// Null unless the values lie in the file as they are.
const Bulk* bulkOf(const Block& block) {
  const Node* data = block.item->data;
  return data != nullptr && !block.decoded ? data->bulk.get() : nullptr;
}

std::optional<Array> decodeFewRows(const Block& block, Index first) {
  const Index end = std::min(first + rowsAtOnce, block.entries);
  return bulkOf(block)->decodePart(first * block.width, end * block.width);
}

bool areIndices(const Array& values, Index vertices) {
  return values.visit([&](auto all) {
    return std::all_of(all.begin(), all.end(), [&](auto number) {
      const auto value = static_cast<double>(number);
      return value >= 1 && value <= static_cast<double>(vertices) && value == std::floor(value);
    });
  });
}

} // namespace

std::optional<Tables> Tables::of(const Scene& scene, const Legend& legend) {
  Tables tables(scene);
  Index cells = 0;
  for (const Block& block : scene.blocks) {
    const bool isTable = block.category() == Category::Table &&
                         (block.type != CellType::Tetra10 || legend.isPresent);
    if ((!block.holdsPoints() && !isTable) || !tables.check(block))
      return std::nullopt;
    Index& count = isTable ? cells : tables.pointCount_;
    tables.ranges_.push_back({count, count + block.entries});
    count += block.entries;
    if (isTable)
      tables.runs_.push_back({tables.ranges_.back(), dimensionOf(block.type)});
  }
  tables.hasDoubles_ = tables.hasDoubles_ && !legend.hasSinglePoints;
  return cells > 0 ? std::optional(std::move(tables)) : std::nullopt;
}

bool Tables::check(const Block& block) {
  if (bulkOf(block) == nullptr || block.width != block.columns ||
      (!block.holdsPoints() && block.item->vertices < 0))
    return false;
  for (Index first = 0; first < block.entries; first += rowsAtOnce) {
    const std::optional<Array> values = decodeFewRows(block, first);
    if (!values)
      return false;
    if (block.holdsPoints())
      hasDoubles_ = hasDoubles_ || values->type() != ScalarType::Float32;
    else if (!areIndices(*values, scene_.blocks[block.item->vertices].entries))
      return false;
  }
  return true;
}

template <class Visit>
void Tables::forChosen(bool ofPoints, const Choice& chosen, const Visit& visit) const {
  for (std::size_t i = 0; i < ranges_.size(); ++i) {
    const Block& block = scene_.blocks[i];
    for (Index first = 0; block.holdsPoints() == ofPoints && first < block.entries;
         first += rowsAtOnce) {
      const Index top = ranges_[i].first + first;
      const Range stretch{top, std::min(top + rowsAtOnce, ranges_[i].end)};
      if (chosen.countIn(stretch) == 0)
        continue;
      const std::optional<Array> values = decodeFewRows(block, first);
      if (!values ||
          (!ofPoints && !areIndices(*values, scene_.blocks[block.item->vertices].entries)))
        scene_.document.fail(*block.item->data,
                             block.item->title() + " has changed since it was opened; reload it");
      chosen.forEach(stretch, [&](Range rows, Index place) {
        visit(block, *values, Range{rows.first - top, rows.end - top}, place);
      });
    }
  }
}

Array Tables::readPoints(const Choice& points) const {
  Buffer<double> xyz(3 * points.size(), 0);
  forChosen(true, points, [&](const Block& block, const Array& values, Range rows, Index place) {
    for (Index row = rows.first; row < rows.end; ++row, ++place)
      for (int axis = 0; axis < std::min(block.columns, 3); ++axis)
        xyz[3 * place + axis] = values.number(row * block.width + axis);
  });
  Array result(std::move(xyz));
  return hasDoubles_ ? std::move(result) : result.converted(ScalarType::Float32);
}

Cells Tables::readCells(const Choice& cells) const {
  Index size = 0;
  for (std::size_t i = 0; i < ranges_.size(); ++i)
    if (!scene_.blocks[i].holdsPoints())
      size += cells.countIn(ranges_[i]) * scene_.blocks[i].columns;
  Cells result;
  result.allocate(cells.size(), size, pointCount_);
  const Permutation curved = columnOrder(CellType::Tetra10);
  forChosen(false, cells, [&](const Block& block, const Array& values, Range rows, Index place) {
    const Index shift = ranges_[block.item->vertices].first - 1;
    const bool isCurved = block.type == CellType::Tetra10;
    Index at = result.offsets[place];
    result.setRun(place, rows.size(), block.type, block.columns, at);
    values.visit([&](auto all) {
      for (Index row = rows.first; row < rows.end; ++row)
        for (int i = 0; i < block.columns; ++i)
          result.connectivity.set(
              at++,
              static_cast<Index>(all[row * block.width + (isCurved ? curved[i] : i)]) + shift);
    });
  });
  return result;
}

std::vector<Placement> Tables::place(const Choice& cells, const Choice& points) const {
  std::vector<Placement> placements;
  for (std::size_t i = 0; i < ranges_.size(); ++i) {
    const Choice& chosen = scene_.blocks[i].holdsPoints() ? points : cells;
    placements.push_back({{chosen.before(ranges_[i].first), chosen.before(ranges_[i].end)},
                          chosen.within(ranges_[i]).items()});
  }
  return placements;
}

} // namespace meshbridge::jmesh
