#include "Core/Compare/Region/Regions.h"

#include "Core/Base/Parallel.h"
#include "Core/Operations/Geometry/Sides.h"
#include "Core/Operations/Merge.h"

namespace meshbridge::compare {
namespace {

class RegionFinder {
public:
  RegionFinder(const Mesh& mesh, bool withGroups, Regions& regions)
      : mesh_(mesh), withGroups_(withGroups), regions_(regions), faceter_(mesh) {}

  void addCells() {
    Buffer<double> sizes(mesh_.cellCount());
    parallelFor(sizes.size(), 1 << 14, [&](Index first, Index end) {
      CellShape shape(mesh_);
      for (Index cell = first; cell < end; ++cell)
        sizes[cell] = shape.measure(cell);
    });
    for (Index cell = 0; cell < sizes.size(); ++cell) {
      const std::vector<Region*>& own = regionsOf(cell);
      const Index first = regions_.facets.size();
      if (dimensionOf(mesh_.cells.types[cell]) < 3)
        faceter_.append(cell, Side::whole, regions_.facets);
      for (Region* region : own) {
        region->measure += sizes[cell];
        listFacets(first, region->body);
      }
      if (own.empty())
        listFacets(first, regions_.loose);
    }
  }

  /// A side is on the rim of each region that has only one of the cells at it.
  void addRims(int dimension, const Buffer<Index>& sites) {
    std::vector<std::pair<Region*, const Side*>> uses;
    SideTable(mesh_.cells, sites, dimension, SideTable::none).forEach([&](SideTable::Match match) {
      if (match.size() == 2 && codeOf(match[0].cell()) == codeOf(match[1].cell()))
        return;
      uses.clear();
      for (const Side& side : match)
        for (Region* region : regionsOf(side.cell()))
          uses.emplace_back(region, &side);
      for (const Side& side : match) {
        const Index first = regions_.facets.size();
        for (const auto& use : uses) {
          const auto isOfRegion = [&](const auto& other) { return other.first == use.first; };
          if (use.second != &side || std::count_if(uses.begin(), uses.end(), isOfRegion) > 1)
            continue;
          if (regions_.facets.size() == first)
            faceter_.append(side.cell(), side.index(), regions_.facets);
          listFacets(first, use.first->rim);
        }
      }
    });
  }

private:
  std::int32_t codeOf(Index cell) const {
    return withGroups_ ? mesh_.cellGroups.code(cell) : Membership::none;
  }

  const std::vector<Region*>& regionsOf(Index cell) {
    const std::pair key{codeOf(cell), dimensionOf(mesh_.cells.types[cell])};
    if (last_ != nullptr && key == lastKey_)
      return *last_;
    const auto [entry, isNew] = known_.try_emplace(lastKey_ = key);
    if (isNew && key.second == regions_.dimension)
      entry->second.push_back(&regions_.all[{Regions::whole, key.second}]);
    if (isNew)
      for (const GroupIndex group : mesh_.cellGroups.decode(key.first))
        entry->second.push_back(&regions_.all[{group, key.second}]);
    return *(last_ = &entry->second);
  }

  void listFacets(Index first, Buffer<Index>& list) const {
    for (Index facet = first; facet < regions_.facets.size(); ++facet)
      list.push_back(facet);
  }

  const Mesh& mesh_;
  bool withGroups_;
  Regions& regions_;
  Faceter faceter_;
  std::map<std::pair<std::int32_t, int>, std::vector<Region*>> known_;
  std::pair<std::int32_t, int> lastKey_;
  const std::vector<Region*>* last_ = nullptr;
};

} // namespace

Regions::Regions(const Mesh& mesh, bool withGroups) : dimension(mesh.cells.dimension()) {
  RegionFinder finder(mesh, withGroups, *this);
  finder.addCells();
  std::set<int> dimensions;
  for (const auto& entry : all)
    dimensions.insert(entry.first.second);
  dimensions.erase(0);
  const Buffer<Index> sites = firstEqualPoints(mesh);
  for (const int own : dimensions)
    finder.addRims(own, sites);
}

} // namespace meshbridge::compare
