#pragma once

#include "Core/Base/Buffer.h"

namespace meshbridge::mir {

/// For each x, y, z a 62-bit hash, which serves as an id on which all ranks agree.
Buffer<Index> positionIds(std::span<const double> coordinates);

/// Numbers positions as they stream past, giving equal ones one number. Unlike mergePoints() it
/// never holds the unmerged points, which take several times the memory of the finished mesh.
class PointWelder {
public:
  /// Stores the number of each x, y, z. A position with a NaN equals no other.
  void add(std::span<const double> coordinates, Index* numbers);
  /// The distinct positions, in the order in which they came.
  Buffer<double> finish() { return std::move(points_); }

private:
  void grow();

  Buffer<double> points_;
  /// An open-addressing table of point numbers, with the top of their hashes to spare look-ups.
  Buffer<std::uint64_t> slots_;
};

} // namespace meshbridge::mir
