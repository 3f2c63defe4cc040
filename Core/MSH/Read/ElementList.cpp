// Reading $Elements in versions 1 and 2: a list of elements of any types.
#include "Core/Base/Parallel.h"
#include "Core/MSH/Read/ElementHeader.h"
#include "Core/MSH/Read/Elements.h"
#include "Core/MSH/Read/RepeatedElements.h"

namespace meshbridge::msh {
namespace {

struct BatchTask {
  const ElementBatch* batch;
  Index firstCell;
  Index firstNode;
};

template <class T>
void readBatch(const BatchTask& task, const ElementInput& input, Mesh& mesh, T* connectivity,
               ElementNumbers& numbers) {
  Cursor in = task.batch->records;
  Run run = task.batch->run;
  Key group{-1, 0};
  GroupIndex code = Membership::none;
  Index node = task.firstNode;
  for (Index cell = task.firstCell, end = cell + task.batch->count; cell < end; ++cell) {
    const Header header = readHeader(in, run);
    const ElementType& type = *run.type;
    if (node + type.cellNodes() > task.firstNode + task.batch->cellNodes)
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
}

} // namespace

ElementNumbers readElementList(const ElementInput& input, Mesh& mesh) {
  std::vector<BatchTask> tasks;
  std::set<Key> sharedEntities;
  bool hasPartitions = false;
  Index cells = 0;
  Index nodes = 0;
  for (const auto& contents : input.portions) {
    sharedEntities.insert(contents->sharedEntities.begin(), contents->sharedEntities.end());
    hasPartitions = hasPartitions || !contents->partitions.empty();
    for (const ElementBatch& batch : contents->elementBatches) {
      tasks.push_back({&batch, cells, nodes});
      cells += batch.count;
      nodes += batch.cellNodes;
    }
  }
  ElementNumbers numbers;
  mesh.cells.allocate(cells, nodes, mesh.pointCount());
  mesh.cellGroups.codes.resize(cells);
  numbers.tags.resize(cells);
  numbers.physicals.resize(cells);
  numbers.entities.resize(cells);
  numbers.partitions.resize(hasPartitions ? cells : 0);
  parallelFor(sizeOf(tasks), 1, [&](Index index, Index) {
    input.context.progress(0.3 +
                           0.7 * static_cast<double>(index) / static_cast<double>(tasks.size()));
    mesh.cells.connectivity.visit([&](auto& connectivity) {
      readBatch(tasks[index], input, mesh, connectivity.data(), numbers);
    });
  });
  if (input.mayOverlap)
    dropCopiedElements(mesh, numbers);
  if (!sharedEntities.empty())
    mergeRepeatedElements(sharedEntities, mesh, numbers);
  numbers.total = mesh.cellCount();
  return numbers;
}

} // namespace meshbridge::msh
