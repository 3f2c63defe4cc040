// $Elements in versions 1 and 2: a list in which each element has its own type and tags.
#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/MSH/Read/Elements.h"
#include "Core/MSH/Read/RepeatedElements.h"
#include "Core/MSH/Read/Sections.h"

#include <fmt/core.h>

namespace meshbridge::msh {
namespace {

/// All of an element but its nodes.
struct Header {
  Index tag = 0;
  std::int32_t physical = 0; ///< with its sign
  std::int32_t entity = 0;
  std::int32_t partition = 0;
  bool isGhostElsewhere = false;
};

[[noreturn]] void failAbout(Cursor in, const std::string& cause) {
  in.fail(cause);
}

[[gnu::always_inline]] inline void readType(Cursor& in, Run& run) {
  const int id = in.integer("an element type");
  if (run.type == nullptr || run.type->id != id)
    run.type = findType(id);
  if (run.type == nullptr)
    failAbout(in, describeUnknownType(id));
}

/// Leaves the element's type in `run`.
[[gnu::always_inline]] inline Header readHeader(Cursor& in, Run& run) {
  const int version = in.encoding().version;
  Header header;
  while (in.isBinary() && run.left <= 0) {
    readType(in, run);
    run.left = in.integer("the number of elements in a run");
    run.tagCount = in.integer("the number of tags");
  }
  --run.left;
  header.tag = in.shortTag("an element tag");
  if (!in.isBinary()) {
    readType(in, run);
    run.tagCount = version == 10 ? 2 : in.integer("the number of tags");
  }
  // From 2.2 on, the third tag counts the partitions, and the element's own is the fourth.
  const Index partitionAt = version < 22 ? 2 : 3;
  for (Index i = 0; i < run.tagCount; ++i) {
    const std::int32_t value = in.integer("a tag");
    if (i == 0)
      header.physical = value == INT32_MIN ? 0 : value;
    else if (i == 1)
      header.entity = value;
    else if (i == partitionAt)
      header.partition = value == INT32_MIN ? 0 : std::abs(value);
    else if (i > partitionAt && value < 0)
      header.isGhostElsewhere = true;
  }
  if (version == 10 && in.integer("the number of nodes") != run.type->nodes)
    failAbout(in, fmt::format("element {} of type {} must have {} nodes", header.tag, run.type->id,
                              run.type->nodes));
  return header;
}

/// What the first pass learns of a batch.
struct Survey {
  ElementBatch batch;
  Cursor end;
  Run endRun;
  SignedTags entityGroups;
  std::set<std::int32_t> partitions;
  std::map<const ElementType*, Index> typeCounts;
  Index ghosts = 0;
};

/// The bytes of one binary element: perhaps the header of a run, its own tag, its other tags, and
/// its nodes.
struct Specimen {
  static constexpr Index runHeaderBytes = 12;

  Specimen(const char* first, const char* end, const Run& run)
      : start(first), size(end - first), tagBytes(4 * std::max<Index>(run.tagCount, 0)),
        lead(size - 4 - tagBytes - Index{4} * run.type->nodes) {}

  /// How many elements of this layout may follow. Gmsh starts a run of its own for each.
  Index mostFollowers(const Run& run) const {
    if (lead == 0)
      return run.left;
    return lead == runHeaderBytes && run.left == 0 ? INT64_MAX : 0;
  }

  /// Whether another differs only in its own tag and its nodes.
  bool resembles(const char* other) const {
    for (Index at = 0; at < lead + 4 + tagBytes; at += 4)
      if (at != lead && load<std::int32_t>(other + at) != load<std::int32_t>(start + at))
        return false;
    return true;
  }

