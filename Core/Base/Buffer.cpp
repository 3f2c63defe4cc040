#include "Core/Base/Buffer.h"

#include <cstring>
#include <malloc.h>
#include <new>
#include <numeric>
#include <sys/mman.h>

namespace meshbridge {

void* reallocate(void* block, Index count, std::size_t itemSize) {
  if (count < 0 || static_cast<std::size_t>(count) > PTRDIFF_MAX / itemSize)
    throw std::bad_alloc();
  const std::size_t size = std::max<std::size_t>(count * itemSize, 1);
  void* result = std::realloc(block, size);
  if (result == nullptr)
    throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  // Faulting in small pages costs more than parsing into them. The advice covers the whole block,
  // because a mapping split by it could not be grown in place.
  constexpr std::uintptr_t page = 4096;
  if (size >= (std::size_t{2} << 20)) {
    const std::uintptr_t lead = reinterpret_cast<std::uintptr_t>(result) % page;
    madvise(static_cast<char*>(result) - lead, malloc_usable_size(result) + lead, MADV_HUGEPAGE);
  }
#endif
  return result;
}

Buffer<Index> identity(Index count) {
  Buffer<Index> ids(count);
  std::iota(ids.begin(), ids.end(), Index{0});
  return ids;
}

} // namespace meshbridge
