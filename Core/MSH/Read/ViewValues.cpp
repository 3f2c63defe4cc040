#include "Core/MSH/Read/ViewValues.h"

#include "Core/Base/Error.h"
#include "Core/Base/Limits.h"
#include "Core/Base/Parallel.h"
#include "Core/Base/Text.h"
#include "Core/MSH/Read/NodeWeights.h"
#include "Core/MSH/Read/Sections.h"
#include "Core/Operations/Doubles.h"

#include <atomic>
#include <fmt/core.h>

namespace meshbridge::msh {
namespace {

Index findCell(const Targets& targets, Index tag) {
  const Index entry = targets.elements.find(tag);
  return entry < 0 || targets.cellOfElement.empty() ? entry : targets.cellOfElement[entry];
}

void requireEnd(Cursor in) {
  if (!in.isBinary() && !in.word().empty())
    in.fail("the data section holds more entries than it announces");
}

/// Reads $NodeData or $ElementData. Returns the number of entries with an unknown tag.
Index readEntries(const DataSection& section, const Targets& targets, Buffer<double>& values) {
  const int components = section.components;
  Cursor scan = section.records;
  std::optional<WordIndex> index;
  if (!scan.isBinary() && section.count > blockSize)
    scan.useIndex(&index.emplace(scan.position(), scan.position() + scan.rest().size()));
  std::vector<Cursor> starts;
  for (Index done = 0; done < section.count; done += blockSize) {
    starts.push_back(scan);
    scan.skip({.integers = 1, .reals = components}, std::min(blockSize, section.count - done),
              "the entries that it announces");
  }
  requireEnd(scan);

  std::atomic<Index> unknown = 0;
  parallelFor(section.count, blockSize, [&](Index first, Index end) {
    Cursor in = starts[first / blockSize];
    Index strays = 0;
    for (Index entry = first; entry < end; ++entry) {
      const Index tag = in.shortTag("a tag");
      const Index item =
          section.place == Place::Node ? targets.nodes.find(tag) : findCell(targets, tag);
      strays += item < 0 ? 1 : 0;
      for (int i = 0; i < components; ++i)
        if (const double value = in.real("a value"); item >= 0)
          values[item * components + i] = value;
    }
    unknown += strays;
  });
  return unknown;
}

/// The same for $ElementNodeData, into a tuple for each entry of the connectivity.
Index readElementNodes(const Contents& contents, const DataSection& section, const Targets& targets,
                       Buffer<double>& values, Context& context) {
  const Cells& cells = targets.cells;
  const int components = section.components;
  std::map<std::tuple<CellType, int, int>, NodeWeights> cache;
  std::vector<double> record;
  Cursor in = section.records;
  Index unknown = 0;
  for (Index left = section.count; left > 0; --left) {
    const Index tag = in.shortTag("an element tag");
    const int count = in.integer("the number of nodes");
    record.resize(in.checkCount(saturatedProduct(count, components), "the number of values"));
    for (double& value : record)
      value = in.real("a value");
    const Index cell = findCell(targets, tag);
    unknown += cell < 0 ? 1 : 0;
    if (cell < 0)
      continue;
    const CellType type = cells.types[cell];
    const auto [entry, isNew] = cache.try_emplace({type, cells.nodeCount(cell), count});
    NodeWeights& weights = entry->second;
    if (isNew) {
      const auto basis = contents.bases.find({section.scheme, infoOf(type).linear});
      weights = weighNodes(type, cells.nodeCount(cell), count,
                           basis != contents.bases.end() ? &basis->second : nullptr);
      if (weights.terms.empty())
        in.fail(fmt::format("element {} has values for {} nodes, which fit no {}", tag, count,
                            infoOf(infoOf(type).linear).name));
      if (weights.losesDetail)
        context.omit(contents.file.path(), excerpt(section.name) +
                                               " has values where its cells have no nodes, and is "
                                               "shown in less detail than it was saved");
    }
    double* tuple = &values[cells.offsets[cell] * components];
    for (const auto& terms : weights.terms)
      for (int i = 0; i < components; ++i) {
        double sum = 0;
        for (const auto& [node, weight] : terms)
          sum += weight * record[static_cast<std::size_t>(node) * components + i];
        *tuple++ = sum;
      }
  }
  requireEnd(in);
  return unknown;
}

Buffer<double> averageAtNodes(const Buffer<double>& values, int components,
                              const Targets& targets) {
  Buffer<double> means(targets.nodeCount * components, missing);
  Buffer<std::int32_t> counts(means.size(), 0);
  const IndexArray& connectivity = targets.cells.connectivity;
  for (Index entry = 0; entry < connectivity.size(); ++entry)
    for (int i = 0; i < components; ++i) {
      const double value = values[entry * components + i];
      const Index at = connectivity[entry] * components + i;
      // A running mean keeps equal values exact.
      if (!std::isnan(value))
        means[at] = ++counts[at] == 1 ? value : means[at] + (value - means[at]) / counts[at];
    }
  return means;
}

} // namespace

Field readView(const View& view, double time, const Targets& targets, Context& context) {
  const Index entries = targets.cells.connectivity.size();
  const Index items = view.place == Place::Node      ? targets.nodeCount
                      : view.place == Place::Element ? targets.cellCount
                                                     : entries;
  const InputFile& file = view.steps.begin()->second.front().first->file;
  if (const Index most = std::max({items, entries, targets.nodeCount});
      view.components > 9 &&
      saturatedProduct(8 * most, view.components) > limits::expandedBytes(file.size()))
    throw Error(file.path(),
                fmt::format("{} would take {} x {} values, far more than the file holds",
                            excerpt(view.name), most, view.components));
  Buffer<double> values = filled(items * view.components, missing);

  const auto next = view.isSteady() ? view.steps.end() : view.steps.upper_bound(time);
  if (next != view.steps.begin())
    for (const auto& [contents, section] : std::prev(next)->second) {
      const Index unknown = view.place == Place::ElementNode
                                ? readElementNodes(*contents, *section, targets, values, context)
                                : readEntries(*section, targets, values);
      contents->file.checkUnchanged();
      if (unknown > 0 && (view.place == Place::Node || !targets.isPiece))
        context.warn(contents->file.path(),
                     fmt::format("{} has values for {} {} that the mesh lacks", excerpt(view.name),
                                 unknown, view.place == Place::Node ? "nodes" : "elements"));
    }

  if (view.place == Place::ElementNode && !targets.unshared) {
    values = averageAtNodes(values, view.components, targets);
    context.omit(file.path(), excerpt(view.name) + " has values of its own in each element, which "
                                                   "are averaged at the nodes; turn on "
                                                   "UnsharePoints to see its jumps");
  }
  Field field{view.name, view.components, narrowedIfExact(std::move(values), view.type)};
  if (view.place == Place::Node && targets.unshared) {
    Buffer<Index> nodes(entries);
    for (Index entry = 0; entry < entries; ++entry)
      nodes[entry] = targets.cells.connectivity[entry];
    field.values = field.values.gather(nodes, view.components);
  }
  return field;
}

} // namespace meshbridge::msh
