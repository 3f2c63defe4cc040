#include "Core/Operations/Geometry/Skin.h"

#include "Core/Model/Runs.h"
#include "Core/Operations/Geometry/FaceMatching.h"

#include <mutex>

namespace meshbridge {

Skin skinOf(const Cells& cells, Index pointCount) {
  FacesOfTypes faces;
  for (const CellInfo& info : cellTable())
    if (info.dimension == 3)
      faces.at(static_cast<int>(info.type)) = sidesOf(info.type);
  Buffer<CellFace> shown;
  std::mutex mutex;
  matchFaces(cells, pointCount, faces, [&](const FaceMatches& matches) {
    const std::lock_guard lock(mutex);
    shown.append(matches.single);
  });
  std::sort(shown.begin(), shown.end());

  Skin skin;
  const CellFace* next = shown.begin();
  std::vector<Index> corners;
  Runs(cells.size()).by(cells.types).forEach([&](Index first, Index end) {
    const std::vector<std::vector<int>>& sides = faces.at(static_cast<int>(cells.types[first]));
    for (Index cell = first; sides.empty() && cell < end; ++cell) {
      skin.cells.addFrom(cells, cell);
      skin.parents.push_back(cell);
    }
    for (; next != shown.end() && next->cell() < end; ++next) {
      corners.clear();
      for (const int corner : sides[next->face()])
        corners.push_back(cells.node(next->cell(), corner));
      skin.cells.add(corners.size() == 3 ? CellType::Triangle : CellType::Quad, corners);
      skin.parents.push_back(next->cell());
    }
  });
  return skin;
}

} // namespace meshbridge
