#include "Core/MSH/Read/Frames.h"

#include "Core/Base/Error.h"
#include "Core/MSH/ArrayNames.h"
#include "Core/MSH/Read/Elements.h"
#include "Core/MSH/Read/Nodes.h"
#include "Core/Operations/Measure.h"

namespace meshbridge::msh {
namespace {

/// The mesh of one portion, by tags.
struct TaggedMesh {
  explicit TaggedMesh(const Portions& portions) {
    Context quiet;
    const Request request;
    const PhysicalGroups groups(portions);
    nodes = readNodes(portions, request, mesh, quiet);
    nodeTags = mesh.pointFields.find(arrays::nodeTag)->values.as<Index>();
    elementTags =
        readElements({portions, groups, nodes, mesh.pointCount(), request, quiet}, mesh).tags;
  }

  std::vector<Index> nodeTagsOf(Index cell) const {
    std::vector<Index> tags;
    mesh.cells.getNodes(cell, tags);
    for (Index& tag : tags)
      tag = nodeTags[tag];
    return tags;
  }

  Mesh mesh;
  TagMap nodes;
  std::span<const Index> nodeTags;
  Buffer<Index> elementTags;
};

Relation compareByTag(const TaggedMesh& later, const TaggedMesh& first) {
  // Gmsh writes 16 digits as text, so a copy in binary is not exactly the same.
  const Bounds bounds = boundsOf(first.mesh);
  const double tolerance = 1e-14 * (norm(bounds.low) + norm(bounds.high));
  bool adds = false;
  for (Index point = 0; point < later.mesh.pointCount(); ++point) {
    const Index twin = first.nodes.find(later.nodeTags[point]);
    adds = adds || twin < 0;
    if (twin >= 0 && norm(later.mesh.point(point) - first.mesh.point(twin)) > tolerance)
      return Relation::Contradicts;
  }
  const TagMap elements(first.elementTags);
  for (Index cell = 0; cell < later.mesh.cellCount(); ++cell) {
    const Index twin = elements.find(later.elementTags[cell]);
    adds = adds || twin < 0;
    if (twin >= 0 && later.nodeTagsOf(cell) != first.nodeTagsOf(twin))
      return Relation::Contradicts;
  }
  return adds ? Relation::Adjoins : Relation::Within;
}

bool haveSameElements(const Contents& a, const Contents& b) {
  return a.encoding == b.encoding && a.elementText == b.elementText;
}

bool isCopy(const Contents& a, const Contents& b) {
  return haveSameElements(a, b) && a.nodeText == b.nodeText;
}

Index nodeCountOf(const Contents& contents) {
  Index count = 0;
  for (const NodeBlock& block : contents.nodeBlocks)
    count += block.count;
  return count;
}

bool startWithOneNode(const Contents& a, const Contents& b) {
  const auto firstTag = [](const Contents& contents) {
    const NodeBlock& block = contents.nodeBlocks.front();
    return block.tags.value_or(block.records).tag("a node tag");
  };
  return !a.nodeBlocks.empty() && !b.nodeBlocks.empty() && firstTag(a) == firstTag(b);
}

/// Some solvers write only $Nodes again when their mesh moves.
void inheritElements(Contents& contents, const Contents& before) {
  if (contents.hasElements || contents.encoding != before.encoding ||
      nodeCountOf(contents) != nodeCountOf(before) || !startWithOneNode(contents, before))
    return;
  contents.elementText = before.elementText;
  contents.elementBlocks = before.elementBlocks;
  contents.elementBatches = before.elementBatches;
  contents.sharedEntities = before.sharedEntities;
  contents.partitions = before.partitions;
}

/// Partitions that say so need not be compared.
bool isFurtherPartition(const Contents& contents, const Frame& frame) {
  return std::all_of(frame.portions.begin(), frame.portions.end(), [&](const auto& other) {
    return contents.isPartitioned() && other->isPartitioned() && &other->file != &contents.file &&
           contents.encoding.version == other->encoding.version &&
           (contents.partitions != other->partitions || contents.partitions.empty());
  });
}

/// Adds a portion to a frame, unless it repeats a part of it. Returns whether it belongs there.
bool admit(const std::shared_ptr<Contents>& contents, Frame& frame) {
  const std::shared_ptr<Contents> last = frame.portions.back();
  const Contents& first = *frame.portions.front();
  if (isFurtherPartition(*contents, frame)) {
    frame.portions.push_back(contents);
    frame.mayOverlap = frame.mayOverlap || contents->partitions.size() > 1;
    return true;
  }
  // A mesh of a later time is not read just to learn that it differs.
  const bool isLater = frame.dated != nullptr && differInTime(*contents, *frame.dated);
  if (isLater && contents->encoding == first.encoding && startWithOneNode(*contents, first))
    return frame.portions.size() == 1 && isCopy(*contents, *frame.dated);
  if (std::any_of(frame.portions.begin(), frame.portions.end(),
                  [&](const auto& other) { return isCopy(*contents, *other); }))
    return true;
  const Relation relation = relationOf(contents, last);
  if (relation == Relation::Within) {
    // The groups may have changed in between.
    for (const auto& [key, entity] : contents->entities)
      if (contents->encoding.version == last->encoding.version)
        last->entities[key] = entity;
    return true;
  }
  if (relation == Relation::Contradicts || contents->encoding.version != last->encoding.version ||
      (relation == Relation::Adjoins && isLater))
    return false;
  frame.portions.push_back(contents);
  frame.mayOverlap = true;
  return true;
}

bool agreeIn(const Frame& a, const Frame& b, bool (*agree)(const Contents&, const Contents&)) {
  return std::equal(a.portions.begin(), a.portions.end(), b.portions.begin(), b.portions.end(),
                    [&](const auto& one, const auto& other) { return agree(*one, *other); });
}

/// Leaves out frames that repeat the one before or the first. Returns the new index of each.
std::vector<Index> dropRepeatedFrames(std::vector<Frame>& frames) {
  std::vector<Frame> distinct;
  std::vector<Index> newIndex;
  for (Frame& frame : frames) {
    const Index before = newIndex.empty() ? -1 : newIndex.back();
    if (before >= 0 && agreeIn(frame, distinct[before], isCopy)) {
      newIndex.push_back(before);
    } else if (before > 0 && agreeIn(frame, distinct.front(), isCopy)) {
      newIndex.push_back(0);
    } else {
      const bool hasMoved = before >= 0 && agreeIn(frame, distinct[before], haveSameElements);
      frame.cells = hasMoved ? distinct[before].cells : sizeOf(distinct);
      newIndex.push_back(sizeOf(distinct));
      distinct.push_back(std::move(frame));
    }
  }
  frames = std::move(distinct);
  return newIndex;
}

} // namespace

Relation relationOf(const std::shared_ptr<Contents>& later,
                    const std::shared_ptr<Contents>& first) {
  if (later->hasElements && haveSameElements(*later, *first))
    return later->nodeText == first->nodeText ? Relation::Within : Relation::Contradicts;
  try {
    return compareByTag(TaggedMesh({later}), TaggedMesh({first}));
  } catch (const Error&) {
    // A true fault shows when they are read together.
    return Relation::Leans;
  }
}

bool differInTime(const Contents& a, const Contents& b) {
  return !a.data.empty() && !b.data.empty() &&
         (a.data.front().time != b.data.front().time || a.data.front().step != b.data.front().step);
}

std::vector<Frame> findFrames(const Portions& portions) {
  std::vector<Frame> frames;
  for (const auto& contents : portions) {
    if (!contents->hasNodes)
      continue;
    if (!frames.empty())
      inheritElements(*contents, *frames.back().portions.back());
    if (frames.empty() || !admit(contents, frames.back()))
      frames.push_back({{contents}});
    contents->frame = sizeOf(frames) - 1;
    if (!contents->data.empty())
      frames.back().dated = contents.get();
  }
  const std::vector<Index> newIndex = dropRepeatedFrames(frames);
  for (const auto& contents : portions)
    if (contents->hasNodes)
      contents->frame = newIndex[contents->frame];
  for (const Frame& frame : frames)
    for (const auto& contents : frame.portions)
      contents->addsToMesh = true;
  return frames;
}

} // namespace meshbridge::msh
