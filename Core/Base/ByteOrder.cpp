#include "Core/Base/ByteOrder.h"

namespace meshbridge {
namespace {

template <class Word>
[[gnu::always_inline]] inline void swapEach(char* bytes, std::int64_t count) {
  for (std::int64_t i = 0; i < count; ++i)
    store(bytes + i * sizeof(Word), byteSwapped(load<Word>(bytes + i * sizeof(Word))));
}

} // namespace

// Plain x86-64 cannot shuffle the bytes of a vector.
#if defined(__x86_64__) && !defined(__clang__)
[[gnu::target_clones("avx2", "default")]]
#endif
void swapWords(void* words, std::int64_t count, int wordSize) {
  char* bytes = static_cast<char*>(words);
  if (wordSize == 2)
    swapEach<std::uint16_t>(bytes, count);
  else if (wordSize == 4)
    swapEach<std::uint32_t>(bytes, count);
  else if (wordSize == 8)
    swapEach<std::uint64_t>(bytes, count);
}

} // namespace meshbridge
