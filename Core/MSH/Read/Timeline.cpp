#include "Core/MSH/Read/Timeline.h"

#include <fmt/core.h>

namespace meshbridge::msh {
namespace {

/// For each time, the frames that have data then. A file of data alone has the frame -1.
using FramesByTime = std::map<double, std::set<Index>>;

Timeline ofOneFrame(const std::vector<View>& views) {
  // A steady field shows at all times, and a time of 0 is what one gets that has none.
  std::set<double> times;
  for (const View& view : views)
    for (const auto& step : view.steps)
      if (!view.isSteady() || step.first != 0)
        times.insert(step.first);
  if (times.empty())
    times.insert(0);
  Timeline timeline;
  for (const double time : times)
    timeline.moments.push_back({time, 0});
  if (!views.empty())
    timeline.times.assign(times.begin(), times.end());
  return timeline;
}

FramesByTime framesByTime(const std::vector<View>& views) {
  FramesByTime result;
  for (const View& view : views)
    for (const auto& [time, sections] : view.steps)
      for (const Section& section : sections)
        result[time].insert(section.contents->frame);
  return result;
}

/// Nothing if two frames have one time, or if the cells of one would never show.
std::optional<Timeline> inOrderOfTime(const std::vector<Frame>& frames,
                                      const FramesByTime& byTime) {
  Timeline timeline;
  std::set<Index> shownCells;
  Index frame = 0;
  for (auto [time, present] : byTime) {
    present.erase(-1);
    if (present.size() > 1)
      return std::nullopt;
    frame = present.empty() ? frame : *present.begin();
    shownCells.insert(frames[frame].cells);
    timeline.moments.push_back({time, frame});
    timeline.times.push_back(time);
  }
  const auto isShown = [&](const Frame& one) { return shownCells.contains(one.cells); };
  return std::all_of(frames.begin(), frames.end(), isShown) ? std::optional(timeline)
                                                            : std::nullopt;
}

Timeline inOrderOfFile(Index frames, const FramesByTime& byTime) {
  std::vector<std::set<double>> timesOf(frames);
  for (const auto& [time, present] : byTime)
    for (const Index frame : present)
      timesOf[std::max<Index>(frame, 0)].insert(time);
  Timeline timeline{.isNumbered = true};
  for (Index frame = 0; frame < frames; ++frame)
    for (const double time : timesOf[frame].empty() ? std::set{0.0} : timesOf[frame]) {
      timeline.times.push_back(static_cast<double>(timeline.moments.size()));
      timeline.moments.push_back({time, frame});
    }
  return timeline;
}

} // namespace

Timeline findTimeline(const std::vector<Frame>& frames, const std::vector<View>& views,
                      const std::string& path, Context& context) {
  if (frames.size() == 1)
    return ofOneFrame(views);
  const FramesByTime byTime = framesByTime(views);
  std::optional<Timeline> timeline = inOrderOfTime(frames, byTime);
  if (!timeline) {
    context.warn(path, fmt::format("it holds {} different meshes that times do not tell apart, so "
                                   "they are shown one after another, as steps numbered from 0",
                                   frames.size()));
    return inOrderOfFile(sizeOf(frames), byTime);
  }
  std::set<Index> shown;
  for (const Moment& moment : timeline->moments)
    shown.insert(moment.frame);
  if (shown.size() < frames.size())
    context.omit(path, fmt::format("{} positions of the moving mesh have no data, and so no time, "
                                   "and are left out",
                                   frames.size() - shown.size()));
  return std::move(*timeline);
}

} // namespace meshbridge::msh
