#pragma once

#include "Core/Base/Export.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <initializer_list>
#include <new>
#include <span>
#include <type_traits>
#include <utility>

namespace meshbridge {

/// Counts, indices and file offsets.
using Index = std::int64_t;

/// The size of a container as an Index.
template <class Container>
constexpr Index sizeOf(const Container& container) {
  return static_cast<Index>(container.size());
}

/// realloc() that asks for huge pages on large blocks and throws std::bad_alloc.
MESHBRIDGE_EXPORT void* reallocate(void* block, Index count, std::size_t itemSize);

/// A growable array in malloc() memory, which VTK can adopt. New items are not initialised.
template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

public:
  using value_type = T;

  Buffer() = default;
  explicit Buffer(Index count) { resize(count); }
  Buffer(Index count, T value) { resize(count, value); }
  explicit Buffer(std::span<const T> values) { append(values); }
  Buffer(std::initializer_list<T> values) { append({values.begin(), values.size()}); }
  Buffer(const Buffer& other) { append(other); }
  Buffer(Buffer&& other) noexcept { swap(other); }
  Buffer& operator=(Buffer other) noexcept {
    swap(other);
    return *this;
  }
  ~Buffer() { std::free(data_); }

  Index size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T* data() { return data_; }
  const T* data() const { return data_; }
  T* begin() { return data_; }
  T* end() { return data_ + size_; }
  const T* begin() const { return data_; }
  const T* end() const { return data_ + size_; }
  T& operator[](Index i) { return data_[i]; }
  const T& operator[](Index i) const { return data_[i]; }
  T& back() { return data_[size_ - 1]; }
  const T& back() const { return data_[size_ - 1]; }
  bool operator==(const Buffer& other) const {
    return std::equal(begin(), end(), other.begin(), other.end());
  }

  void reserve(Index count) {
    if (count > capacity_ || count < 0) {
      data_ = static_cast<T*>(reallocate(data_, count, sizeof(T)));
      capacity_ = count;
    }
  }
  void resize(Index count) {
    if (count > capacity_ || count < 0)
      reserve(count < 0 ? count : std::max(count, capacity_ + capacity_ / 2));
    size_ = count;
  }
  void resize(Index count, T value) {
    const Index kept = std::min(size_, count);
    resize(count);
    std::fill(begin() + kept, end(), value);
  }
  void clear() { size_ = 0; }
  void push_back(T value) {
    if (size_ == capacity_)
      reserve(2 * capacity_ + 8);
    data_[size_++] = value;
  }
  /// `values` must not be part of this buffer.
  void append(std::span<const T> values) {
    resize(size_ + sizeOf(values));
    std::copy(values.begin(), values.end(), end() - sizeOf(values));
  }
  /// Hands the memory to the caller, who must free() it.
  T* release() {
    size_ = capacity_ = 0;
    return std::exchange(data_, nullptr);
  }
  /// A large one takes no memory until it is written to.
  static Buffer zeros(Index count) {
    void* block = std::calloc(std::max<Index>(count, 1), sizeof(T));
    if (block == nullptr)
      throw std::bad_alloc();
    return adopt(static_cast<T*>(block), count);
  }
  /// Takes over `count` items of malloc() memory.
  static Buffer adopt(T* data, Index count) {
    Buffer buffer;
    buffer.data_ = data;
    buffer.size_ = buffer.capacity_ = count;
    return buffer;
  }
  void swap(Buffer& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }

private:
  T* data_ = nullptr;
  Index size_ = 0;
  Index capacity_ = 0;
};

/// 0, 1, ..., count - 1.
MESHBRIDGE_EXPORT Buffer<Index> identity(Index count);

/// values[ids[0]], values[ids[1]], ...
template <class T>
Buffer<T> gather(const Buffer<T>& values, std::span<const Index> ids) {
  Buffer<T> result(sizeOf(ids));
  for (Index i = 0; i < result.size(); ++i)
    result[i] = values[ids[i]];
  return result;
}

} // namespace meshbridge
