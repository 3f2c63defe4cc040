#include "Core/Operations/Volumes/Inventory.h"

#include "Core/Operations/Volumes/Materials.h"

#include <fmt/core.h>

namespace meshbridge {

Inventory::Inventory(const Shells& shells) {
  const Closure closure(shells);
  std::map<std::string, std::size_t> known;
  for (std::size_t volume = 0; volume < shells.volumes.size(); ++volume) {
    const std::string material = shells.volumes[volume].material();
    const VolumeFigures& own = closure.volumes[volume];
    volumes.push_back({shells.volumes[volume].id, material, densityIn(material), 1, own});
    const auto [place, isNew] = known.try_emplace(material, materials.size());
    if (isNew)
      materials.push_back({0, material, densityIn(material), 0, {}});
    Entry& total = materials[place->second];
    ++total.count;
    total.figures.size += own.size;
    total.figures.area += own.area;
    total.figures.openEdges += own.openEdges;
    total.figures.box.add(own.box);
  }
}

Fields Inventory::table() const {
  std::vector<std::string> titles;
  std::vector<std::string> names;
  Buffer<Index> ids;
  Buffer<std::uint8_t> closed;
  std::array<Buffer<double>, 4> columns;
  for (const std::vector<Entry>* entries : {&volumes, &materials})
    for (const auto& [id, material, density, count, figures] : *entries) {
      titles.push_back(entries == &volumes
                           ? fmt::format("Volume {}", id)
                           : fmt::format("Total of {} volume{}", count, count == 1 ? "" : "s"));
      names.push_back(material);
      ids.push_back(id);
      closed.push_back(figures.isClosed() ? 1 : 0);
      const auto [low, high] = figures.box.isEmpty() ? Box{{}, {}} : figures.box;
      columns[0].push_back(density.value_or(NAN));
      columns[1].push_back(figures.size);
      columns[2].push_back(figures.area);
      columns[3].append(std::array{low.x, high.x, low.y, high.y, low.z, high.z});
    }
  Fields fields;
  fields.add({"Name", 1, std::move(titles)});
  fields.add({"Volume", 1, std::move(ids)});
  fields.add({"Material", 1, std::move(names)});
  fields.add({"Density", 1, std::move(columns[0])});
  fields.add({"Size", 1, std::move(columns[1])});
  fields.add({"Area", 1, std::move(columns[2])});
  fields.add({"Bounds", 6, std::move(columns[3])});
  fields.add({"Closed", 1, std::move(closed)});
  return fields;
}

} // namespace meshbridge