  const char* start;
  Index size;
  Index tagBytes;
  Index lead; ///< the bytes before its own tag
};

/// Steps over at most `limit` binary elements that resemble the one just read, which began at
/// `start`. Returns their number.
Index skipAlike(Cursor& in, const char* start, Run& run, Index limit) {
  const Specimen first(start, in.position(), run);
  limit = std::min({limit, first.mostFollowers(run), sizeOf(in.rest()) / first.size});
  Index count = 0;
  while (count < limit && first.resembles(in.position() + count * first.size))
    ++count;
  in.moveTo(in.position() + count * first.size);
  if (first.lead == 0)
    run.left -= count;
  return count;
}

[[gnu::always_inline]] inline bool startsBefore(Cursor& in, const char* stop) {
  in.skipRemarks();
  return in.position() < stop;
}

[[gnu::always_inline]] inline bool haveSameTags(const Header& a, const Header& b) {
  return a.physical == b.physical && a.entity == b.entity && a.partition == b.partition;
}

/// Notes an element that differs from the one before. Returns the count of its type.
Index& noteKind(const Header& header, const ElementType* type, Survey& result) {
  result.entityGroups.insert({{type->dimension, header.entity}, header.physical});
  if (header.partition != 0)
    result.partitions.insert(header.partition);
  return result.typeCounts[type];
}

/// Surveys at most `limit` elements, of those that start before `stop`.
Survey survey(Cursor in, Run run, const char* stop, Index limit) {
  Survey result{{in, run}};
  Header last;
  const ElementType* lastType = nullptr;
  Index* typeCount = nullptr;
  Index count = 0;
  for (; count < limit && (in.isBinary() || startsBefore(in, stop)); ++count) {
    const char* start = in.position();
    const Header header = readHeader(in, run);
    for (int i = run.type->nodes; i > 0; --i)
      in.shortTag("a node tag");
    if (run.type != lastType || !haveSameTags(header, last)) {
      typeCount = &noteKind(header, run.type, result);
      last = header;
      lastType = run.type;
    }
    const Index copies = in.isBinary() ? skipAlike(in, start, run, limit - count - 1) : 0;
    count += copies;
    *typeCount += 1 + copies;
    result.ghosts += header.isGhostElsewhere ? 1 + copies : 0;
  }
  result.batch.count = count;
  for (const auto& [type, elements] : result.typeCounts)
    result.batch.cellNodes += elements * type->cellNodes();
  result.end = in;
  result.endRun = run;
  return result;
}

/// Surveys stretches of text in parallel, on the guess that each starts a line with an element.
/// Where the stretch before shows that guess to be wrong, it is surveyed again.
std::vector<Survey> surveyText(Cursor in) {
  constexpr std::size_t stretch = 1 << 19;
  const std::string_view text = in.rest();
  std::vector<Cursor> starts;
  for (std::size_t at = 0; at < text.size(); at = text.find('\n', at + stretch)) {
    starts.push_back(in);
    starts.back().moveTo(text.data() + at);
    starts.back().skipRemarks();
  }
  const auto stopOf = [&](Index i) {
    return i + 1 < sizeOf(starts) ? starts[i + 1].position() : text.data() + text.size();
  };
  std::vector<Survey> surveys(starts.size());
  parallelFor(sizeOf(starts), 1, [&](Index i, Index) {
    try {
      surveys[i] = survey(starts[i], {}, stopOf(i), INT64_MAX);
    } catch (const Error&) {
      surveys[i] = {};
    }
  });
  for (Index i = 0; i < sizeOf(starts); ++i) {
    in.skipRemarks();
    if (surveys[i].batch.records.position() != in.position())
      surveys[i] = survey(in, {}, stopOf(i), INT64_MAX);
    in = surveys[i].end;
  }
  return surveys;
}

/// Where an element starts is known only from the one before, so this runs on one thread. Most of
/// its time would go to page faults, which all threads take first.
std::vector<Survey> surveyBinary(Cursor in, Index count) {
  constexpr Index page = 4096;
  constexpr Index usualBytes = 40;
  const std::string_view likely = in.rest().substr(0, saturatedProduct(count, usualBytes));
  parallelFor(sizeOf(likely), 512 * page, [&](Index first, Index end) {
    for (Index at = first; at < end; at += page)
      static_cast<void>(*static_cast<const volatile char*>(likely.data() + at));
  });
  std::vector<Survey> surveys;
  Run run;
  for (Index done = 0; done < count; done += blockSize) {
    surveys.push_back(survey(in, run, nullptr, std::min(blockSize, count - done)));
    in = surveys.back().end;
    run = surveys.back().endRun;
  }
  return surveys;
}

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

/// In these versions, the physical tag 0 stands for none.
void findGroups(Contents& contents) {
  std::map<Key, std::int32_t> firstGroups;
  for (const auto& [entity, tag] : contents.signedTags) {
    const std::int32_t physical = std::abs(tag);
    if (physical == 0)
      continue;
    contents.physicals.emplace(entity.first, physical);
    if (firstGroups.try_emplace(entity, physical).first->second != physical)
      contents.sharedEntities.insert(entity);
  }
}

} // namespace

void scanElementList(Cursor& in, Contents& contents) {
  contents.hasElements = true;
  const Index announced = in.count("the number of elements");
  in.beginValues();
  Index total = 0;
  for (const Survey& part : in.isBinary() ? surveyBinary(in, announced) : surveyText(in)) {
    contents.elementBatches.push_back(part.batch);
    contents.partitions.insert(part.partitions.begin(), part.partitions.end());
    for (const auto& [type, count] : part.typeCounts)
      contents.typeCounts[type] += count;
    contents.signedTags.insert(part.entityGroups.begin(), part.entityGroups.end());
    total += part.batch.count;
    contents.listedGhosts += part.ghosts;
    in = part.end;
  }
  findGroups(contents);
  if (total != announced)
    in.fail(fmt::format("the {} ends after {} elements, but announces {}",
                        in.reachesFileEnd() ? "file" : "section", total, announced));
}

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
