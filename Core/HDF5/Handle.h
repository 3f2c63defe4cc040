#pragma once

#include <cstdint>
#include <mutex>
#include <string>
#include <utility>

namespace meshbridge::hdf5 {

/// HDF5's hid_t, so that users of this folder need none of its headers.
using Id = std::int64_t;

/// Owns an HDF5 object of any kind. A negative id, which a failed call returns, owns nothing.
class Handle {
public:
  Handle() = default;
  explicit Handle(Id id) : id_(id) {}
  Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, -1)) {}
  Handle& operator=(Handle&& other) noexcept {
    std::swap(id_, other.id_);
    return *this;
  }
  ~Handle();

  Id id() const { return id_; }
  bool isValid() const { return id_ >= 0; }

private:
  Id id_ = -1;
};

/// While it lives, HDF5 prints no errors on this thread and loads no plugins.
class Restraint {
public:
  Restraint();
  Restraint(const Restraint&) = delete;
  Restraint& operator=(const Restraint&) = delete;
  ~Restraint();

private:
  int (*printer_)(Id, void*) = nullptr;
  void* printerData_ = nullptr;
  unsigned plugins_ = 0;
};

/// The right to call HDF5, which is seldom built for several threads.
class Access {
public:
  Access();

private:
  std::unique_lock<std::recursive_mutex> lock_;
  Restraint restraint_;
};

/// The root cause of the HDF5 call that has just failed.
std::string lastError();

} // namespace meshbridge::hdf5
