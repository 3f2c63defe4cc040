#pragma once

#include "Core/Base/Export.h"

#include <bit>
#include <cstdint>
#include <cstring>

namespace meshbridge {

template <class T>
T byteSwapped(T value) {
  if constexpr (sizeof(T) == 2)
    return std::bit_cast<T>(__builtin_bswap16(std::bit_cast<std::uint16_t>(value)));
  else if constexpr (sizeof(T) == 4)
    return std::bit_cast<T>(__builtin_bswap32(std::bit_cast<std::uint32_t>(value)));
  else if constexpr (sizeof(T) == 8)
    return std::bit_cast<T>(__builtin_bswap64(std::bit_cast<std::uint64_t>(value)));
  else
    return value;
}

/// Reverses the bytes of each word, in place.
MESHBRIDGE_EXPORT void swapWords(void* words, std::int64_t count, int wordSize);

template <class T>
void swapAll(T* values, std::int64_t count) {
  swapWords(values, count, sizeof(T));
}

/// Reads a value stored in the given byte order at any address.
template <class T>
T load(const char* bytes, std::endian order = std::endian::native) {
  T value;
  std::memcpy(&value, bytes, sizeof(T));
  return order == std::endian::native ? value : byteSwapped(value);
}

template <class T>
void store(char* bytes, T value, std::endian order = std::endian::native) {
  if (order != std::endian::native)
    value = byteSwapped(value);
  std::memcpy(bytes, &value, sizeof(T));
}

} // namespace meshbridge
