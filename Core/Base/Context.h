#pragma once

#include "Core/Base/Export.h"

#include <functional>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

namespace meshbridge {

/// Carries warnings and progress out of a read or a write. Safe to use from several threads.
class MESHBRIDGE_EXPORT Context {
public:
  /// Gets the fraction done, on the thread that made the Context; returns false to abort.
  using Observer = std::function<bool(double)>;

  Context() = default;
  explicit Context(Observer observer) : observer_(std::move(observer)) {}

  /// Records "file: message", once however often it is said.
  void warn(const std::string& file, const std::string& message);
  /// The same, about something that the file has and the mesh lacks.
  void omit(const std::string& file, const std::string& message);
  /// Takes over the warnings of another Context.
  void repeat(const Context& other);
  const std::vector<std::string>& warnings() const { return warnings_; }
  /// How many of the warnings are about omissions.
  int omissions() const;

  /// Reports progress from 0 to 1. Throws Aborted if the user asked to stop.
  void progress(double fraction);

private:
  struct Remark {
    std::string file;
    std::string message;
    bool isOmission;
  };
  void record(Remark remark);

  Observer observer_;
  std::thread::id owner_ = std::this_thread::get_id();
  double reported_ = -1;
  std::mutex mutex_;
  std::vector<std::string> warnings_;
  std::vector<Remark> remarks_; ///< what each of the warnings was made from
};

} // namespace meshbridge
