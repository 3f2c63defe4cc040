#include "Core/Operations/Volumes/Nesting.h"

#include "Core/Base/Parallel.h"
#include "Core/Operations/Geometry/DisjointSets.h"
#include "Core/Operations/Geometry/Sides.h"
#include "Core/Operations/Volumes/Rays.h"

namespace meshbridge {
namespace {

using Owners = std::vector<std::int32_t>;
constexpr std::int32_t nobody = -1;

/// Triangles of one surface that hang together by edges which no other triangle has.
struct Sheet {
  Index largest; ///< of its triangles
  Index count = 0;
  Box box = {};
  std::vector<Index> hulls = {}; ///< the closed ones that it is part of
  Index leak = -1;               ///< or else its open one
};

/// Sheets of one owner that hang together.
struct Hull {
  std::int32_t owner = nobody;
  std::vector<Index> sheets;
  bool isClosed = true;
  Box box;
};

class Nester {
public:
  Nester(Shells& shells, const std::vector<Owners>& owners) : shells_(shells), owners_(owners) {}

  void nest() {
    findSheets();
    for (Hull& hull : findHulls([&](const Sheet& sheet) { return ownersOf(sheet); }))
      if (hull.isClosed)
        addHull(std::move(hull));
    const auto poolTheRest = [](const Sheet& sheet) { return Owners(sheet.hulls.empty() ? 1 : 0); };
    for (Hull& hull : findHulls(poolTheRest)) {
      hull.owner = commonestOwner(hull);
      addHull(std::move(hull));
    }
    const Rays rays(shells_);
    std::vector<Shells::Sides> sides(sheets_.size());
    parallelFor(sizeOf(sheets_), 64, [&](Index first, Index end) {
      for (Index sheet = first; sheet < end; ++sheet)
        sides[sheet] = hullsBeside(sheets_[sheet], rays);
    });
    rebuild(sides);
  }

private:
  const Owners& ownersOf(const Sheet& sheet) const {
    return owners_[shells_.surfaceOf[sheet.largest]];
  }

  /// Also turns the triangles of each sheet like its first. Item 2t + 1 is triangle t, flipped.
  void findSheets() {
    DisjointSets alike(2 * shells_.size());
    SideTable(shells_.triangles, identity(shells_.points.size()), 2, SideTable::none)
        .forEach([&](SideTable::Match edge) {
          if (edge.size() == 2 &&
              shells_.surfaceOf[edge[0].cell()] == shells_.surfaceOf[edge[1].cell()]) {
            const Index turn = edge[0].isReversed() == edge[1].isReversed() ? 1 : 0;
            alike.join(2 * edge[0].cell(), 2 * edge[1].cell() + turn);
            alike.join(2 * edge[0].cell() + 1, 2 * edge[1].cell() + 1 - turn);
            return;
          }
          std::vector<Index>& seam = seams_.emplace_back();
          for (const Side& use : edge)
            seam.push_back(use.cell());
        });
    for (Index triangle = 0; triangle < shells_.size(); ++triangle) {
      const Index root = alike.rootOf(2 * triangle);
      if (root % 2 != 0)
        shells_.triangles.flip(triangle);
      sheetOf_.push_back(root / 2 == triangle ? sizeOf(sheets_) : sheetOf_[root / 2]);
      if (root / 2 == triangle)
        sheets_.push_back({triangle});
      Sheet& sheet = sheets_[sheetOf_.back()];
      const Simplex own = shells_.simplex(triangle);
      sheet.largest = own.size() > shells_.simplex(sheet.largest).size() ? triangle : sheet.largest;
      sheet.box.add(own.box());
      ++sheet.count;
    }
  }

  /// A member is one sheet as part of one of its owners.
  template <class OwnersOf>
  std::vector<Hull> findHulls(const OwnersOf& ownersOfSheet) const {
    std::vector<std::pair<std::int32_t, Index>> members;
    std::vector<Index> firstMember;
    for (Index sheet = 0; sheet < sizeOf(sheets_); ++sheet) {
      firstMember.push_back(sizeOf(members));
      for (const std::int32_t owner : ownersOfSheet(sheets_[sheet]))
        members.emplace_back(owner, sheet);
    }
    firstMember.push_back(sizeOf(members));

    DisjointSets joined(sizeOf(members));
    std::vector<bool> isOpen(members.size());
    for (const std::vector<Index>& seam : seams_) {
      std::map<std::int32_t, std::vector<Index>> byOwner;
      for (const Index triangle : seam)
        for (Index member = firstMember[sheetOf_[triangle]];
             member < firstMember[sheetOf_[triangle] + 1]; ++member)
          byOwner[members[member].first].push_back(member);
      for (const auto& [owner, present] : byOwner) {
        isOpen[present[0]] = isOpen[present[0]] || present.size() % 2 != 0;
        for (const Index member : present)
          joined.join(present[0], member);
      }
    }
    std::map<std::pair<std::int32_t, Index>, Hull> byRoot;
    for (Index member = 0; member < sizeOf(members); ++member) {
      const auto [owner, sheet] = members[member];
      Hull& hull = byRoot[{owner, joined.rootOf(member)}];
      hull.owner = owner;
      hull.sheets.push_back(sheet);
      hull.isClosed = hull.isClosed && !isOpen[member];
      hull.box.add(sheets_[sheet].box);
    }
    std::vector<Hull> hulls;
    hulls.reserve(byRoot.size());
    for (auto& entry : byRoot)
      hulls.push_back(std::move(entry.second));
    return hulls;
  }

