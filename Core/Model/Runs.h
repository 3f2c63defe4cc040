#pragma once

#include "Core/Model/Array.h"

namespace meshbridge {

/// Finds the runs of items that are alike in several columns. Most meshes have few, so work for
/// each run is much less than work for each cell.
class MESHBRIDGE_EXPORT Runs {
public:
  explicit Runs(Index count) : count_(count) {}

  /// These ignore a column that is empty or of text. It must stay until forEach() has begun.
  template <class T>
  Runs& by(const Buffer<T>& values) {
    return by(values.data(), values.size() * static_cast<Index>(sizeof(T)));
  }
  Runs& by(const Array* values) { return values != nullptr ? by(values->bytes()) : *this; }

  /// Calls visit(first, end) for each run, in order.
  template <class Visit>
  void forEach(const Visit& visit) const {
    const Buffer<Index> starts = findStarts();
    for (Index run = 0; run < starts.size(); ++run)
      visit(starts[run], run + 1 < starts.size() ? starts[run + 1] : count_);
  }

private:
  struct Column {
    const char* values;
    Index size; ///< of one item
  };
  Runs& by(const void* values, Index bytes);
  bool areAlike(Index first, Index end) const;
  Buffer<Index> findStarts() const;

  Index count_;
  std::vector<Column> columns_;
};

} // namespace meshbridge
