// The first pass over $Elements in versions 1 and 2.
#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Base/ThreadCount.h"
#include "Core/MSH/Read/ElementHeader.h"
#include "Core/MSH/Read/Sections.h"

namespace meshbridge::msh {
namespace {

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
  const auto stopOf = [&](Index i) {
    return i + 1 < sizeOf(starts) ? starts[i + 1].position() : text.data() + text.size();
  };
  std::vector<Survey> surveys;
  // Finding all starts at once would bring the whole file into memory.
  for (std::size_t at = 0; at < text.size();) {
    const Index done = sizeOf(surveys);
    for (; at < text.size() && sizeOf(starts) <= done + Index{16} * threadCount();
         at = text.find('\n', at + stretch)) {
      starts.push_back(in);
      starts.back().moveTo(text.data() + at);
      starts.back().skipRemarks();
    }
    surveys.resize(starts.size() - (at < text.size() ? 1 : 0));
    parallelFor(sizeOf(surveys) - done, 1, [&](Index i, Index) {
      try {
        surveys[done + i] = survey(starts[done + i], {}, stopOf(done + i), INT64_MAX);
      } catch (const Error&) {
        surveys[done + i] = {};
      }
    });
  }
  for (Index i = 0; i < sizeOf(starts); ++i) {
    in.skipRemarks();
    if (surveys[i].batch.records.position() != in.position())
      surveys[i] = survey(in, {}, stopOf(i), INT64_MAX);
    in = surveys[i].end;
  }
  return surveys;
}

/// Where an element starts is known only from the one before, so this runs on one thread. Most of
/// its time would go to page faults, which all threads take first, unless memory matters more.
std::vector<Survey> surveyBinary(Cursor in, Index count) {
  constexpr Index page = 4096;
  constexpr Index usualBytes = 40;
  const std::string_view likely = in.rest().substr(0, saturatedProduct(count, usualBytes));
  parallelFor(isOneOfSeveralRanks() ? 0 : sizeOf(likely), 512 * page, [&](Index first, Index end) {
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

/// In these versions, the physical tag 0 stands for none.
void findGroups(Contents& contents) {
  std::map<Key, std::int32_t> firstGroups;
  for (const auto& [entity, tag] : contents.signedTags) {
    const std::int32_t physical = std::abs(tag);
    if (physical == 0)
      continue;
    contents.physicals.emplace_back(entity.first, physical);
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

} // namespace meshbridge::msh
