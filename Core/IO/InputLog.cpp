#include "Core/IO/InputLog.h"

namespace meshbridge {
namespace {

thread_local InputLog* recordingLog = nullptr;

} // namespace

InputLog::Recording::Recording(InputLog& log) : outer_(std::exchange(recordingLog, &log)) {}

InputLog::Recording::~Recording() {
  recordingLog = outer_;
}

void InputLog::note(const std::string& path) {
  if (recordingLog != nullptr && !recordingLog->stamps_.contains(path))
    recordingLog->stamps_.emplace(path, stampOf(path));
}

bool InputLog::hasChanged() const {
  return std::any_of(stamps_.begin(), stamps_.end(),
                     [](const auto& entry) { return stampOf(entry.first) != entry.second; });
}

} // namespace meshbridge
