#include "Core/JMesh/Shapes/Members.h"

#include "Core/JMesh/JData/Arrays.h"
#include "Core/JMesh/Limits.h"

#include <fmt/core.h>

namespace meshbridge::jmesh {

std::vector<double> Members::numbers(const char* key, int fewest, int most) const {
  const Node* member = shape_.find(key);
  if (member == nullptr)
    fail(fmt::format("{} is missing", key));
  const Array values =
      decodeNumbers(document_, *member, fmt::format("{} of {}", key, title_)).values;
  if (values.size() < fewest || values.size() > most)
    fail(fmt::format("{} has {} numbers, but needs {}{}", key, values.size(), fewest,
                     most > fewest ? fmt::format(" to {}", most) : ""));
  std::vector<double> result;
  for (Index i = 0; i < values.size(); ++i)
    if (!std::isfinite(result.emplace_back(values.number(i))))
      fail(fmt::format("{} must be finite", key));
  return result;
}

std::vector<double> Members::lengths(const char* key, int count, bool allowsZero) const {
  std::vector<double> values = numbers(key, count, count);
  const auto [low, high] = std::minmax_element(values.begin(), values.end());
  if (*low < 0 || (allowsZero ? *high : *low) == 0)
    fail(fmt::format("{} must be above 0, but has {}", key, *low));
  return values;
}

Vec3 Members::point(const char* key) const {
  const std::vector<double> values = numbers(key, 2, 3);
  return {values[0], values[1], values.size() > 2 ? values[2] : 0};
}

Vec3 Members::direction(Vec3 vector, const char* complaint) const {
  const double length = std::hypot(vector.x, vector.y, vector.z);
  if (!(length > 0) || std::isinf(length))
    fail(complaint);
  return {vector.x / length, vector.y / length, vector.z / length};
}

Index Members::count(const char* key, int axis, Index fewest, Index fallback, bool isShared) const {
  if (!has(key))
    return fallback;
  const std::vector<double> values = numbers(key, 1, 3);
  if (axis >= sizeOf(values) && !(isShared && values.size() == 1))
    return fallback;
  const double value = values[axis < sizeOf(values) ? axis : 0];
  if (value != std::floor(value) || value < static_cast<double>(fewest) ||
      value > static_cast<double>(limits::tessellatedCells))
    fail(fmt::format("{} has {}, but must be a count from {} to the limit of {}", key, value,
                     fewest, limits::tessellatedCells));
  return static_cast<Index>(value);
}

void Members::fail(const std::string& cause) const {
  document_.fail(shape_, title_ + ": " + cause);
}

} // namespace meshbridge::jmesh
