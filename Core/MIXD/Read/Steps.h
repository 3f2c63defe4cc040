#pragma once

#include "Core/MIXD/Sizes.h"

#include <deque>

namespace meshbridge::mixd {

/// A file of records. A series may have more files than a process may keep open, so it is closed.
struct Store {
  std::string path;
  std::endian order = std::endian::big;
  Index recordValues = 0;
  Index records = 0;
  /// It is one of the files that Sizes keeps open.
  bool isOpen = false;
};

struct Record {
  const Store* store = nullptr;
  Index index = 0;

  Index origin() const { return index * store->recordValues; }
  bool operator==(const Record&) const = default;
};

/// Calls use(file) with the file of a record. `open` is the one of that content that Sizes has.
template <class T, class Use>
auto withFile(Record record, const RawFile<T>* open, const Use& use) {
  if (record.store->isOpen)
    return use(*open);
  RawFile<T> file(record.store->path);
  file.order = record.store->order;
  return use(std::as_const(file));
}

/// The record of each content that each time step shows.
class Steps {
public:
  /// The widths are the values of a node and of an element in the data.
  Steps(const FileSet& files, const Sizes& sizes, Index nodeWidth, Index elementWidth,
        const Options& options, Context& context);
  Steps(const Steps&) = delete;
  Steps& operator=(const Steps&) = delete;
  ~Steps() = default;

  Index count() const { return sizeOf(steps_); }
  /// Without a store if the step has none.
  Record at(Index step, Content content) const { return steps_.at(step)[content]; }
  bool has(Content content) const { return steps_.back()[content].store != nullptr; }
  bool changes(Content content) const;

private:
  using Step = std::array<Record, contents.size()>;
  using Stores = std::array<const Store*, contents.size()>;

  const Store* openWhole(const FileSet& files, Content content, Context& context);
  const Store* open(const std::string& path, Content content, Context& context);
  void addRun(const Paths& paths, bool dropsRepeat, Context& context);
  void addWhole(const Stores& stores, const std::string& path, Context& context);

  const Sizes& sizes_;
  /// The rows of a record, and the values of a row.
  std::array<std::pair<Index, Index>, contents.size()> shapes_;
  std::deque<Store> stores_;
  std::vector<Step> steps_;
};

} // namespace meshbridge::mixd
