#pragma once

#include "Core/Base/Export.h"
#include "Core/Model/Cells.h"
#include "Core/Model/Field.h"
#include "Core/Model/Groups.h"

#include <optional>

namespace meshbridge {

/// The neutral mesh that every format reads into and writes from.
struct MESHBRIDGE_EXPORT Mesh {
  /// x, y and z of each point, as Float32 or Float64.
  Array points;
  Cells cells;

  Fields pointFields;
  Fields cellFields;
  /// Values of the whole mesh, of any length: VTK's field data.
  Fields meshFields;

  std::vector<Group> groups;
  Membership cellGroups;
  Membership pointGroups;

  /// The place of each point and cell in the whole mesh that this one was cut from. Empty if it
  /// was not cut.
  Buffer<Index> pointIds;
  Buffer<Index> cellIds;

  /// The name of the format it was read from, which alone understands its non-Data fields.
  std::string origin;
  std::optional<double> time;

  Index pointCount() const { return points.bytes().size() / (isSingle() ? 12 : 24); }
  Index cellCount() const { return cells.size(); }
  bool isSingle() const { return points.type() == ScalarType::Float32; }

  Vec3 point(Index i) const {
    if (isSingle()) {
      const float* p = reinterpret_cast<const float*>(points.bytes().data()) + 3 * i;
      return {p[0], p[1], p[2]};
    }
    const double* p = reinterpret_cast<const double*>(points.bytes().data()) + 3 * i;
    return {p[0], p[1], p[2]};
  }
  /// Appends a point and returns its index. Point fields are the caller's to extend.
  Index addPoint(Vec3 position);
};

/// Throws std::logic_error unless all sizes agree. It does not visit the connectivity: whoever
/// fills that checks the range, and can name the place in the file.
MESHBRIDGE_EXPORT void checkSizes(const Mesh& mesh);

} // namespace meshbridge
