#include "Core/IO/Context.h"

#include "Core/IO/Error.h"

#include <algorithm>
#include <cmath>

namespace meshbridge {

void Context::warn(const std::string& file, const std::string& message) {
  record(file + ": " + message, false);
}

void Context::omit(const std::string& file, const std::string& message) {
  record(file + ": " + message, true);
}

void Context::repeat(const Context& other) {
  for (const std::string& text : other.warnings_)
    record(text, other.omissions_.contains(text));
}

void Context::record(const std::string& text, bool isOmission) {
  constexpr std::size_t most = 100;
  const std::lock_guard lock(mutex_);
  if (std::find(warnings_.begin(), warnings_.end(), text) != warnings_.end())
    return;
  if (warnings_.size() <= most)
    warnings_.push_back(warnings_.size() < most ? text : "more warnings were left out");
  if (isOmission)
    omissions_.insert(warnings_.back());
}

void Context::progress(double fraction) {
  if (!observer_ || std::this_thread::get_id() != owner_ || std::abs(fraction - reported_) < 0.01)
    return;
  reported_ = fraction;
  if (!observer_(std::clamp(fraction, 0.0, 1.0)))
    throw Aborted();
}

} // namespace meshbridge
