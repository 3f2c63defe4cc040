#include "Core/H5M/Read/Catalog.h"

#include <fmt/core.h>

namespace meshbridge::h5m {
namespace {

class SetReader {
public:
  SetReader(const hdf5::Object& tstt, const IdSpace& ids)
      : group_(tstt.group("sets")), list_(group_.dataset("list")), rows_(list_.integers()),
        ids_(ids), firstId_(ids.firstId(Entity::Set)) {}

  Sets read() const {
    Sets sets;
    for (Index set = 0; set < list_.rows(); ++set)
      sets.flags.push_back(static_cast<std::uint8_t>(flagsOf(set) & (Sets::compressed - 1)));
    sets.contents = readContents();
    sets.children = readLinks("children", 1);
    sets.parents = readLinks("parents", 2);
    return sets;
  }

private:
  Index flagsOf(Index set) const { return rows_[4 * set + 3]; }

  Lists<Index> readLists(const char* name, Index column) const {
    Lists<Index> lists;
    if (group_.has(name))
      lists.items = group_.dataset(name).integers();
    lists.ends = toEnds(list_, rows_, column, lists.items.size(), name);
    lists.items.resize(lists.ends.back());
    return lists;
  }

  [[noreturn]] void fail(const char* name, Index set, const std::string& cause) const {
    group_.dataset(name).fail(fmt::format("set {} {}", firstId_ + set, cause));
  }

  [[noreturn]] void failOnRun(Index set, Run run) const {
    Index id = run.first;
    while (const Segment* segment = ids_.find(id))
      id = segment->ids.end();
    if (run.count < 0)
      fail("contents", set, fmt::format("has a range of {} ids", run.count));
    fail("contents", set, fmt::format("contains the id {}, which nothing has", id));
  }

  Lists<Run> readContents() const {
    const Lists<Index> stored = readLists("contents", 0);
    Lists<Run> contents;
    contents.items.reserve(stored.items.size());
    for (Index set = 0; set < stored.size(); contents.close(), ++set) {
      const std::span<const Index> values = stored[set];
      const std::size_t step = (flagsOf(set) & Sets::compressed) != 0 ? 2 : 1;
      if (values.size() % step != 0)
        fail("contents", set, "is stored as ranges, but has an odd number of values");
      const Index start = contents.items.size();
      for (std::size_t i = 0; i < values.size(); i += step) {
        const Run run{values[i], step == 2 ? values[i + 1] : 1};
        if (!isSound(run) || run.count > ids_.lastId() || run.end() > ids_.lastId() + 1)
          failOnRun(set, run);
        appendRun(contents.items, run, start);
      }
      const std::span<const Run> runs(contents.items.begin() + start, contents.items.end());
      const auto ignore = [](const Segment&, Range) {};
      if (!ids_.split(runs, ignore))
        failOnRun(set, *std::find_if(runs.begin(), runs.end(),
                                     [&](Run run) { return !ids_.split(run, ignore); }));
    }
    return contents;
  }

  Lists<Index> readLinks(const char* name, Index column) const {
    Lists<Index> links = readLists(name, column);
    for (Index set = 0; set < links.size(); ++set)
      for (Index i = links.start(set); i < links.ends[set]; ++i) {
        const Index id = std::exchange(links.items[i], ids_.indexOf(links.items[i], Entity::Set));
        if (links.items[i] < 0)
          fail(name, set, fmt::format("has {} among its {}, which is the id of no set", id, name));
      }
    return links;
  }

  hdf5::Object group_;
  hdf5::Dataset list_;
  Buffer<Index> rows_;
  const IdSpace& ids_;
  Index firstId_;
};

} // namespace

Sets readSets(const hdf5::Object& tstt, const IdSpace& ids) {
  const Index count = ids.count(Entity::Set);
  if (count == 0)
    return {};
  // What describes a set in memory is many times its row in the file.
  tstt.file().spend("/tstt/sets", count * 512);
  return SetReader(tstt, ids).read();
}

} // namespace meshbridge::h5m
