#include "Core/Format/Series.h"

#include <unordered_set>

namespace meshbridge {
namespace {

void addNew(std::vector<ArrayInfo>& all, const std::vector<ArrayInfo>& more) {
  for (const ArrayInfo& array : more)
    if (std::none_of(all.begin(), all.end(),
                     [&](const ArrayInfo& known) { return known.name == array.name; }))
      all.push_back(array);
}

class Series : public Source {
public:
  Series(const Format& format, std::vector<std::string> paths, std::vector<double> times,
         Options options)
      : format_(format), paths_(std::move(paths)), times_(std::move(times)),
        options_(std::move(options)) {}

  Description describe(Context& context) override {
    Description all;
    all.meshChanges = true;
    std::unordered_set<std::string> groups;
    bool timesRise = true;
    bool hasTimes = false;
    for (Index file = 0; file < sizeOf(paths_); ++file) {
      context.progress(static_cast<double>(file) / static_cast<double>(paths_.size()));
      Description one = open(file, context);
      if (!times_.empty() && one.times.size() > 1)
        context.omit(
            paths_[file],
            "of its time steps only the first is read, as the series gives the file one time");
      if (!times_.empty())
        one.times.assign(1, times_[file]);
      if (file == 0) {
        all.nesting = std::move(one.nesting);
        all.enclosures = std::move(one.enclosures);
      }
      for (const std::string& group : one.groups)
        if (groups.insert(group).second)
          all.groups.push_back(group);
      addNew(all.pointArrays, one.pointArrays);
      addNew(all.cellArrays, one.cellArrays);
      for (Index step = 0; step < std::max<Index>(1, sizeOf(one.times)); ++step)
        steps_.push_back({file, step});
      timesRise = timesRise && !one.times.empty() &&
                  (all.times.empty() || one.times.front() > all.times.back());
      hasTimes = hasTimes || (!one.times.empty() && one.times.back() != 0);
      all.times.insert(all.times.end(), one.times.begin(), one.times.end());
    }
    if (!timesRise) {
      if (hasTimes)
        context.warn(paths_.front(), "the times of the series do not rise from file to file, so "
                                     "its steps are numbered from 0");
      all.times.clear();
      for (std::size_t step = 0; step < steps_.size(); ++step)
        all.times.push_back(static_cast<double>(step));
    }
    return all;
  }

  Part readMesh(const Request& request, Context& context) override {
    return sourceFor(request, context).readMesh(withinFile(request), context);
  }

  std::shared_ptr<Excerpts> excerpts(const Request& request, Context& context) override {
    return sourceFor(request, context).excerpts(excerpted_ = withinFile(request), context);
  }

  StepFields readStep(const Request& request, Context& context) override {
    return source_->readStep(withinFile(request), context);
  }

private:
  struct Step {
    Index file;
    Index step;
  };

  Description open(Index file, Context& context) {
    openFile_ = -1;
    source_ = format_.open(paths_[file], options_);
    Description description = source_->describe(context);
    openFile_ = file;
    return description;
  }

  Source& sourceFor(const Request& request, Context& context) {
    if (const Index file = steps_.at(request.step).file; file != openFile_)
      open(file, context);
    return *source_;
  }

  Request withinFile(Request request) const {
    request.step = steps_.at(request.step).step;
    return request;
  }

  const Format& format_;
  std::vector<std::string> paths_;
  std::vector<double> times_; ///< empty if the files tell
  Options options_;
  std::vector<Step> steps_;
  std::unique_ptr<Source> source_;
  Index openFile_ = -1;
  Request excerpted_;
};

} // namespace

std::unique_ptr<Source> openSeries(const Format& format, std::vector<std::string> paths,
                                   Options options) {
  return openSeries(format, std::move(paths), {}, std::move(options));
}

std::unique_ptr<Source> openSeries(const Format& format, std::vector<std::string> paths,
                                   std::vector<double> times, Options options) {
  return std::make_unique<Series>(format, std::move(paths), std::move(times), std::move(options));
}

} // namespace meshbridge
