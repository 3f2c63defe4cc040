#include "Core/IO/Context.h"

#include "Core/IO/Error.h"

#include <algorithm>
#include <cmath>

namespace meshbridge {

void Context::warn(const std::string& file, const std::string& message) {
  constexpr std::size_t most = 100;
  const std::lock_guard lock(mutex_);
  const std::string text =
      file + ": " + (warnings_.size() < most ? message : "more warnings were left out");
  if (warnings_.size() <= most &&
      std::find(warnings_.begin(), warnings_.end(), text) == warnings_.end())
    warnings_.push_back(text);
}

void Context::progress(double fraction) {
  if (!observer_ || std::this_thread::get_id() != owner_ || std::abs(fraction - reported_) < 0.01)
    return;
  reported_ = fraction;
  if (!observer_(std::clamp(fraction, 0.0, 1.0)))
    throw Aborted();
}

} // namespace meshbridge
