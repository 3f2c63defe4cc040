// The sections about groups, entities, partitions and periodic links.
#include "Core/MSH/Read/Sections.h"

#include <fmt/core.h>

namespace meshbridge::msh {
namespace {

std::vector<std::int32_t> readTags(Cursor& in, const char* what) {
  std::vector<std::int32_t> tags;
  for (Index left = in.count(what); left > 0; --left)
    tags.push_back(in.integer("a tag"));
  return tags;
}

/// The part of a record that plain and partitioned entities share. Returns the physical tags.
std::vector<std::int32_t> readEntity(Cursor& in, int dimension, Entity& entity) {
  const bool isPoint = dimension == 0 && in.encoding().version == 41;
  in.skip({.reals = isPoint ? 3 : 6}, 1, "an entity's coordinates");
  std::vector<std::int32_t> physicals = readTags(in, "the number of physical tags");
  if (dimension > 0)
    entity.boundary = readTags(in, "the number of bounding entities");
  std::erase(physicals, INT32_MIN);
  return physicals;
}

void readParent(Cursor& in, Entity& entity) {
  const int dimension = in.integer("a dimension");
  entity.parent = {dimension, in.integer("an entity tag")};
  const std::vector<std::int32_t> partitions = readTags(in, "the number of partitions");
  if (!partitions.empty())
    entity.partition = *std::min_element(partitions.begin(), partitions.end());
}

void joinGroups(Key key, Entity& entity, const std::vector<std::int32_t>& tags,
                Contents& contents) {
  const bool mayBeReversed =
      entity.parent || std::ranges::any_of(tags, [](std::int32_t tag) { return tag < 0; });
  std::set<std::int32_t> seen;
  for (const std::int32_t tag : tags) {
    if (tags.size() == 1 || seen.insert(std::abs(tag)).second)
      entity.physicals.push_back(std::abs(tag));
    contents.physicals.emplace_back(key.first, std::abs(tag));
    if (mayBeReversed)
      contents.signedTags.emplace(entity.parent.value_or(key), tag);
  }
}

void readEntities(Cursor& in, Contents& contents, bool partitioned) {
  std::array<Index, 4> counts{};
  for (Index& count : counts)
    count = in.count("the number of entities");
  for (int dimension = 0; dimension < 4; ++dimension)
    for (Index left = counts[dimension]; left > 0; --left) {
      const std::int32_t tag = in.integer("an entity tag");
      Entity entity;
      if (partitioned)
        readParent(in, entity);
      const std::vector<std::int32_t> physicals = readEntity(in, dimension, entity);
      // An interface repeats its parent's physical tags, which mean other groups in its dimension.
      if (!entity.parent || entity.parent->first <= dimension)
        joinGroups({dimension, tag}, entity, physicals, contents);
      contents.entities.insert_or_assign(contents.entities.end(), {dimension, tag},
                                         std::move(entity));
    }
}

/// Each version has its own way to say whether a transform follows.
bool hasTransform(Cursor& in) {
  if (in.encoding().version == 41) {
    const Index count = in.size("the number of affine values");
    if (count != 0 && count != 16)
      in.fail(fmt::format("expected 0 or 16 affine values, found {}", count));
    return count == 16;
  }
  Cursor next = in;
  const bool isAnnounced = in.isBinary() ? next.integer("the number of periodic nodes") == -1 &&
                                               next.integer("the number of periodic nodes") == -1
                                         : next.word() == "Affine";
  if (isAnnounced)
    in = next;
  return isAnnounced;
}

} // namespace

void scanPhysicalNames(Cursor& in, Contents& contents) {
  for (Index left = in.count("the number of names"); left > 0; --left) {
    Key key{-1, in.integer("a dimension")};
    // Version 2.0 has no dimension.
    Cursor next = in;
    if (toInteger(next.word())) {
      if (key.second < 0 || key.second > 3)
        in.fail(fmt::format("expected a dimension from 0 to 3, found {}", key.second));
      key = {key.second, in.integer("a physical tag")};
    }
    // A name for a negative tag is that of its group, unless the group has one already.
    const Key group{key.first, std::abs(std::max(key.second, -INT32_MAX))};
    if (const std::string name = in.name(); group == key || !contents.physicalNames.contains(group))
      contents.physicalNames[group] = name;
    if (group.first >= 0)
      contents.physicals.push_back(group);
  }
}

void scanEntities(Cursor& in, Contents& contents) {
  in.beginValues();
  readEntities(in, contents, false);
}

void scanPartitionedEntities(Cursor& in, Contents& contents) {
  in.beginValues();
  const bool isOld = in.encoding().version == 40;
  contents.partitionCount =
      isOld ? in.integer("the number of partitions") : in.size("the number of partitions");
  const char* what = "the number of ghost entities";
  for (Index left = isOld ? in.checkCount(in.integer(what), what) : in.count(what); left > 0;
       --left) {
    contents.ghostEntities.insert(in.integer("an entity tag"));
    in.integer("a partition");
  }
  readEntities(in, contents, true);
}

void scanGhostElements(Cursor& in, Contents& contents) {
  in.beginValues();
  const char* what = "the number of ghost elements";
  for (Index left = in.checkCount(in.tag(what), what); left > 0; --left) {
    const Index tag = in.tag("an element tag");
    contents.ghostOwners.push_back(in.integer("a partition"));
    contents.ghostTags.push_back(tag);
    in.skip({.integers = 1}, in.tag("the number of partitions"), "an element's partitions");
  }
}

void scanPeriodic(Cursor& in, Contents& contents) {
  if (in.encoding().version >= 40)
    in.beginValues();
  std::vector<PeriodicLink> links;
  const char* what = "the number of periodic links";
  for (Index left = in.checkCount(in.tag(what), what); left > 0; --left) {
    PeriodicLink& link = links.emplace_back();
    link.entity.first = in.dimension();
    link.entity.second = in.integer("an entity tag");
    link.master = in.integer("an entity tag");
    if (hasTransform(in))
      for (double& value : link.transform.emplace())
        value = in.real("an affine value");
    for (Index tags = 2 * in.count("the number of periodic nodes"); tags > 0; --tags)
      link.nodes.push_back(in.tag("a node tag"));
  }
  std::move(links.begin(), links.end(), std::back_inserter(contents.periodicLinks));
}

} // namespace meshbridge::msh
