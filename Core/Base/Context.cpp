#include "Core/Base/Context.h"

#include "Core/Base/Error.h"

#include <algorithm>
#include <cmath>

namespace meshbridge {

void Context::warn(const std::string& file, const std::string& message) {
  record({file, message, false});
}

void Context::omit(const std::string& file, const std::string& message) {
  record({file, message, true});
}

void Context::repeat(const Context& other) {
  for (const Remark& remark : other.remarks_)
    record(remark);
}

int Context::omissions() const {
  return static_cast<int>(std::count_if(remarks_.begin(), remarks_.end(),
                                        [](const Remark& remark) { return remark.isOmission; }));
}

void Context::record(Remark remark) {
  constexpr std::size_t most = 100;
  const std::lock_guard lock(mutex_);
  const std::string lead = remark.file + ": ";
  if (std::find(warnings_.begin(), warnings_.end(), lead + remark.message) != warnings_.end())
    return;
  if (warnings_.size() > most) {
    remarks_.back().isOmission |= remark.isOmission;
    return;
  }
  warnings_.push_back(lead +
                      (warnings_.size() < most ? remark.message : "more warnings were left out"));
  remarks_.push_back(std::move(remark));
}

void Context::progress(double fraction) {
  if (!observer_ || std::this_thread::get_id() != owner_ || std::abs(fraction - reported_) < 0.01)
    return;
  reported_ = fraction;
  if (!observer_(std::clamp(fraction, 0.0, 1.0)))
    throw Aborted();
}

} // namespace meshbridge
