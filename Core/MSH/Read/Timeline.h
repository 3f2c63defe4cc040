#pragma once

#include "Core/MSH/Read/Frames.h"
#include "Core/MSH/Read/Views.h"

namespace meshbridge::msh {

/// What one step of the reader shows.
struct Moment {
  double time = 0; ///< as the views have it
  Index frame = 0;
};

struct Timeline {
  std::vector<Moment> moments; ///< at least one
  std::vector<double> times;   ///< as the user sees them; none for a mesh without data
  /// The frames come one after another, each with its own data, because times cannot order them.
  bool isNumbered = false;
};

Timeline findTimeline(const std::vector<Frame>& frames, const std::vector<View>& views,
                      const std::string& path, Context& context);

} // namespace meshbridge::msh
