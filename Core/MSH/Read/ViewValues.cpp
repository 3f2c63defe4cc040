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
      strays += item < 0 && (!targets.allNodes || targets.allNodes->find(tag) < 0) ? 1 : 0;
      for (int i = 0; i < components; ++i)
        if (const double value = in.real("a value"); item >= 0)
          values[item * components + i] = value;
    }
    unknown += strays;
  });
  return unknown;
}

NodeWeights weightsFor(const Section& section, CellType type, int nodes, int values,
                       Context& context) {
  const Scheme* scheme = section.data->scheme.get();
  const Basis* basis = nullptr;
  if (scheme != nullptr && scheme->bases.contains(infoOf(type).linear))
    basis = &scheme->bases.at(infoOf(type).linear);
  NodeWeights weights = weighNodes(type, nodes, values, basis);
  if (weights.losesDetail)
    context.omit(section.contents->file.path(),
                 excerpt(section.data->name) + " has values where its cells have no nodes, and is "
                                               "shown in less detail than it was saved");
  return weights;
}

/// The same for $ElementNodeData, into a tuple for each entry of the connectivity.
Index readElementNodes(const Section& section, const Targets& targets, Buffer<double>& values,
                       Context& context) {
  const Cells& cells = targets.cells;
  const int components = section.data->components;
  std::map<std::tuple<CellType, int, int>, NodeWeights> cache;
  std::vector<double> record;
  Cursor in = section.data->records;
  if (section.data->scheme && section.data->scheme->isDamaged)
    in.fail("its interpolation scheme is damaged");
  Index unknown = 0;
  for (Index left = section.data->count; left > 0; --left) {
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
    if (isNew)
      weights = weightsFor(section, type, cells.nodeCount(cell), count, context);
    if (weights.terms.empty())
      in.fail(fmt::format("element {} has values for {} nodes, which fit no {}", tag, count,
                          infoOf(infoOf(type).linear).name));
    double* tuple = &values[cells.offsets[cell] * components];
    for (std::size_t node = 0; node < weights.terms.size(); ++node)
      for (int i = 0; i < components; ++i)
        *tuple++ = weights.at(node, record.data() + i, components);
  }
  requireEnd(in);
  return unknown;
}

/// Returns false, with a warning, if the section is damaged.
bool readSection(const View& view, const Section& section, const Targets& targets,
                 Buffer<double>& values, Context& context) {
  const Document& file = section.contents->file;
  Index unknown = 0;
  try {
    unknown = view.place == Place::ElementNode ? readElementNodes(section, targets, values, context)
                                               : readEntries(*section.data, targets, values);
  } catch (const Error& error) {
    file.checkUnchanged();
    context.omit(file.path(), leftOut(titleOf(*section.data), error));
    return false;
  }
  file.checkUnchanged();
  if (unknown > 0 && (view.place == Place::Node || !targets.allNodes))
    context.warn(file.path(),
                 fmt::format("{} has values for {} {} that the mesh lacks", excerpt(view.name),
                             unknown, view.place == Place::Node ? "nodes" : "elements"));
  return true;
}

/// Removes the damaged ones from `sections`. What they had given by then must go too, so the others
/// are read again.
Buffer<double> readSections(const View& view, Sections& sections, Index items,
                            const Targets& targets, Context& context) {
  for (;;) {
    Buffer<double> values = filled(items * view.components, missing);
    if (std::erase_if(sections, [&](const Section& section) {
          return !readSection(view, section, targets, values, context);
        }) == 0)
      return values;
  }
}

/// The sound sections of the last step at or before `time` that is for this mesh.
Sections sectionsAt(const View& view, double time, const Targets& targets) {
  const auto isForMesh = [&](const Section& section) {
    return section.contents->frame < 0 || targets.fitsFrame[section.contents->frame];
  };
  Sections sections;
  auto step = view.isSteady() ? view.steps.end() : view.steps.upper_bound(time);
  while (sections.empty() && step != view.steps.begin()) {
    --step;
    std::copy_if(step->second.begin(), step->second.end(), std::back_inserter(sections), isForMesh);
  }
  std::erase_if(sections, [](const Section& section) { return section.data->isDamaged; });
  return sections;
}

void requireWithinLimit(const View& view, Index tuples, const Document& file) {
  if (view.components > 9 &&
      saturatedProduct(8 * tuples, view.components) > limits::expandedBytes(file.size()))
    throw Error(file.path(),
                fmt::format("{} would take {} x {} values, far more than the file holds",
                            excerpt(view.name), tuples, view.components));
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
      if (!std::isnan(value) && (++counts[at] == 1 || value != means[at]))
        means[at] = counts[at] == 1 ? value : means[at] + (value - means[at]) / counts[at];
    }
  return means;
}

/// Whether the elements at some node disagree by more than rounding.
bool hasJumps(const Buffer<double>& values, const Buffer<double>& means, int components,
              const Targets& targets) {
  double largest = 0;
  for (const double mean : means)
    largest = std::isfinite(mean) ? std::max(largest, std::abs(mean)) : largest;
  const IndexArray& connectivity = targets.cells.connectivity;
  for (Index entry = 0; entry < connectivity.size(); ++entry)
    for (int i = 0; i < components; ++i) {
      const double value = values[entry * components + i];
      const double mean = means[connectivity[entry] * components + i];
      if (value != mean && !std::isnan(value) &&
          !(std::abs(value - mean) < 1e-10 * std::abs(value) + 1e-13 * largest))
        return true;
    }
  return false;
}

Array atUnsharedPoints(const Array& values, int components, const Targets& targets) {
  Buffer<Index> nodes(targets.cells.connectivity.size());
  for (Index entry = 0; entry < nodes.size(); ++entry)
    nodes[entry] = targets.cells.connectivity[entry];
  return values.gather(nodes, components);
}

} // namespace

std::optional<Field> readView(const View& view, double time, const Targets& targets,
                              Context& context) {
  const Index entries = targets.cells.connectivity.size();
  const Index items = view.place == Place::Node      ? targets.nodeCount
                      : view.place == Place::Element ? targets.cellCount
                                                     : entries;
  const Document& file = view.steps.begin()->second.front().contents->file;
  requireWithinLimit(view, std::max({items, entries, targets.nodeCount}), file);
  Sections sections = sectionsAt(view, time, targets);
  const bool hadSections = !sections.empty();
  Buffer<double> values = readSections(view, sections, items, targets, context);
  if (hadSections && sections.empty() && view.isSteady())
    return std::nullopt;

  if (view.place == Place::ElementNode && !targets.unshared) {
    Buffer<double> means = averageAtNodes(values, view.components, targets);
    if (hasJumps(values, means, view.components, targets))
      context.omit(file.path(), excerpt(view.name) +
                                    " has values of its own in each element, which "
                                    "are averaged at the nodes; turn on "
                                    "UnsharePoints to see its jumps");
    values = std::move(means);
  }
  Field field{view.name, view.components, narrowedIfExact(std::move(values), view.type)};
  if (view.place == Place::Node && targets.unshared)
    field.values = atUnsharedPoints(field.values, view.components, targets);
  return field;
}

} // namespace meshbridge::msh
