#include "Core/H5M/Read/Survey.h"

#include "Core/Base/Error.h"
#include "Core/Base/Text.h"
#include "Core/H5M/ModelFields.h"
#include "Core/H5M/Read/Hierarchy.h"
#include "Core/H5M/Read/ReadMesh.h"
#include "Core/H5M/Read/TagArrays.h"
#include "Core/HDF5/Unread.h"

#include <fmt/core.h>

namespace meshbridge::h5m {
namespace {

hdf5::Object openMesh(hdf5::File& file) {
  const hdf5::Object root = file.root();
  if (root.has("tstt"))
    return root.group("tstt");
  const std::vector<std::string> members = root.members();
  throw Error(file.input().path(),
              "this HDF5 file has no group /tstt, so it holds no MOAB mesh" +
                  (members.empty() ? "" : "; it starts with " + excerpt(members.front())));
}

} // namespace

Survey::Survey(hdf5::File& file)
    : catalog(readCatalog(openMesh(file))), regions(catalog.model, file.input().path()) {
  description.groups = namesOf(regions.groups());
  describeHierarchy(regions, description);
  for (const std::string_view kind : tags::numbering)
    if (std::vector<std::int32_t> numbers = numbersOfKind(regions.groups(), kind); !numbers.empty())
      (kind == tags::dirichlet ? pointArrays : cellArrays)
          .push_back({std::string(kind), std::move(numbers)});
  for (GroupArray& array : sideArrays(regions))
    cellArrays.push_back(std::move(array));
  nameArrays();
  collectMeshFields(file.root());
  decideOnIds(file.root());
}

void Survey::nameArrays() {
  for (const bool onNodes : {true, false}) {
    UniqueNames names = arrays::freeNames();
    std::vector<ArrayInfo>& offered = onNodes ? description.pointArrays : description.cellArrays;
    for (const GroupArray& array : onNodes ? pointArrays : cellArrays)
      offered.push_back({names.claim(array.name)});
    for (std::size_t i = 0; i < catalog.storage.size(); ++i) {
      Tag& tag = catalog.model.tags[i];
      const TagStorage& storage = catalog.storage[i];
      if (!(onNodes ? storage.onNodes : storage.onCells))
        continue;
      const std::string name = names.claim(toUtf8(tag.name));
      (onNodes ? tag.pointArray : tag.cellArray) = name;
      offered.push_back({name, isTicked(tag, storage)});
      if (tag.isVariable)
        names.claim(name + arrays::lengthSuffix);
    }
  }
}

void Survey::collectMeshFields(const hdf5::Object& root) {
  const auto isMesh = [](const std::string& name) { return name == "tstt"; };
  hdf5::listUnread(root, isMesh, arrays::unread, meshFields);
  for (std::size_t i = 0; i < catalog.storage.size(); ++i) {
    Tag& tag = catalog.model.tags[i];
    const TagStorage& storage = catalog.storage[i];
    if (hasMeshValue(tag, storage)) {
      tag.meshArray = meshNames.claim(toUtf8(tag.name));
      meshFields.add(meshFieldOf(tag.meshArray, tag, storage, tag.globalValue.value()));
    } else if (tag.onSets.owners.size() == 1 && regions.isFileSet(tag.onSets.owners[0]) &&
               !tags::isReservedInteger(tag.name) && !tags::isInternal(tag.name)) {
      // The table of sets has this value too, and is what gets saved.
      meshFields
          .add(meshFieldOf(meshNames.claim(toUtf8(tag.name)), tag, storage,
                           tag.toArray(tag.onSets.bytes[0])))
          .role = Role::Bookkeeping;
    }
  }
}

void Survey::decideOnIds(const hdf5::Object& root) {
  bool hasSpareNodes = false;
  for (const Table& table : catalog.tables)
    if (const Index spare = spareNodesOf(table); spare > 0) {
      hasSpareNodes = true;
      root.group(table.path.substr(1))
          .warn(fmt::format("VTK has no {} of {} nodes, so the cells use the first {}",
                            nameOf(table.topology), table.width, table.width - spare));
    }
  const std::vector<Tag>& all = catalog.model.tags;
  const bool tagsNeedIds = std::any_of(all.begin(), all.end(), [](const Tag& tag) {
    const bool hasValues =
        !(tag.pointArray + tag.cellArray).empty() || tag.globalValue || !tag.onSets.owners.empty();
    return !tag.coverage.empty() || (tag.isHandle && hasValues);
  });
  const std::vector<SetFacts>& facts = regions.facts();
  needsCellIds = hasSpareNodes || tagsNeedIds || !isRestatedByGroups(regions);
  needsNodeIds = hasSpareNodes || tagsNeedIds ||
                 (needsCellIds && std::any_of(facts.begin(), facts.end(),
                                              [](const SetFacts& set) { return set.nodes > 0; }));
}

} // namespace meshbridge::h5m
