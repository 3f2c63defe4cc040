#include "Core/H5M/Write/Origins.h"

#include "Core/H5M/ModelFields.h"

namespace meshbridge::h5m {
namespace {

Array integersOf(const Fields& fields, const char* name, int components) {
  const Field* field = fields.find(name);
  if (field == nullptr || field->role == Role::Data || field->components != components ||
      field->values.isText())
    return {ScalarType::Int64, 0};
  return field->values.converted(ScalarType::Int64);
}

} // namespace

Origins::Origins(const Mesh& mesh, const IdSpace& ids)
    : points(Buffer<Index>::zeros(mesh.pointCount())),
      cells(Buffer<Index>::zeros(mesh.cellCount())) {
  const Array pointArray = integersOf(mesh.pointFields, arrays::nodeIds, 2);
  const std::span<const Index> pairs = pointArray.as<Index>();
  for (Index point = 0; point < sizeOf(pairs) / 2; ++point)
    if (const Index id = pairs[2 * point];
        pairs[2 * point + 1] == checkNumberOf(id) && ids.indexOf(id, Entity::Node) >= 0)
      points[point] = id;

  const Array cellArray = integersOf(mesh.cellFields, arrays::cellIds, 1);
  const std::span<const Index> signedIds = cellArray.as<Index>();
  for (Index cell = 0; cell < sizeOf(signedIds); ++cell) {
    const Index id = std::abs(std::max(signedIds[cell], -INT64_MAX));
    if (ids.indexOf(id, Entity::Cell) < 0)
      continue;
    cells[cell] = id;
    if (signedIds[cell] < 0)
      flipped.push_back(cell);
  }
}

void IdMap::sort() {
  if (!std::is_sorted(pairs_.begin(), pairs_.end()))
    std::sort(pairs_.begin(), pairs_.end());
}

std::span<const IdMap::Pair> IdMap::within(Run ids) const {
  const auto firstFrom = [&](Index id) {
    return std::partition_point(pairs_.begin(), pairs_.end(),
                                [id](const Pair& pair) { return pair.from < id; });
  };
  return {firstFrom(ids.first), firstFrom(ids.end())};
}

Index IdMap::operator()(Index id) const {
  const std::span<const Pair> found = isSound({id, 1}) ? within({id, 1}) : std::span<const Pair>();
  return found.empty() ? 0 : found.front().to;
}

} // namespace meshbridge::h5m
