#pragma once

#include "Core/JMesh/JData/Node.h"

namespace meshbridge::jmesh {

/// Gathers the values of nested arrays, one at a time, and works out their shape and type.
class Collector {
public:
  void open();
  void close();
  int depth() const { return static_cast<int>(counts_.size()); }

  void addInteger(Index value);
  void addUnsigned(std::uint64_t value);
  void addReal(double value);
  /// Counts a value that the caller keeps.
  void addOther();
  /// Adds a whole array as one element.
  void addArray(const NdArray& array);

  /// Integers come as Int32 if all fit; any real number makes all values Float64.
  NdArray finish();

private:
  void addLevel(const NdArray& array, std::size_t level, Index& next);
  void addValues(const Array& values, Index first, Index end);
  void becomeReal();

  std::vector<Index> counts_; ///< of the elements of each open array
  Shape shape_;
  int valueDepth_ = -1;
  bool hasUnlikeRows_ = false;
  bool isMixed_ = false;
  Index size_ = 0;
  Buffer<Index> rowEnds_;

  Buffer<Index> integers_;
  Buffer<double> reals_;
  bool isReal_ = false;
  bool hasNegative_ = false;
  bool hasHuge_ = false; ///< `integers_` holds the bits of unsigned values
};

} // namespace meshbridge::jmesh
