#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Base/Export.h"

#include <memory>
#include <string_view>

namespace meshbridge {

/// A file mapped into memory. Touching a part that another program has cut off would normally
/// kill the process with SIGBUS; here it reads as zeros.
class MESHBRIDGE_EXPORT Mapping {
public:
  /// Null if the file cannot be mapped.
  static std::unique_ptr<Mapping> create(int descriptor, Index size);
  /// From now on, maps only while no other handler of SIGBUS is installed, as befits a library in
  /// a process such as Python's.
  static void respectOtherHandlers();
  Mapping(const Mapping&) = delete;
  Mapping& operator=(const Mapping&) = delete;
  ~Mapping();

  std::string_view bytes() const { return {address_, size_}; }
  bool wasCutShort() const;
  void releasePages();
  /// The same for all large mappings. Safe while other threads read them.
  static void releaseAllPages();

private:
  Mapping(char* address, std::size_t size, std::size_t slot)
      : address_(address), size_(size), slot_(slot) {}

  char* address_;
  std::size_t size_;
  std::size_t slot_;
};

} // namespace meshbridge
