#include "Core/MIXD/Read/Steps.h"

#include "Core/Base/Error.h"

#include <fmt/format.h>

namespace meshbridge::mixd {
namespace {

bool holdsIntegers(Content content) {
  return content == Mien || content == Mrng;
}

std::string describeMisfit(Content content, Index bytes, std::pair<Index, Index> shape) {
  constexpr std::array rows{"elements", "nodes", "elements", "nodes", "elements"};
  constexpr std::array values{"nodes", "coordinates", "faces", "degrees of freedom", "values"};
  return fmt::format("its {} bytes are no multiple of {} {} x {} {} x {} bytes", bytes, shape.first,
                     rows[content], shape.second, values[content], holdsIntegers(content) ? 4 : 8);
}

/// Bit by bit, so that NaN equals NaN.
template <class Word>
bool areEqual(Record a, Record b) {
  RawFile<Word> first(a.store->path);
  RawFile<Word> second(b.store->path);
  first.order = a.store->order;
  second.order = b.store->order;
  const Index size = a.store->recordValues;
  for (Index at = 0; at < size; at += 1 << 14) {
    const Index count = std::min<Index>(size - at, 1 << 14);
    if (first.values(a.origin() + at, count) != second.values(b.origin() + at, count))
      return false;
  }
  return true;
}

/// How many steps files of so many records make. A file of one record serves every step.
Index countSteps(const std::vector<std::pair<std::string, Index>>& counts, const std::string& path,
                 Context& context) {
  Index fewest = INT64_MAX;
  Index most = 1;
  std::vector<std::string> list;
  for (const auto& [name, records] : counts)
    if (records > 1) {
      fewest = std::min(fewest, records);
      most = std::max(most, records);
      list.push_back(fmt::format("{} has {} records", name, records));
    }
  if (fewest < most)
    context.omit(path, fmt::format("{}, so only the first {} steps are shown",
                                   fmt::join(list, ", "), fewest));
  return std::min(fewest, most);
}

} // namespace

Steps::Steps(const FileSet& files, const Sizes& sizes, Index nodeWidth, Index elementWidth,
             const Options& options, Context& context)
    : sizes_(sizes), shapes_{{{sizes.ne, sizes.kind->nodes},
                              {sizes.resultNodes, sizes.nsd},
                              {sizes.ne, sizes.kind->faceCount()},
                              {sizes.resultNodes, nodeWidth},
                              {sizes.ne, elementWidth}}} {
  for (const Paths& run : files.runs)
    addRun(run, options.flag("DropRepeatedRecords"), context);
  for (const auto& [content, option] :
       {std::pair(NodeData, "DataFiles"), {ElementData, "ElementDataFiles"}})
    if (const std::string& path = files.first(content);
        steps_.empty() && !files.runs.empty() && !options.list(option).empty() && !path.empty() &&
        shapes_[content].second > 0)
      throw Error(path, describeMisfit(content, RealFile(path).size(), shapes_[content]));
  Stores whole{};
  for (const Content content : contents)
    whole[content] = openWhole(files, content, context);
  addWhole(whole, files.whole[Mxyz], context);
}

bool Steps::changes(Content content) const {
  return std::any_of(steps_.begin(), steps_.end(),
                     [&](const Step& step) { return step[content] != steps_.front()[content]; });
}

const Store* Steps::openWhole(const FileSet& files, Content content, Context& context) {
  const std::string& path = files.whole[content];
  if (path.empty())
    return nullptr;
  if (content == NodeData || content == ElementData) {
    const Store* store = open(path, content, context);
    return store != nullptr && store->records > 0 ? store : nullptr;
  }
  const std::array records{sizes_.mienRecords, sizes_.mxyzRecords, sizes_.mrngRecords};
  const Index rows = content == Mxyz ? sizes_.nn : sizes_.ne;
  return &stores_.emplace_back(
      Store{path, {}, rows * shapes_[content].second, records.at(content), true});
}

/// Null if a record would be empty.
const Store* Steps::open(const std::string& path, Content content, Context& context) {
  Store store{path, {}, shapes_[content].first * shapes_[content].second};
  if (store.recordValues == 0)
    return nullptr;
  const auto measure = [&]<class T>(RawFile<T>&& file) {
    sizes_.settleOrder(file);
    store.order = file.order;
    store.records = file.count() / store.recordValues;
    if (store.records == 0 || file.size() != store.records * store.recordValues * Index{sizeof(T)})
      context.omit(path, fmt::format("{}, so only {} whole records are read",
                                     describeMisfit(content, file.size(), shapes_[content]),
                                     store.records));
  };
  holdsIntegers(content) ? measure(IntegerFile(path)) : measure(RealFile(path));
  return &stores_.emplace_back(std::move(store));
}

void Steps::addRun(const Paths& paths, bool dropsRepeat, Context& context) {
  Stores stores{};
  std::vector<std::pair<std::string, Index>> counts;
  for (const Content content : contents) {
    stores[content] = paths[content].empty() ? nullptr : open(paths[content], content, context);
    if (stores[content] != nullptr)
      counts.emplace_back(paths[content], stores[content]->records);
  }
  // Data on another run's mesh would be wrong.
  if (counts.empty() ||
      std::any_of(counts.begin(), counts.end(), [](const auto& one) { return one.second == 0; }))
    return;
  const Index count = countSteps(counts, counts.front().first, context);

  // A restart begins with the last state of the run before it.
  const auto repeatsLast = [&](Content content) {
    const Record last = steps_.back()[content];
    const Record first{stores[content], 0};
    if (first.store == nullptr || first.store->records == 1)
      return true;
    return last.store != nullptr && (holdsIntegers(content) ? areEqual<std::uint32_t>(last, first)
                                                            : areEqual<std::uint64_t>(last, first));
  };
  const bool repeats = dropsRepeat && count > 1 && !steps_.empty() &&
                       std::all_of(contents.begin(), contents.end(), repeatsLast);
  for (Index index = repeats ? 1 : 0; index < count; ++index) {
    // What a run lacks stays as the one before left it.
    Step step = steps_.empty() ? Step() : steps_.back();
    for (const Content content : contents)
      if (stores[content] != nullptr)
        step[content] = {stores[content], stores[content]->records > 1 ? index : 0};
    steps_.push_back(step);
  }
}

/// Fills in what no run has given.
void Steps::addWhole(const Stores& stores, const std::string& path, Context& context) {
  std::vector<std::pair<std::string, Index>> counts{{"the series of files", count()}};
  for (const Content content : contents)
    if (stores[content] != nullptr && (steps_.empty() || !has(content)))
      counts.emplace_back(contentNames[content][0], stores[content]->records);
  steps_.resize(countSteps(counts, path, context), steps_.empty() ? Step() : steps_.back());
  for (Index index = 0; index < count(); ++index)
    for (const Content content : contents)
      if (const Store* store = stores[content];
          store != nullptr && steps_[index][content].store == nullptr)
        steps_[index][content] = {store, std::min(index, store->records - 1)};
}

} // namespace meshbridge::mixd
