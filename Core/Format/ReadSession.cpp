#include "Core/Format/ReadSession.h"

#include "Core/Base/Error.h"
#include "Core/Base/Text.h"
#include "Core/Format/Framer.h"
#include "Core/IO/InputLog.h"

namespace meshbridge {
namespace {

/// The last step at or before `time`. Times come back rounded from state files and panels.
Index stepAt(const std::vector<double>& times, double time) {
  const auto next = std::lower_bound(times.begin(), times.end(), time);
  if (next == times.begin())
    return 0;
  const bool isNext = next != times.end() && *next - time <= 1e-6 * (*next - *(next - 1));
  return next - times.begin() - (isNext ? 0 : 1);
}

/// All that an open file depends on.
struct Opening {
  std::vector<std::string> paths;
  Options options;
  InputLog inputs = {};
};

} // namespace

struct ReadSession::State {
  Checklist& list(List which) { return lists.at(static_cast<std::size_t>(which)); }

  Options formatOptions() const {
    Options own = format.readOptions;
    for (const Option& option : format.readOptions)
      own.set(option.name, options.find(option.name)->value);
    return own;
  }

  void offer(const Description& description) {
    list(List::PointArrays).offer(description.pointArrays);
    list(List::CellArrays).offer(description.cellArrays);
    std::vector<ArrayInfo> groups;
    groups.reserve(description.groups.size());
    for (const std::string& name : description.groups)
      groups.push_back({name, false});
    list(List::Groups).offer(std::move(groups));
  }

  void requireOpen() const {
    if (!reader || !opening)
      throw std::logic_error("no file is open");
    options.check(paths.front());
  }

  Request request(const Demand& demand, Context& context) {
    Request result;
    result.skippedPointArrays = list(List::PointArrays).unticked();
    result.skippedCellArrays = list(List::CellArrays).unticked();
    result.groups = list(List::Groups).chosen();
    const Checklist& dimensions = list(List::Dimensions);
    for (int dimension = 0; dimension < dimensions.size(); ++dimension)
      result.dimensions.at(dimension) = dimensions.isTicked(dimensions.name(dimension));
    for (const std::string& name : dimensions.chosen())
      if (!dimensions.offers(name))
        context.warn(paths.front(), "Dimensions takes 0D, 1D, 2D and 3D, not " + excerpt(name));
    result.fixInvertedCells = options.flag("FixInvertedCells");
    const std::vector<double>& times = reader->description().times;
    if (demand.time)
      result.step = stepAt(times, *demand.time);
    if (demand.time && reader->description().hasAnyTime)
      result.time = std::clamp(*demand.time, times.front(), times.back());
    if (demand.pieces > 1) {
      result.piece = demand.piece;
      result.pieces = demand.pieces;
      result.ghostLevels = demand.ghostLevels;
    }
    return result;
  }

  const Format& format;
  WedgeSense sense;
  Options options;
  std::vector<std::string> paths = {};
  std::array<Checklist, 4> lists = {};
  std::optional<Opening> opening = {};
  std::optional<Reader> reader = {};
  std::optional<Framer> framer = {};
};

ReadSession::ReadSession(const Format& format, WedgeSense sense)
    : state_(new State{format, sense, format.readOptions}) {
  for (const Option& option : commonReadOptions())
    state_->options.declare(option);
  list(List::Dimensions).offer({{"0D"}, {"1D"}, {"2D"}, {"3D"}});
}

ReadSession::~ReadSession() = default;

std::vector<std::string>& ReadSession::paths() {
  return state_->paths;
}

Options& ReadSession::options() {
  return state_->options;
}

Checklist& ReadSession::list(List which) {
  return state_->list(which);
}

bool ReadSession::givesBlocks() const {
  return state_->options.text("OutputType") == "Blocks";
}

bool ReadSession::wasOpened() const {
  return state_->opening.has_value();
}

bool ReadSession::hasOtherPaths() const {
  return !wasOpened() || state_->opening->paths != state_->paths;
}

bool ReadSession::needsOpening() const {
  return hasOtherPaths() || state_->opening->options != state_->formatOptions() ||
         state_->opening->inputs.hasChanged();
}

void ReadSession::reload() {
  state_->opening.reset();
}

void ReadSession::open(Context& context) {
  State& state = *state_;
  state.framer.reset();
  state.reader.reset();
  state.offer({});
  Opening& opening = state.opening.emplace(Opening{state.paths, state.formatOptions()});
  try {
    const InputLog::Recording recording(opening.inputs);
    for (const std::string& path : state.paths)
      InputLog::note(path);
    state.reader.emplace(state.format, state.paths, opening.options, context);
  } catch (const Aborted&) {
    reload();
    throw;
  }
  state.framer.emplace(state.format, *state.reader, state.paths.front(), state.sense);
  state.offer(state.reader->description());
}

bool ReadSession::isOpen() const {
  return state_->reader.has_value();
}

const std::vector<double>& ReadSession::times() const {
  static const std::vector<double> none;
  return isOpen() ? state_->reader->description().times : none;
}

Mesh ReadSession::readMesh(const Demand& demand, Context& context) {
  State& state = *state_;
  state.requireOpen();
  state.framer->forgetMesh();
  return state.reader->read(state.request(demand, context), context);
}

Frame ReadSession::read(const Demand& demand, Context& context) {
  State& state = *state_;
  state.requireOpen();
  const InputLog::Recording recording(state.opening->inputs);
  return state.framer->read(state.request(demand, context),
                            {givesBlocks(), state.options.flag("ShowBookkeeping")}, context);
}

} // namespace meshbridge
