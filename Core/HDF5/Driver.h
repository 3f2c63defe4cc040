#pragma once

#include "Core/HDF5/Handle.h"
#include "Core/IO/OutputFile.h"

#include <exception>

namespace meshbridge::hdf5 {

/// Takes what HDF5 writes to an OutputFile. It keeps failures from HDF5, which cannot close a file
/// on a full disk, and then crashes over it when the program ends.
class Driver {
public:
  /// Without a file, what HDF5 writes goes nowhere.
  explicit Driver(const OutputFile* file);
  Driver(const Driver&) = delete;
  Driver& operator=(const Driver&) = delete;
  ~Driver() = default;

  /// Sets up a file access list. The driver must outlive the file that is made with it.
  void attachTo(Id settings);
  /// Calls `write`, which must have HDF5 write one stretch of raw data. Returns where that would
  /// have gone, and leaves the writing to the caller.
  Index findPlace(const std::function<void()>& write);
  /// Throws the first failure, if there was one.
  void check() const;
  /// Where HDF5 takes the file to end.
  Index size() const { return size_; }

private:
  struct Callbacks;

  const OutputFile* file_;
  Handle registration_;
  Index size_ = 0;
  bool findsPlace_ = false;
  Index place_ = -1;
  std::exception_ptr failure_;
};

} // namespace meshbridge::hdf5
