#include "Core/Base/Text.h"
#include "Core/H5M/ModelFields.h"
#include "Core/H5M/TagText.h"

#include <fmt/core.h>

namespace meshbridge::h5m {
namespace {

using Strings = std::vector<std::string>;

bool isOfGroups(const Tag& tag) {
  return tags::isNumbering(tag.name) || tag.name == tags::name || tag.name == tags::longName;
}

/// Whether a format that has only groups loses anything of the sets.
bool saysMoreThanGroups(const Model& model) {
  return !model.sets.children.items.empty() || !model.sets.parents.items.empty() ||
         std::any_of(model.tags.begin(), model.tags.end(), [](const Tag& tag) {
           return !tag.onSets.owners.empty() && !isOfGroups(tag) && tag.name != tags::globalId &&
                  tag.name != tags::category;
         });
}

Strings showLinks(const Lists<Index>& links, Index firstId) {
  Strings texts(links.size());
  for (Index set = 0; set < links.size(); ++set)
    for (const Index other : links[set])
      texts[set].append(texts[set].empty() ? "" : " ").append(std::to_string(firstId + other));
  return texts;
}

void addSetTable(const Regions& regions, Fields& fields) {
  const Sets& sets = regions.model().sets;
  const Index firstId = regions.model().ids.firstId(Entity::Set);
  Buffer<Index> ids;
  Buffer<Index> sizes;
  Strings setKinds(sets.size());
  Strings groups(sets.size());
  for (Index set = 0; set < sets.size(); ++set) {
    const SetFacts& facts = regions.facts()[set];
    ids.push_back(firstId + set);
    sizes.append(std::array{facts.nodes, facts.cells, facts.sets});
    setKinds[set] = facts.geometry >= 0 ? kinds::geometry.at(facts.geometry) : kinds::nameless;
    if (sets.inTree[set] || regions.isFileSet(set))
      setKinds[set] = sets.inTree[set] ? treeKind : "File set";
  }
  for (GroupIndex group = regions.size() - 1; group >= 0; --group) {
    setKinds[regions.setOf(group)] = regions.groups()[group].kind;
    groups[regions.setOf(group)] = regions.groups()[group].name;
  }
  const Role role = saysMoreThanGroups(regions.model()) ? Role::Structure : Role::Bookkeeping;
  fields.add({arrays::setId, 1, std::move(ids), role});
  fields.add({arrays::setKind, 1, std::move(setKinds), Role::Bookkeeping});
  fields.add({arrays::setGroup, 1, std::move(groups), Role::Bookkeeping});
  fields.add({arrays::setSizes, 3, std::move(sizes), Role::Bookkeeping});
  fields.add({arrays::setFlags, 1, sets.flags, Role::Bookkeeping});
  if (!sets.children.items.empty())
    fields.add({arrays::setChildren, 1, showLinks(sets.children, firstId), Role::Bookkeeping});
  if (!sets.parents.items.empty())
    fields.add({arrays::setParents, 1, showLinks(sets.parents, firstId), Role::Bookkeeping});
}

void addTags(const Model& model, UniqueNames& names, Fields& fields) {
  Strings table;
  for (const Tag& tag : model.tags) {
    std::array<std::string, TagEntries> entries;
    entries[Link] = tags::escape(tag.name);
    entries[Numbers] =
        fmt::format("{} {} {} {} {} {:d} {:d} {:d}", static_cast<int>(tag.type.kind),
                    static_cast<int>(tag.type.scalar), tag.type.width, tag.type.bits,
                    static_cast<int>(tag.storage), tag.isVariable, tag.isHandle, tag.isStale);
    entries[Default] = tag.defaultValue ? showValue(tag, tag.defaultValue->bytes()) : "";
    if (tag.globalValue && tag.meshArray.empty())
      entries[Global] = showValue(tag, tag.globalValue->bytes());
    entries[PointArray] = tag.pointArray;
    entries[CellArray] = tag.cellArray;
    entries[MeshArray] = tag.meshArray;
    if (!tag.onSets.owners.empty()) {
      Strings column(model.sets.size());
      for (Index i = 0; i < tag.onSets.owners.size(); ++i)
        column[tag.onSets.owners[i]] = showValue(tag, tag.onSets.bytes[i]);
      entries[SetColumn] = names.claim("Set:" + toUtf8(tag.name));
      fields.add({entries[SetColumn], 1, std::move(column), Role::Bookkeeping});
    }
    table.insert(table.end(), entries.begin(), entries.end());
  }
  if (!table.empty())
    fields.add({arrays::tagTable, 1, std::move(table), Role::Bookkeeping});
}

/// Rows of an owner, a first id and a count, in 32 bits where they fit.
template <class RunsOf>
void addRuns(const char* name, Index owners, const RunsOf& runsOf, const IdSpace& ids,
             Fields& fields) {
  Index rows = 0;
  for (Index owner = 0; owner < owners; ++owner)
    rows += sizeOf(runsOf(owner));
  IndexArray(3 * rows, std::max(owners, ids.lastId())).visit([&]<class T>(Buffer<T>& values) {
    T* at = values.data();
    for (Index owner = 0; owner < owners; ++owner)
      for (const Run run : runsOf(owner))
        for (const Index value : {owner, run.first, run.count})
          *at++ = static_cast<T>(value);
    if (rows > 0)
      fields.add({name, 3, std::move(values), Role::Bookkeeping});
  });
}

} // namespace

bool isRestatedByGroups(const Regions& regions) {
  const Model& model = regions.model();
  if (regions.size() != model.sets.size() || saysMoreThanGroups(model))
    return false;
  for (const Tag& tag : model.tags)
    if (tag.isStale || (!tag.onSets.owners.empty() && !isOfGroups(tag)))
      return false;
  std::vector<bool> seen(model.sets.size());
  for (GroupIndex index = 0; index < regions.size(); ++index) {
    const Group& group = regions.groups()[index];
    const Index set = regions.setOf(index);
    const SetFacts& facts = regions.facts()[set];
    if (seen[set] || !tags::isNumbering(group.kind) || model.sets.flags[set] != Sets::unique ||
        facts.sets + (group.holdsPoints ? facts.cells : facts.nodes) > 0)
      return false;
    seen[set] = true;
  }
  return true;
}

void addModelFields(const Regions& regions, bool withIds, UniqueNames names, Fields& meshFields) {
  const Model& model = regions.model();
  if (model.sets.size() > 0)
    addSetTable(regions, meshFields);
  addTags(model, names, meshFields);
  if (!withIds)
    return;
  Buffer<Index> ranges;
  for (const Segment& segment : model.ids.segments())
    ranges.append(std::array<Index, 4>{segment.ids.first, segment.ids.count,
                                       static_cast<Index>(segment.entity), segment.dimension});
  meshFields.add({arrays::idRanges, 4, std::move(ranges), Role::Bookkeeping});
  const auto contentsOf = [&](Index set) {
    return model.sets.inTree[set] ? std::span<const Run>() : model.sets.contents[set];
  };
  const auto coverageOf = [&](Index tag) { return std::span<const Run>(model.tags[tag].coverage); };
  addRuns(arrays::setContents, model.sets.size(), contentsOf, model.ids, meshFields);
  addRuns(arrays::tagRanges, sizeOf(model.tags), coverageOf, model.ids, meshFields);
}

} // namespace meshbridge::h5m
