#include "Core/Base/System/Process.h"

#include <clocale>
#include <cstdint>
#include <cstdlib>
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

namespace meshbridge::os {

int processId() {
  return getpid();
}

std::string environmentVariable(const char* name) {
  const char* text = std::getenv(name);
  return text != nullptr ? text : "";
}

void discardPages(void* first, void* end) {
  const auto page = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  char* from = static_cast<char*>(first) + -reinterpret_cast<std::uintptr_t>(first) % page;
  char* to = static_cast<char*>(end) - reinterpret_cast<std::uintptr_t>(end) % page;
  if (from < to)
    madvise(from, to - from, MADV_DONTNEED);
}

void adviseLargePages([[maybe_unused]] void* block) {
#ifdef MADV_HUGEPAGE
  // The advice covers the whole block, because a mapping split by it could not be grown in place.
  constexpr std::uintptr_t page = 4096;
  const std::uintptr_t lead = reinterpret_cast<std::uintptr_t>(block) % page;
  madvise(static_cast<char*>(block) - lead, malloc_usable_size(block) + lead, MADV_HUGEPAGE);
#endif
}

double plainStringToReal(const std::string& text) {
  static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
  return strtod_l(text.c_str(), nullptr, plain);
}

} // namespace meshbridge::os
