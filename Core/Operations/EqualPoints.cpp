#include "Core/Base/Parallel.h"
#include "Core/Operations/Merge.h"
#include "Core/Operations/PointWelder.h"

namespace meshbridge {
namespace {

/// Does the work for those points whose hashes fall to one of several threads, so that none waits.
void findEqualInShare(const Mesh& mesh, Index share, Index shares, Buffer<Index>& first) {
  constexpr Index stretch = 4096;
  PointWelder welder;
  Buffer<Index> firstOfNumber;
  Buffer<Index> points;
  Buffer<double> coordinates;
  Buffer<Index> numbers(std::min(stretch, first.size()));
  for (Index start = 0; start < first.size(); start += stretch) {
    points.clear();
    coordinates.clear();
    for (Index point = start; point < std::min(start + stretch, first.size()); ++point) {
      const Vec3 p = mesh.point(point);
      const std::array position{p.x, p.y, p.z};
      if (static_cast<Index>(((hashOfPosition(position.data()) >> 48) * shares) >> 16) != share)
        continue;
      points.push_back(point);
      coordinates.append(position);
    }
    welder.add(coordinates, numbers.data());
    for (Index i = 0; i < points.size(); ++i) {
      if (numbers[i] == firstOfNumber.size())
        firstOfNumber.push_back(points[i]);
      first[points[i]] = firstOfNumber[numbers[i]];
    }
  }
}

} // namespace

Buffer<Index> firstEqualPoints(const Mesh& mesh) {
  Buffer<Index> first(mesh.pointCount());
  const Index shares = first.size() < 100000 ? 1 : std::min(threadCount(), 8);
  parallelFor(shares, 1, [&](Index share, Index) { findEqualInShare(mesh, share, shares, first); });
  return first;
}

} // namespace meshbridge
