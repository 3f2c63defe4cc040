#include "Core/Model/Mesh.h"

namespace meshbridge {
namespace {

void require(bool holds, const std::string& what) {
  if (!holds)
    throw std::logic_error("the size of " + what + " does not fit the mesh");
}

void checkItems(const Fields& fields, const Membership& groups, const Buffer<Index>& ids,
                Index count) {
  for (const Field& field : fields)
    require(field.components > 0 && field.values.size() == count * field.components, field.name);
  require(groups.codes.empty() || groups.codes.size() == count, "the groups");
  require(ids.empty() || ids.size() == count, "the ids");
}

} // namespace

Index Mesh::addPoint(Vec3 position) {
  const auto append = [&]<class T>(T) {
    const std::array<T, 3> xyz{static_cast<T>(position.x), static_cast<T>(position.y),
                               static_cast<T>(position.z)};
    points.bytes().append({reinterpret_cast<const char*>(xyz.data()), sizeof(xyz)});
  };
  isSingle() ? append(float{}) : append(double{});
  return pointCount() - 1;
}

void checkSizes(const Mesh& mesh) {
  require(!mesh.points.isInteger() && !mesh.points.isText() && mesh.points.size() % 3 == 0,
          "the points");
  require(mesh.cells.offsets.size() == mesh.cellCount() + 1 &&
              mesh.cells.offsets[mesh.cellCount()] == mesh.cells.connectivity.size(),
          "the connectivity");
  checkItems(mesh.pointFields, mesh.pointGroups, mesh.pointIds, mesh.pointCount());
  checkItems(mesh.cellFields, mesh.cellGroups, mesh.cellIds, mesh.cellCount());
  for (const Field& field : mesh.meshFields)
    require(field.components > 0 && field.values.size() % field.components == 0, field.name);
}

} // namespace meshbridge
