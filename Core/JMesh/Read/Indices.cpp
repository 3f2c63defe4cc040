#include "Core/JMesh/Read/Indices.h"

#include "Core/Base/Parallel.h"
#include "Core/JMesh/Read/Columns.h"
#include "Core/JMesh/Read/Ragged.h"

#include <fmt/core.h>
#include <limits>
#include <mutex>

namespace meshbridge::jmesh {
namespace {

struct Extent {
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();
  bool isWhole = true;

  void add(const Extent& other) {
    low = std::min(low, other.low);
    high = std::max(high, other.high);
    isWhole = isWhole && other.isWhole;
  }
};

/// How the indices lie among the values of a block.
struct Stride {
  Index width;
  Index columns;
  bool allowsNaN;

  explicit Stride(const Block& block)
      : width(block.width > block.columns ? block.width : 1),
        columns(block.width > block.columns ? block.columns : 1),
        allowsNaN(block.category() == Category::Polygons) {}
};

template <class T>
Extent extentOf(std::span<const T> values, const Stride& stride) {
  T low = std::numeric_limits<T>::max();
  T high = std::numeric_limits<T>::lowest();
  bool isWhole = true;
  const auto add = [&](T value) {
    if constexpr (std::is_floating_point_v<T>)
      isWhole = isWhole && (value == std::floor(value) || (stride.allowsNaN && std::isnan(value)));
    low = value < low ? value : low;
    high = value > high ? value : high;
  };
  if (stride.width == 1)
    std::for_each(values.begin(), values.end(), add);
  else
    for (auto row = values.begin(); row != values.end(); row += stride.width)
      std::for_each(row, row + stride.columns, add);
  return {static_cast<double>(low), static_cast<double>(high), isWhole};
}

Extent extentOf(const Array& values, const Stride& stride) {
  Extent all;
  std::mutex mutex;
  parallelFor(values.size(), stride.width << 16, [&](Index first, Index end) {
    const Extent part = values.visit(
        [&](auto typed) { return extentOf(typed.subspan(first, end - first), stride); });
    const std::lock_guard lock(mutex);
    all.add(part);
  });
  return all;
}

Indices decode(Document& document, Block& block) {
  const Item& item = *block.item;
  if (block.category() == Category::Table)
    return {takeRows(document, block), {}};
  if (!block.decoded)
    block.decoded = block.category() == Category::Polygons
                        ? decodePolygons(document, item, nullptr)
                        : decodePolyLines(document, *item.data, item.title());
  NdArray rows = *std::exchange(block.decoded, std::nullopt);
  const Index lines = rows.rowEnds.size();
  if ((block.type == CellType::Line ? rows.values.size() - lines : lines) != block.entries)
    document.fail(*item.data, item.title() + " has changed since the file was opened; reload it");
  return {std::move(rows.values), std::move(rows.rowEnds)};
}

void failAtBadIndex(const Scene& scene, const Block& block, const Indices& indices, Index base) {
  const Block& vertices = scene.blocks[block.item->vertices];
  const Stride stride(block);
  for (Index i = 0; i < indices.values.size(); ++i) {
    const double value = indices.values.number(i);
    if (i % stride.width >= stride.columns || (stride.allowsNaN && std::isnan(value)) ||
        (value == std::floor(value) && value >= static_cast<double>(base) &&
         value < static_cast<double>(base + vertices.entries)))
      continue;
    const Buffer<Index>& ends = indices.rowEnds;
    const Index row = ends.empty() ? i / block.width
                                   : std::upper_bound(ends.begin(), ends.end(), i) - ends.begin();
    scene.document.fail(*block.item->data,
                        fmt::format("row {} of {} uses vertex {}, but {} has {}, counted from {}",
                                    row + 1, block.item->title(), value, vertices.item->title(),
                                    vertices.entries, base));
  }
}

} // namespace

std::vector<Indices> readIndices(Scene& scene, std::span<const Placement> placements) {
  const std::size_t count = scene.blocks.size();
  std::vector<Indices> all(count);
  // For a block of vertices, the extent of all indices that may count from 0 in it.
  std::vector<Extent> extents(count);
  for (std::size_t i = 0; i < count; ++i) {
    Block& block = scene.blocks[i];
    if (!block.item->keyword->hasIndices())
      continue;
    all[i] = decode(scene.document, block);
    if (all[i].values.size() == 0)
      continue;
    if (block.item->vertices < 0)
      scene.document.fail(*block.item->data, block.item->title() +
                                                 " has no array of vertices beside it or around it "
                                                 "with its name, or with none");
    extents[i] = extentOf(all[i].values, Stride(block));
    if (block.category() != Category::PolyLine)
      extents[block.item->vertices].add(extents[i]);
  }

  for (std::size_t i = 0; i < count; ++i) {
    if (all[i].values.size() == 0)
      continue;
    const Block& block = scene.blocks[i];
    const Index vertices = block.item->vertices;
    const auto vertexCount = static_cast<double>(scene.blocks[vertices].entries);
    const bool isZeroBased = block.category() != Category::PolyLine && extents[vertices].low == 0 &&
                             extents[vertices].high < vertexCount;
    const Index base = isZeroBased ? 0 : 1;
    if (!extents[i].isWhole || extents[i].low < static_cast<double>(base) ||
        extents[i].high >= vertexCount + static_cast<double>(base))
      failAtBadIndex(scene, block, all[i], base);
    if (isZeroBased)
      scene.document.warn(fmt::format("the indices into {} include 0; assumed that they count from "
                                      "0, though JMesh counts from 1",
                                      scene.blocks[vertices].item->keyword->name));
    all[i].shift = placements[vertices].range.first - base;
  }
  return all;
}

} // namespace meshbridge::jmesh
