#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Base/Export.h"

#include <limits>

namespace meshbridge {

/// Indices, stored in 32 bits as long as they fit.
class MESHBRIDGE_EXPORT IndexArray {
public:
  IndexArray() = default;
  IndexArray(Buffer<std::int32_t> values) : narrow_(std::move(values)) {}
  IndexArray(Buffer<std::int64_t> values) : isWide_(true), wide_(std::move(values)) {}
  /// `count` values, not initialised, none of which will exceed `largest`.
  IndexArray(Index count, Index largest) : isWide_(largest > narrowLimit) { resize(count); }

  bool isWide() const { return isWide_; }
  Index size() const { return isWide_ ? wide_.size() : narrow_.size(); }
  Index operator[](Index i) const { return isWide_ ? wide_[i] : narrow_[i]; }

  /// The value must fit the present width.
  void set(Index i, Index value) {
    if (isWide_)
      wide_[i] = value;
    else
      narrow_[i] = static_cast<std::int32_t>(value);
  }
  void push_back(Index value) {
    if (value > narrowLimit)
      widen();
    if (isWide_)
      wide_.push_back(value);
    else
      narrow_.push_back(static_cast<std::int32_t>(value));
  }
  void resize(Index count) { isWide_ ? wide_.resize(count) : narrow_.resize(count); }
  void widen();
  /// Compares the values, whatever their width.
  bool operator==(const IndexArray& other) const;

  /// Calls `visitor` with the Buffer of 32- or 64-bit integers, for tight loops.
  template <class Visitor>
  decltype(auto) visit(Visitor&& visitor) {
    return isWide_ ? visitor(wide_) : visitor(narrow_);
  }
  template <class Visitor>
  decltype(auto) visit(Visitor&& visitor) const {
    return isWide_ ? visitor(wide_) : visitor(narrow_);
  }

  static constexpr Index narrowLimit = std::numeric_limits<std::int32_t>::max();

private:
  bool isWide_ = false;
  Buffer<std::int32_t> narrow_;
  Buffer<std::int64_t> wide_;
};

} // namespace meshbridge
