#pragma once

#include "Core/Base/Team.h"
#include "Core/Model/Array.h"

namespace meshbridge {

/// A way for the values of this rank's items to the ranks that they are meant for, and back.
/// Items arrive in the order of their ranks, and those of one rank in its own order.
class Route {
public:
  Route(const Team& team, std::span<const std::int32_t> destinations);
  /// For items in the order of their destinations, given how many go to each.
  Route(const Team& team, Buffer<Index> counts);

  Index arrivals() const { return arrivals_; }
  /// How many come from each rank.
  const Buffer<Index>& received() const { return received_; }

  /// For each item that arrives, its `width` numbers.
  Array send(const Array& values, Index width = 1) const;
  /// The reverse.
  Array reply(const Array& values, Index width = 1) const;

  template <class T>
  Buffer<T> send(const Buffer<T>& values) const {
    Buffer<T> arrived(arrivals_);
    forward(values.data(), arrived.data(), sizeof(T));
    return arrived;
  }
  template <class T>
  Buffer<T> reply(const Buffer<T>& values) const {
    Buffer<T> answers(items_);
    backward(values.data(), answers.data(), sizeof(T));
    return answers;
  }

private:
  void announce();
  void forward(const void* values, void* arrived, Index size) const;
  void backward(const void* values, void* answers, Index size) const;

  Team team_;
  Buffer<Index> sent_;
  Buffer<Index> received_;
  Buffer<Index> order_; ///< of sending; empty if it is that of the items
  Index items_ = 0;
  Index arrivals_ = 0;
};

} // namespace meshbridge
