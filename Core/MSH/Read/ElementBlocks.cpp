// $Elements in version 4: blocks of one type and entity.
#include "Core/Base/Parallel.h"
#include "Core/MSH/ArrayNames.h"
#include "Core/MSH/Read/Elements.h"
#include "Core/MSH/Read/RepeatedElements.h"
#include "Core/MSH/Read/Sections.h"

#include <fmt/core.h>

namespace meshbridge::msh {
namespace {

constexpr const char* elementsAnnounced = "the elements that it announces";

/// A block with what its cells have in common, and where they go.
struct Task {
  const ElementBlock* block;
  Index firstId = 0;
  Index count = 0; ///< of those that are read
  std::int32_t entity = 0;
  std::int32_t physical = 0;
  std::int32_t partition = 0;
  std::int32_t code = Membership::none;
  bool isGhost = false;
  Index firstCell = 0;
  Index firstNode = 0;
};

bool isGhostBlock(const Contents& contents, const ElementBlock& block) {
  return contents.ghostEntities.contains(block.entity.second) &&
         !contents.entities.contains(block.entity);
}

Task makeTask(const Contents& contents, const ElementBlock& block, const PhysicalGroups& groups,
              Membership& membership) {
  Task task{.block = &block, .entity = block.entity.second};
  task.isGhost = isGhostBlock(contents, block);
  const auto found = contents.entities.find(block.entity);
  if (found == contents.entities.end())
    return task;
  const Entity& entity = found->second;
  if (entity.parent && entity.parent->first == block.entity.first)
    task.entity = entity.parent->second;
  task.partition = entity.partition;
  task.physical = entity.physicals.empty() ? 0 : entity.physicals.front();
  thread_local std::vector<GroupIndex> indices;
  indices.clear();
  for (const std::int32_t physical : entity.physicals)
    indices.push_back(groups.find({block.entity.first, physical}));
  task.code = membership.encode(indices);
  return task;
}

/// Calls visit(contents, block) for the blocks of the whole mesh. Of several partitions, each has
/// ghosts of the others' elements, and repeats the entities on its seams.
template <class Visit>
void forEachBlock(const Portions& portions, const Visit& visit) {
  std::map<Key, const Contents*> homes;
  for (const auto& contents : portions)
    for (const ElementBlock& block : contents->elementBlocks)
      if (portions.size() == 1 || contents->partitionCount == 0 ||
          (!isGhostBlock(*contents, block) &&
           homes.try_emplace(block.entity, contents.get()).first->second == contents.get()))
        visit(*contents, block);
}

std::vector<Task> listTasks(const ElementInput& input, const Choice& cells,
                            Membership& membership) {
  std::vector<Task> tasks;
  tasks.reserve(input.portions.front()->elementBlocks.size());
  Index passed = 0;
  forEachBlock(input.portions, [&](const Contents& contents, const ElementBlock& block) {
    const Index first = std::exchange(passed, passed + block.count);
    if (const Index count = cells.countIn({first, passed}); count > 0) {
      tasks.push_back(makeTask(contents, block, input.groups, membership));
      tasks.back().firstId = first;
      tasks.back().count = count;
    }
  });
  return tasks;
}

template <class T>
[[gnu::noinline]] Cursor readRecords(Cursor in, const ElementType& type, Index count,
                                     const TagMap& nodes, Index* tags, T* connectivity) {
  const int cellNodes = type.cellNodes();
  for (Index i = 0; i < count; ++i) {
    const Index tag = in.tag("an element tag");
    tags[i] = tag;
    readElementNodes(in, type, tag, nodes, connectivity + i * cellNodes);
  }
  return in;
}

void findGhostOwners(const Contents& contents, ElementNumbers& numbers) {
  const TagMap ghosts(contents.ghostTags);
  for (Index cell = 0; cell < numbers.ghosts.size(); ++cell)
    if (const Index ghost = ghosts.find(numbers.tags[cell]); ghost >= 0)
      numbers.partitions[cell] = contents.ghostOwners[ghost];
}

/// Tells each task where its cells go, and makes room for them.
void allocate(std::vector<Task>& tasks, const ElementInput& input, bool hasGhosts, Mesh& mesh,
              ElementNumbers& numbers) {
  Index cells = 0;
  Index nodes = 0;
  for (Task& task : tasks) {
    task.firstCell = std::exchange(cells, cells + task.count);
    task.firstNode = std::exchange(nodes, nodes + task.count * task.block->type->cellNodes());
  }
  mesh.cells.allocate(cells, nodes, input.nodeCount);
  mesh.cellGroups.codes.resize(cells);
  numbers.tags.resize(cells);
  numbers.physicals.resize(input.request.wantsCellArray(arrays::physicalTag) ? cells : 0);
  numbers.entities.resize(input.request.wantsCellArray(arrays::entityTag) ? cells : 0);
  numbers.partitions.resize(input.portions.front()->partitionCount > 0 || hasGhosts ? cells : 0);
  numbers.ghosts.resize(hasGhosts ? cells : 0);
}

void readTask(const Task& task, const Choice& cells, const TagMap& nodes, Mesh& mesh,
              ElementNumbers& numbers) {
  const Index first = task.firstCell;
  const ElementType& type = *task.block->type;
  mesh.cells.setRun(first, task.count, type.cell, type.cellNodes(), task.firstNode);
  Cursor in = task.block->records;
  Index next = task.firstId;
  cells.forEach({next, next + task.block->count}, [&](Range chosen, Index cell) {
    if (chosen.first > next)
      in.skip({.tags = 1 + type.nodes}, chosen.first - next, elementsAnnounced);
    next = chosen.end;
    mesh.cells.connectivity.visit([&](auto& connectivity) {
      in = readRecords(in, type, chosen.size(), nodes, &numbers.tags[cell],
                       &connectivity[task.firstNode + (cell - first) * type.cellNodes()]);
    });
  });
  const auto fill = [&]<class T>(Buffer<T>& values, auto value) {
    if (!values.empty())
      std::fill_n(&values[first], task.count, static_cast<T>(value));
  };
  fill(mesh.cellGroups.codes, task.code);
  fill(numbers.physicals, task.physical);
  fill(numbers.entities, task.entity);
  fill(numbers.partitions, task.partition);
  fill(numbers.ghosts, task.isGhost);
}

} // namespace

void failUnknownNode(Cursor in, Index element, Index node) {
  in.fail(fmt::format("element {} uses node {}, which $Nodes does not define", element, node));
}

void scanElementBlocks(Cursor& in, Contents& contents, Context& context) {
  contents.hasElements = true;
  beginIndexedValues(in, contents.indices);
  const Index blocks = in.count("the number of element blocks");
  const Index announced = in.size("the number of elements");
  in.skip({.tags = in.encoding().version == 41 ? 2 : 0}, 1, "the section's header");
  Index total = 0;
  for (Index block = 0; block < blocks; ++block) {
    const Key entity = readBlockEntity(in);
    const int id = in.integer("an element type");
    const ElementType* type = findType(id);
    if (type == nullptr)
      in.fail(describeUnknownType(id));
    const Index count = in.count("the number of elements in a block");
    for (Index done = 0; done < count; done += blockSize) {
      contents.elementBlocks.push_back({in, std::min(blockSize, count - done), type, entity});
      in.skip({.tags = 1 + type->nodes}, contents.elementBlocks.back().count, elementsAnnounced);
    }
    if (const auto found =
            contents.partitionCount > 0 ? contents.entities.find(entity) : contents.entities.end();
        count > 0 && found != contents.entities.end() && found->second.parent &&
        found->second.parent->first == entity.first)
      contents.partitions.insert(found->second.partition);
    contents.typeCounts[type] += count;
    total += count;
  }
  if (total != announced)
    context.warn(
        in.file().path(),
        fmt::format("$Elements announces {} elements, but its blocks hold {}", announced, total));
}

std::optional<ElementRuns> runsOfBlocks(const Portions& portions) {
  ElementRuns runs;
  bool hasGhosts = false;
  forEachBlock(portions, [&](const Contents& contents, const ElementBlock& block) {
    const auto entity = contents.entities.find(block.entity);
    runs.add(block.count, block.type->dimension,
             entity != contents.entities.end() ? entity->second.partition : 0);
    hasGhosts = hasGhosts || isGhostBlock(contents, block);
  });
  return hasGhosts ? std::nullopt : std::optional(std::move(runs));
}

ElementNumbers readElementBlocks(const ElementInput& input, Mesh& mesh) {
  const Choice all({0, INT64_MAX});
  const Choice& cells = input.cells != nullptr ? *input.cells : all;
  ElementNumbers numbers;
  std::vector<Task> tasks = listTasks(input, cells, mesh.cellGroups);
  const bool hasGhosts =
      std::any_of(tasks.begin(), tasks.end(), [](const Task& task) { return task.isGhost; });
  allocate(tasks, input, hasGhosts, mesh, numbers);
  parallelFor(sizeOf(tasks), 1 + sizeOf(tasks) / 1024, [&](Index first, Index end) {
    input.context.progress(0.3 + 0.7 * static_cast<double>(tasks[first].firstCell) /
                                     static_cast<double>(mesh.cellCount()));
    for (Index index = first; index < end; ++index)
      readTask(tasks[index], cells, input.nodes, mesh, numbers);
  });
  if (hasGhosts)
    findGhostOwners(*input.portions.front(), numbers);
  if (input.mayOverlap)
    dropCopiedElements(mesh, numbers);
  return numbers;
}

} // namespace meshbridge::msh
