#pragma once

#include "Core/Format/Dealing.h"
#include "Core/JMesh/Legend.h"
#include "Core/JMesh/Read/Block.h"

namespace meshbridge::jmesh {

/// Reads any rows of a scene that has only plain tables of vertices and of cells.
class Tables {
public:
  /// Looks at all rows, a few at a time. Nothing if the scene has other items, or if reading it
  /// needs a guess, a warning or an error.
  static std::optional<Tables> of(const Scene& scene, const Legend& legend);

  Index pointCount() const { return pointCount_; }
  const Buffer<CellRun>& runs() const { return runs_; }
  Array readPoints(const Choice& points) const;
  Cells readCells(const Choice& cells) const;
  /// Where the chosen entries of each block lie among the chosen ones.
  std::vector<Placement> place(const Choice& cells, const Choice& points) const;

private:
  explicit Tables(const Scene& scene) : scene_(scene) {}

  bool check(const Block& block);
  /// Calls visit(block, values, rows in them, place) for the chosen points or cells.
  template <class Visit>
  void forChosen(bool ofPoints, const Choice& chosen, const Visit& visit) const;

  const Scene& scene_;
  std::vector<Range> ranges_; ///< of each block, in the whole mesh
  Buffer<CellRun> runs_;
  Index pointCount_ = 0;
  bool hasDoubles_ = false;
};

} // namespace meshbridge::jmesh
