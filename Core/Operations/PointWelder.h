#pragma once

#include "Core/Base/Buffer.h"

namespace meshbridge {

/// The hash of x, y and z, in which -0 counts as 0.
std::uint64_t hashOfPosition(const double* position);

/// Numbers positions as they stream past, giving equal ones one number. It never holds the
/// repeats, which can take several times the memory of the finished mesh.
class PointWelder {
public:
  /// Stores the number of each x, y, z. A position with a NaN equals no other.
  void add(std::span<const double> coordinates, Index* numbers);
  /// The distinct positions, in the order in which they came.
  Buffer<double> finish() { return std::move(points_); }

private:
  Index numberOf(const double* position, std::uint64_t hash);
  std::uint64_t* homeOf(std::uint64_t hash) { return slots_.data() + (hash & (slots_.size() - 1)); }
  std::uint64_t* after(std::uint64_t* slot) {
    return slot == &slots_.back() ? slots_.data() : slot + 1;
  }
  void grow();

  Buffer<double> points_;
  /// An open-addressing table of point numbers, with the top of their hashes to spare look-ups.
  Buffer<std::uint64_t> slots_;
};

} // namespace meshbridge
