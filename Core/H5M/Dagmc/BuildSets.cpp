#include "Core/H5M/Dagmc/BuildSets.h"

#include "Core/H5M/Dagmc/Restored.h"
#include "Core/H5M/ModelFields.h"
#include "Core/H5M/Write/SetNames.h"
#include "Core/Operations/GroupNumbers.h"

namespace meshbridge::h5m {
namespace {

using hdf5::ValueType;

void setCategory(Model& model, Index set, const std::string& category) {
  Tag& tag = model.tagFor(
      {tags::category, ValueType::bytes(ValueType::Opaque, tags::nameSize)}, [](const Tag& known) {
        return known.type.kind == ValueType::Opaque && !known.isVariable && known.type.width >= 8;
      });
  tag.onSets.add(set, hdf5::packTexts({category}, tag.type.width).bytes());
}

void setInteger(Model& model, Index set, const char* name, Index value) {
  Tag definition{name, ValueType::number(ScalarType::Int32)};
  definition.defaultValue = Buffer<std::int32_t>{-1};
  model.tagFor(definition, [](const Tag&) { return true; })
      .onSets.add(set, Array(Buffer<Index>{value}).converted(ScalarType::Int32).bytes());
}

/// The sets are the volumes, then the surfaces, then the groups.
class SetBuilder {
public:
  SetBuilder(const Shells& shells, Losses& losses)
      : shells_(shells), losses_(losses), firstCell_(shells.points.size() + 1),
        firstSet_(firstCell_ + shells.size()), firstSurface_(sizeOf(shells.volumes)) {}

  Mesh build() {
    addPoints();
    addVolumes();
    addSurfaces();
    addLinks();
    for (const std::string& name : groupNames_)
      addDagmcGroup(model_, name, membersOf_[name], losses_);
    model_.sets.inTree.assign(model_.sets.size(), false);
    model_.ids.add({1, shells_.points.size()}, Entity::Node);
    model_.ids.add({firstCell_, shells_.size()}, Entity::Cell, 2);
    model_.ids.add({firstSet_, model_.sets.size()}, Entity::Set);
    showModel(model_, nullptr, mesh_);
    return std::move(mesh_);
  }

private:
  void addPoints() {
    Buffer<double> coordinates;
    Buffer<Index> ids;
    for (const Vec3& p : shells_.points) {
      coordinates.append(std::array{p.x, p.y, p.z});
      ids.append(std::array{ids.size() / 2 + 1, checkNumberOf(ids.size() / 2 + 1)});
    }
    mesh_.points = std::move(coordinates);
    mesh_.pointFields.add({arrays::nodeIds, 2, std::move(ids), Role::Bookkeeping});
  }

  Index addGeometry(int dimension, Index id, std::span<const Run> members) {
    const Index set = model_.sets.add(members);
    setCategory(model_, set, kinds::geometry.at(dimension));
    setInteger(model_, set, tags::dimension, dimension);
    setInteger(model_, set, tags::globalId, id);
    return set;
  }

  void join(const std::vector<std::string>& groups, Index set) {
    for (const std::string& name : groups) {
      if (!membersOf_.contains(name))
        groupNames_.push_back(name);
      appendRun(membersOf_[name], {firstSet_ + set, 1});
    }
  }

  void addVolumes() {
    for (const Shells::Volume& volume : shells_.volumes) {
      const Index set = addGeometry(3, volume.id, {});
      join(volume.materials, set);
      join(volume.properties, set);
    }
  }

  void addSurfaces() {
    std::vector<Buffer<Index>> trianglesOf(shells_.surfaces.size());
    for (Index triangle = 0; triangle < shells_.size(); ++triangle)
      trianglesOf[shells_.surfaceOf[triangle]].push_back(triangle);
    GroupNumbers numbers(1);
    std::vector<bool> keepsId;
    for (const Shells::Surface& surface : shells_.surfaces)
      keepsId.push_back(numbers.keep(surface.id));
    Tag senses{tags::senses, ValueType::number(ScalarType::UInt64, 2)};
    senses.isHandle = true;
    for (std::size_t index = 0; index < shells_.surfaces.size(); ++index) {
      const Shells::Surface& surface = shells_.surfaces[index];
      if (trianglesOf[index].empty())
        continue;
      const Index set = addGeometry(2, keepsId[index] ? surface.id : numbers.takeAfterLast(),
                                    addTriangles(trianglesOf[index]));
      Buffer<std::uint64_t> handles;
      for (const std::int32_t side : surface.sides)
        handles.push_back(side == Shells::outside ? 0 : firstSet_ + side);
      senses.onSets.add(set, Array(std::move(handles)).bytes());
      sidesOfSurface_.push_back(surface.sides);
      join(surface.groups, set);
    }
    model_.tags.push_back(std::move(senses));
    Buffer<Index> ids = identity(shells_.size());
    for (Index& id : ids)
      id += firstCell_;
    mesh_.cellFields.add({arrays::cellIds, 1, std::move(ids), Role::Bookkeeping});
  }

  /// Returns their ids, and those of their nodes.
  Buffer<Run> addTriangles(const Buffer<Index>& triangles) {
    Buffer<Run> members{{firstCell_ + mesh_.cellCount(), triangles.size()}};
    for (const Index triangle : triangles) {
      mesh_.cells.addFrom(shells_.triangles, triangle);
      for (int i = 0; i < 3; ++i)
        members.push_back({shells_.triangles.node(triangle, i) + 1, 1});
    }
    normalize(members);
    return members;
  }

  void addLinks() {
    std::vector<std::set<Index>> children(model_.sets.size());
    std::vector<std::set<Index>> parents(model_.sets.size());
    for (Index surface = 0; surface < sizeOf(sidesOfSurface_); ++surface)
      for (const std::int32_t volume : sidesOfSurface_[surface])
        if (volume != Shells::outside) {
          children[volume].insert(firstSurface_ + surface);
          parents[firstSurface_ + surface].insert(volume);
        }
    for (const auto& [links, lists] :
         {std::pair(&children, &model_.sets.children), std::pair(&parents, &model_.sets.parents)}) {
      *lists = {};
      for (const std::set<Index>& own : *links) {
        lists->items.append(std::vector(own.begin(), own.end()));
        lists->close();
      }
    }
  }

  const Shells& shells_;
  Losses& losses_;
  Index firstCell_;
  Index firstSet_;
  Index firstSurface_; ///< among the sets
  Mesh mesh_;
  Model model_;
  std::vector<Shells::Sides> sidesOfSurface_;
  std::vector<std::string> groupNames_;
  std::map<std::string, Buffer<Run>> membersOf_;
};

} // namespace

Mesh meshOfShells(const Shells& shells, Losses& losses) {
  return SetBuilder(shells, losses).build();
}

Index addDagmcGroup(Model& model, const std::string& name, std::span<const Run> members,
                    Losses& losses) {
  const Index set = model.sets.add(members);
  setCategory(model, set, kinds::named);
  nameDagmcSet(model, set, name, losses);
  return set;
}

} // namespace meshbridge::h5m
