#include "Core/H5M/Dagmc/Retag.h"

#include "Core/Base/Error.h"
#include "Core/Base/Text.h"
#include "Core/H5M/Dagmc/BuildSets.h"
#include "Core/H5M/Dagmc/Restored.h"
#include "Core/H5M/Write/SetNames.h"

namespace meshbridge::h5m {
namespace {

bool isOfVolumes(Material material) {
  return material == Material::Ordinary || material == Material::Graveyard;
}

class Retagger {
public:
  Retagger(const Regions& regions, const std::vector<std::string>& names, Losses& losses)
      : regions_(regions), names_(names), model_(regions.model()),
        firstId_(model_.ids.firstId(Entity::Set)), losses_(losses) {
    for (Index set = 0; set < model_.sets.size(); ++set)
      contents_.emplace_back(model_.sets.contents[set]);
    for (const std::string& name : names)
      ++usesOfName_[name];
  }

  Model retag() {
    // A group that keeps its name is the one that others join.
    for (const bool keepsName : {true, false})
      for (GroupIndex group = 0; group < regions_.size(); ++group)
        if (regions_.groups()[group].kind == kinds::named && isRenamed(group) != keepsName)
          renameGroup(group);
    for (GroupIndex group = 0; group < regions_.size(); ++group)
      if (regions_.groups()[group].kind != kinds::named && isRenamed(group))
        renameOther(group);
    for (const Index set : leftBehind_)
      if (contents_[set].empty())
        withdraw(set);
    storeContents();
    return std::move(model_);
  }

private:
  bool isRenamed(GroupIndex group) const { return names_[group] != regions_.groups()[group].name; }

  void rename(GroupIndex group) {
    nameDagmcSet(model_, regions_.setOf(group), names_[group], losses_);
  }

  void renameGroup(GroupIndex group) {
    const Index set = regions_.setOf(group);
    const auto [entry, isNew] = setNamed_.try_emplace(names_[group], set);
    if (!isNew) {
      contents_[entry->second].append(contents_[set]);
      normalize(contents_[entry->second]);
      withdraw(set);
    } else if (isRenamed(group)) {
      rename(group);
    }
  }

  void renameOther(GroupIndex group) {
    const std::string& name = names_[group];
    const Index set = regions_.setOf(group);
    const Material material = materialNamed(name);
    if (material == Material::None && !namesBoundary(name) && !namesProperty(name) &&
        usesOfName_[name] == 1) {
      rename(group);
      return;
    }
    if (material != Material::None && regions_.facts()[set].geometry != 3)
      throw Error("", excerpt(regions_.groups()[group].name) +
                          " is no volume, so it cannot have the material " + excerpt(name));
    if (isOfVolumes(material))
      leaveMaterials(firstId_ + set);
    Buffer<Run>& members = contents_[provideGroup(name)];
    members.push_back({firstId_ + set, 1});
    normalize(members);
  }

  void leaveMaterials(Index id) {
    for (const auto& [name, set] : setNamed_) {
      if (!isOfVolumes(materialNamed(name)))
        continue;
      Buffer<Run> others;
      for (const Run run : contents_[set]) {
        const bool hasIt = run.first <= id && id < run.end();
        appendRun(others, {run.first, hasIt ? id - run.first : run.count});
        if (hasIt) {
          appendRun(others, {id + 1, run.end() - id - 1});
          leftBehind_.insert(set);
        }
      }
      contents_[set] = std::move(others);
    }
  }

  Index provideGroup(const std::string& name) {
    const auto [entry, isNew] = setNamed_.try_emplace(name, model_.sets.size());
    if (!isNew)
      return entry->second;
    if (model_.ids.segments().back().entity != Entity::Set)
      throw Error("", "no group can be added, as the file's sets do not have its last ids; save "
                      "it as H5M first");
    addDagmcGroup(model_, name, {}, losses_);
    contents_.emplace_back();
    for (Index set = 0; set < sizeOf(regions_.facts()); ++set)
      if (regions_.isFileSet(set) && regions_.facts()[set].sets > 0)
        appendRun(contents_[set], {firstId_ + entry->second, 1});
    return entry->second;
  }

  /// The set keeps its id, so that all others do, until a save leaves it out.
  void withdraw(Index set) {
    contents_[set].clear();
    model_.sets.flags[set] = Sets::withdrawn;
    for (Tag& tag : model_.tags) {
      const TagValues values = std::exchange(tag.onSets, {});
      for (Index i = 0; i < values.owners.size(); ++i)
        if (values.owners[i] != set)
          tag.onSets.add(values.owners[i], values.bytes[i]);
    }
  }

  void storeContents() {
    Sets& sets = model_.sets;
    sets.contents = {};
    for (const Buffer<Run>& runs : contents_) {
      sets.contents.items.append(runs);
      sets.contents.close();
    }
    const Index added = sets.size() - sizeOf(sets.inTree);
    sets.inTree.resize(sets.size(), false);
    const IdSpace old = std::exchange(model_.ids, {});
    for (const Segment& segment : old.segments())
      model_.ids.add(
          {segment.ids.first, segment.ids.count + (segment.entity == Entity::Set ? added : 0)},
          segment.entity, segment.dimension);
  }

  const Regions& regions_;
  const std::vector<std::string>& names_;
  Model model_;
  Index firstId_;
  std::vector<Buffer<Run>> contents_;
  std::map<std::string, Index> usesOfName_;
  std::map<std::string, Index> setNamed_;
  std::set<Index> leftBehind_; ///< the materials that have lost a volume
  Losses& losses_;
};

} // namespace

bool retag(Mesh& mesh, const std::vector<std::string>& names, Losses& losses) {
  const Restored restored(mesh);
  if (!restored.isDagmc || sizeOf(mesh.groups) != restored.regions.size())
    return false;
  showModel(Retagger(restored.regions, names, losses).retag(), &restored.regions, mesh);
  return true;
}

} // namespace meshbridge::h5m
