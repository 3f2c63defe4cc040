#include "Core/JMesh/Read/Points.h"

#include "Core/JMesh/Legend.h"
#include "Core/JMesh/Read/Columns.h"

namespace meshbridge::jmesh {
namespace {

template <class T>
void copyCoordinates(const Array& rows, const Block& block, T* out) {
  rows.visit([&](auto values) {
    for (Index row = 0; row < block.entries; ++row)
      for (int axis = 0; axis < 3; ++axis)
        *out++ = axis < block.columns ? static_cast<T>(values[row * block.width + axis]) : 0;
  });
}

} // namespace

Array readPoints(Scene& scene, bool textIsSingle, std::span<Placement> placements) {
  std::vector<std::pair<const Block*, Array>> parts;
  Index count = 0;
  bool isSingle = true;
  for (std::size_t i = 0; i < scene.blocks.size(); ++i) {
    Block& block = scene.blocks[i];
    const Keyword& keyword = *block.item->keyword;
    if (keyword.isTessellated() || (keyword.isOperator() && scene.settings.evaluatesCsg))
      isSingle = false;
    if (!block.holdsPoints())
      continue;
    Array rows = takeRows(scene.document, block);
    if (textIsSingle)
      rows = Legend::restoreType(std::move(rows), ScalarType::Float32);
    isSingle = isSingle && rows.type() == ScalarType::Float32;
    placements[i].range = {count, count + block.entries};
    count += block.entries;
    parts.emplace_back(&block, std::move(rows));
  }
  const ScalarType type = isSingle && !parts.empty() ? ScalarType::Float32 : ScalarType::Float64;
  if (parts.size() == 1 && parts[0].first->columns == 3 && parts[0].first->width == 3 &&
      parts[0].second.type() == type)
    return std::move(parts[0].second);

  Array points(type, 3 * count);
  Index next = 0;
  for (const auto& [block, rows] : parts) {
    if (type == ScalarType::Float32)
      copyCoordinates(rows, *block, points.as<float>().data() + next);
    else
      copyCoordinates(rows, *block, points.as<double>().data() + next);
    next += 3 * block->entries;
  }
  return points;
}

} // namespace meshbridge::jmesh
