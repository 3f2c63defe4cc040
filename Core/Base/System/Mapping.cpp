#include "Core/Base/System/Mapping.h"

#include <array>
#include <atomic>
#include <csignal>
#include <mutex>
#include <sys/mman.h>
#include <unistd.h>

namespace meshbridge {
namespace {

struct Slot {
  std::atomic<char*> begin;
  std::atomic<std::size_t> size;
  std::atomic<bool> cutShort;
};

// A fixed table, because the signal handler can neither lock nor allocate.
std::array<Slot, 4096> slots;
std::mutex slotsMutex;
struct sigaction previousAction;
std::size_t pageSize = 0;
std::atomic<bool> respectsOthers = false;

void onBusError(int number, siginfo_t* info, void* /*context*/) {
  char* const address = static_cast<char*>(info->si_addr);
  for (Slot& slot : slots) {
    char* const begin = slot.begin;
    if (begin == nullptr || address < begin || address >= begin + slot.size)
      continue;
    const std::size_t kept = (address - begin) / pageSize * pageSize;
    slot.cutShort = true;
    if (mmap(begin + kept, slot.size - kept, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1,
             0) != MAP_FAILED)
      return;
  }
  // Not ours: whoever handled the signal before gets it.
  sigaction(SIGBUS, &previousAction, nullptr);
  raise(number);
}

bool hasOtherHandler() {
  struct sigaction current {};
  sigaction(SIGBUS, nullptr, &current);
  return current.sa_sigaction != onBusError && current.sa_handler != SIG_DFL;
}

/// Done for every mapping, since other libraries install handlers too.
void installHandler() {
  struct sigaction current {};
  sigaction(SIGBUS, nullptr, &current);
  if (current.sa_sigaction == onBusError)
    return;
  pageSize = sysconf(_SC_PAGESIZE);
  struct sigaction action {};
  action.sa_sigaction = onBusError;
  action.sa_flags = SA_SIGINFO;
  sigaction(SIGBUS, &action, &previousAction);
}

} // namespace

void Mapping::respectOtherHandlers() {
  respectsOthers = true;
}

std::unique_ptr<Mapping> Mapping::create(int descriptor, Index size) {
  const std::lock_guard lock(slotsMutex);
  const auto free = std::find_if(slots.begin(), slots.end(),
                                 [](const Slot& slot) { return slot.begin == nullptr; });
  if (free == slots.end() || (respectsOthers && hasOtherHandler()))
    return nullptr;
  void* address = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
  if (address == MAP_FAILED)
    return nullptr;
  installHandler();
  free->size = size;
  free->cutShort = false;
  free->begin = static_cast<char*>(address);
  return std::unique_ptr<Mapping>(new Mapping(free->begin, size, free - slots.begin()));
}

Mapping::~Mapping() {
  const std::lock_guard lock(slotsMutex);
  slots[slot_].begin = nullptr;
  munmap(address_, size_);
}

bool Mapping::wasCutShort() const {
  return slots[slot_].cutShort;
}

void Mapping::releasePages() {
  madvise(address_, size_, MADV_DONTNEED);
}

void Mapping::releaseAllPages() {
  constexpr std::size_t large = 1 << 22;
  const std::lock_guard lock(slotsMutex);
  for (const Slot& slot : slots)
    if (slot.begin != nullptr && slot.size >= large)
      madvise(slot.begin, slot.size, MADV_DONTNEED);
}

} // namespace meshbridge
