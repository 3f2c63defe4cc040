// Reading $Elements in versions 1 and 2: a list of elements of any types.
#include "Core/Base/Parallel.h"
#include "Core/MSH/Read/ElementHeader.h"
#include "Core/MSH/Read/Elements.h"
#include "Core/MSH/Read/RepeatedElements.h"

namespace meshbridge::msh {
namespace {

struct BatchTask {
  const ElementBatch* batch;
  Choice chosen; ///< counted from its start
  Index cellNodes = 0;
  Index firstCell = 0;
  Index firstNode = 0;
};

/// Steps over elements, and calls visit(header, type) for each.
template <class Visit>
void skipElements(Cursor& in, Run& run, Index count, const Visit& visit) {
  for (; count > 0; --count) {
    const Header header = readHeader(in, run);
    for (int i = run.type->nodes; i > 0; --i)
      in.shortTag("a node tag");
    visit(header, *run.type);
  }
}

/// Calls take(in, run, count) for each run of chosen elements.
template <class Take>
void forChosenElements(const BatchTask& task, const Take& take) {
  Cursor in = task.batch->records;
  Run run = task.batch->run;
  Index next = 0;
  task.chosen.forEach(task.chosen.hull(), [&](Range chosen, Index) {
    skipElements(in, run, chosen.first - next, [](const Header&, const ElementType&) {});
    take(in, run, chosen.size());
    next = chosen.end;
  });
}

Index nodesOfChosen(const BatchTask& task) {
  if (task.chosen.size() == task.batch->count)
    return task.batch->cellNodes;
  Index nodes = 0;
  forChosenElements(task, [&](Cursor& in, Run& run, Index count) {
    skipElements(in, run, count,
                 [&](const Header&, const ElementType& type) { nodes += type.cellNodes(); });
  });
  return nodes;
}

/// Reads elements into some cells, and leaves `cursor` and `state` after them.
template <class T>
void readIntoCells(Cursor& cursor, Run& state, Range cells, Range nodes, const ElementInput& input,
                   Mesh& mesh, T* connectivity, ElementNumbers& numbers) {
  Cursor in = cursor; // copies can stay in registers
  Run run = state;
  Key group{-1, 0};
  GroupIndex code = Membership::none;
  Index node = nodes.first;
  for (Index cell = cells.first; cell < cells.end; ++cell) {
    const Header header = readHeader(in, run);
    const ElementType& type = *run.type;
    if (node + type.cellNodes() > nodes.end)
      failAbout(in, "the file has changed since it was opened; reload it");
    readElementNodes(in, type, header.tag, input.nodes, connectivity + node);
    node += type.cellNodes();
    const std::int32_t physical = std::abs(header.physical);
    if (group != Key(type.dimension, physical)) {
      group = {type.dimension, physical};
      code = physical == 0 ? Membership::none : input.groups.find(group);
    }
    mesh.cells.types[cell] = type.cell;
    mesh.cells.offsets.set(cell + 1, node);
    mesh.cellGroups.codes[cell] = code;
    numbers.tags[cell] = header.tag;
    numbers.physicals[cell] = physical;
    numbers.entities[cell] = header.entity;
    if (!numbers.partitions.empty())
      numbers.partitions[cell] = header.partition;
  }
  cursor = in;
  state = run;
}

void readBatch(const BatchTask& task, const ElementInput& input, Mesh& mesh,
               ElementNumbers& numbers) {
  Index cell = task.firstCell;
  Range nodes{task.firstNode, task.firstNode + task.cellNodes};
  forChosenElements(task, [&](Cursor& in, Run& run, Index count) {
    mesh.cells.connectivity.visit([&](auto& connectivity) {
      readIntoCells(in, run, {cell, cell + count}, nodes, input, mesh, connectivity.data(),
                    numbers);
    });
    cell += count;
    nodes.first = mesh.cells.offsets[cell];
  });
}

} // namespace

std::optional<ElementRuns> runsOfList(const Portions& portions) {
  ElementRuns runs;
  for (const auto& contents : portions) {
    if (!contents->sharedEntities.empty())
      return std::nullopt;
    const bool isUniform = contents->typeCounts.size() == 1 && contents->partitions.empty();
    for (ElementBatch batch : contents->elementBatches)
      if (isUniform)
        runs.add(batch.count, contents->typeCounts.begin()->first->dimension, 0);
      else
        skipElements(batch.records, batch.run, batch.count,
                     [&](const Header& header, const ElementType& type) {
                       runs.add(1, type.dimension, header.partition);
                     });
  }
  return runs;
}

ElementNumbers readElementList(const ElementInput& input, Mesh& mesh) {
  std::vector<BatchTask> tasks;
  std::set<Key> sharedEntities;
  bool hasPartitions = false;
  Index passed = 0;
  for (const auto& contents : input.portions) {
    sharedEntities.insert(contents->sharedEntities.begin(), contents->sharedEntities.end());
    hasPartitions = hasPartitions || !contents->partitions.empty();
    for (const ElementBatch& batch : contents->elementBatches) {
      const Index first = std::exchange(passed, passed + batch.count);
      tasks.push_back({&batch, input.cells != nullptr ? input.cells->within({first, passed})
                                                      : Choice({0, batch.count})});
    }
  }
  Index cells = 0;
  Index nodes = 0;
  for (BatchTask& task : tasks) {
    task.cellNodes = nodesOfChosen(task);
    task.firstCell = std::exchange(cells, cells + task.chosen.size());
    task.firstNode = std::exchange(nodes, nodes + task.cellNodes);
  }
  ElementNumbers numbers;
  mesh.cells.allocate(cells, nodes, input.nodeCount);
  mesh.cellGroups.codes.resize(cells);
  numbers.tags.resize(cells);
  numbers.physicals.resize(cells);
  numbers.entities.resize(cells);
  numbers.partitions.resize(hasPartitions ? cells : 0);
  parallelFor(sizeOf(tasks), 1, [&](Index index, Index) {
    input.context.progress(0.3 +
                           0.7 * static_cast<double>(index) / static_cast<double>(tasks.size()));
    readBatch(tasks[index], input, mesh, numbers);
  });
  if (input.mayOverlap)
    dropCopiedElements(mesh, numbers);
  if (!sharedEntities.empty())
    mergeRepeatedElements(sharedEntities, mesh, numbers);
  return numbers;
}

} // namespace meshbridge::msh
