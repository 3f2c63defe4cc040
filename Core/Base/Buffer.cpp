#include "Core/Base/Buffer.h"

#include "Core/Base/System/Process.h"

#include <cstring>
#include <new>
#include <numeric>

namespace meshbridge {

void* reallocate(void* block, Index count, std::size_t itemSize) {
  if (count < 0 || static_cast<std::size_t>(count) > PTRDIFF_MAX / itemSize)
    throw std::bad_alloc();
  const std::size_t size = std::max<std::size_t>(count * itemSize, 1);
  void* result = std::realloc(block, size);
  if (result == nullptr)
    throw std::bad_alloc();
  // Faulting in small pages costs more than parsing into them.
  if (size >= (std::size_t{2} << 20))
    os::adviseLargePages(result);
  return result;
}

Buffer<Index> identity(Index count) {
  Buffer<Index> ids(count);
  std::iota(ids.begin(), ids.end(), Index{0});
  return ids;
}

} // namespace meshbridge