  std::int32_t commonestOwner(const Hull& hull) const {
    std::map<std::int32_t, Index> counts{{nobody, 0}};
    for (const Index sheet : hull.sheets)
      for (const std::int32_t owner : ownersOf(sheets_[sheet]))
        counts[owner] += sheets_[sheet].count;
    return std::max_element(counts.begin(), counts.end(),
                            [](const auto& a, const auto& b) { return a.second < b.second; })
        ->first;
  }

  void addHull(Hull hull) {
    for (const Index sheet : hull.sheets)
      if (hull.isClosed)
        sheets_[sheet].hulls.push_back(sizeOf(hulls_));
      else
        sheets_[sheet].leak = sizeOf(hulls_);
    reachOf_[hull.owner].add(hull.box);
    hulls_.push_back(std::move(hull));
  }

  /// The closed hulls that a ray crosses an odd number of times.
  std::set<Index> hullsAround(const std::vector<Rays::Hit>& hits) const {
    std::set<Index> around;
    for (const Rays::Hit& hit : hits)
      for (const Index hull : sheets_[sheetOf_[hit.triangle]].hulls)
        if (!around.insert(hull).second)
          around.erase(hull);
    return around;
  }

  /// The hull whose volume has a point, given all that enclose it.
  std::int32_t innermost(std::vector<Index> around) const {
    const auto rank = [&](Index hull) {
      return std::tuple(-hulls_[hull].box.diagonal(), -reachOf_.at(hulls_[hull].owner).diagonal(),
                        -hull);
    };
    std::sort(around.begin(), around.end(), [&](Index a, Index b) { return rank(a) < rank(b); });
    std::vector<Index> layers;
    for (const Index hull : around)
      if (!layers.empty() && hulls_[layers.back()].owner == hulls_[hull].owner)
        layers.pop_back();
      else
        layers.push_back(hull);
    return layers.empty() ? Shells::outside : static_cast<std::int32_t>(layers.back());
  }

  Shells::Sides hullsBeside(const Sheet& sheet, const Rays& rays) const {
    if (sheet.leak >= 0)
      return {static_cast<std::int32_t>(sheet.leak), Shells::outside};
    const Simplex probe = shells_.simplex(sheet.largest);
    const std::set<Index> ahead = hullsAround(rays.cast(probe.centre(), probe.normal()));
    const std::set<Index> behind = hullsAround(rays.cast(probe.centre(), -1 * probe.normal()));
    // A hull that the sheet merely touches encloses one side of it only.
    std::vector<Index> both;
    std::set_intersection(ahead.begin(), ahead.end(), behind.begin(), behind.end(),
                          std::back_inserter(both));
    std::array around{both, both};
    for (const Index hull : sheet.hulls)
      around[ahead.contains(hull) ? 1 : 0].push_back(hull);
    return {innermost(around[0]), innermost(around[1])};
  }

  /// Makes a volume of each hull that has one, and has normals leave the one that is inside.
  void rebuild(std::vector<Shells::Sides>& sides) {
    std::vector<Shells::Surface> surfaces;
    std::map<std::pair<std::int32_t, Shells::Sides>, std::int32_t> known;
    std::vector<std::int32_t> surfaceOfSheet;
    std::vector<bool> isFlipped;
    std::vector<bool> isUnused(hulls_.size(), true);
    for (std::size_t sheet = 0; sheet < sheets_.size(); ++sheet) {
      Shells::Sides& own = sides[sheet];
      const std::vector<Index>& hulls = sheets_[sheet].hulls;
      isFlipped.push_back(
          own[0] == Shells::outside ||
          (std::count(hulls.begin(), hulls.end(), own[1]) > 0 &&
           (std::count(hulls.begin(), hulls.end(), own[0]) == 0 || own[1] < own[0])));
      if (isFlipped.back())
        std::swap(own[0], own[1]);
      if (own[0] == own[1])
        own = {Shells::outside, Shells::outside};
      for (const std::int32_t hull : own)
        if (hull != Shells::outside)
          isUnused[hull] = false;
      const std::int32_t old = shells_.surfaceOf[sheets_[sheet].largest];
      const auto [entry, isNew] = known.try_emplace({old, own}, surfaces.size());
      if (isNew)
        surfaces.push_back({own, shells_.surfaces[old].groups});
      surfaceOfSheet.push_back(entry->second);
    }
    for (Index triangle = 0; triangle < shells_.size(); ++triangle) {
      shells_.surfaceOf[triangle] = surfaceOfSheet[sheetOf_[triangle]];
      if (isFlipped[sheetOf_[triangle]])
        shells_.triangles.flip(triangle);
    }
    shells_.surfaces = std::move(surfaces);
    const std::vector<Shells::Volume> patterns = std::exchange(shells_.volumes, {});
    for (const Hull& hull : hulls_)
      shells_.volumes.push_back(hull.owner == nobody ? Shells::Volume{} : patterns[hull.owner]);
    removeVolumes(shells_, isUnused);
  }

  Shells& shells_;
  const std::vector<Owners>& owners_;
  std::vector<Sheet> sheets_;
  Buffer<Index> sheetOf_;
  /// The triangles at each edge that is not within a sheet.
  std::vector<std::vector<Index>> seams_;
  std::vector<Hull> hulls_;
  std::map<std::int32_t, Box> reachOf_; ///< by owner
};

} // namespace

void nestSurfaces(Shells& shells, const std::vector<std::vector<std::int32_t>>& ownersOfSurface) {
  Nester(shells, ownersOfSurface).nest();
}

} // namespace meshbridge
