#include "Core/Format/Ranks/Route.h"

#include <cstring>
#include <numeric>

namespace meshbridge {

Route::Route(const Team& team, std::span<const std::int32_t> destinations)
    : team_(team), sent_(team.size(), 0) {
  for (const std::int32_t rank : destinations)
    ++sent_[rank];
  if (!std::is_sorted(destinations.begin(), destinations.end())) {
    Buffer<Index> next(team.size());
    std::exclusive_scan(sent_.begin(), sent_.end(), next.begin(), Index{0});
    order_.resize(sizeOf(destinations));
    for (Index item = 0; item < order_.size(); ++item)
      order_[next[destinations[item]]++] = item;
  }
  announce();
}

Route::Route(const Team& team, Buffer<Index> counts) : team_(team), sent_(std::move(counts)) {
  announce();
}

void Route::announce() {
  const Buffer<Index> one(team_.size(), 1);
  received_.resize(team_.size());
  team_.exchange(reinterpret_cast<const char*>(sent_.data()), one,
                 reinterpret_cast<char*>(received_.data()), one, sizeof(Index));
  items_ = std::accumulate(sent_.begin(), sent_.end(), Index{0});
  arrivals_ = std::accumulate(received_.begin(), received_.end(), Index{0});
}

void Route::forward(const void* values, void* arrived, Index size) const {
  const char* out = static_cast<const char*>(values);
  Buffer<char> sorted(order_.size() * size);
  for (Index i = 0; i < order_.size(); ++i)
    std::memcpy(&sorted[i * size], out + order_[i] * size, size);
  team_.exchange(order_.empty() ? out : sorted.data(), sent_, static_cast<char*>(arrived),
                 received_, size);
}

void Route::backward(const void* values, void* answers, Index size) const {
  char* in = static_cast<char*>(answers);
  Buffer<char> sorted(order_.size() * size);
  team_.exchange(static_cast<const char*>(values), received_, order_.empty() ? in : sorted.data(),
                 sent_, size);
  for (Index i = 0; i < order_.size(); ++i)
    std::memcpy(in + order_[i] * size, &sorted[i * size], size);
}

Array Route::send(const Array& values, Index width) const {
  Array arrived(values.type(), arrivals_ * width);
  forward(values.bytes().data(), arrived.bytes().data(), width * byteSize(values.type()));
  return arrived;
}

Array Route::reply(const Array& values, Index width) const {
  Array answers(values.type(), items_ * width);
  backward(values.bytes().data(), answers.bytes().data(), width * byteSize(values.type()));
  return answers;
}

} // namespace meshbridge
