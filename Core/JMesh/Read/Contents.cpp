#include "Core/JMesh/Read/Contents.h"

#include "Core/JMesh/CSG/Evaluate.h"
#include "Core/JMesh/Read/Geometry.h"
#include "Core/JMesh/Read/Notes.h"
#include "Core/JMesh/Read/Points.h"
#include "Core/JMesh/Read/Survey.h"

namespace meshbridge::jmesh {
namespace {

Scene surveyed(Document& document, const Settings& settings, const Legend& legend) {
  Scene scene{document, settings, layOut(document), {}};
  survey(scene, legend);
  return scene;
}

/// Without cells, ParaView would show nothing of a cloud of points.
void addVertexCells(Mesh& mesh) {
  const Index count = mesh.pointCount();
  mesh.cells.allocate(count, count, count);
  mesh.cells.setRun(0, count, CellType::Vertex, 1, 0);
  for (Index point = 0; point < count; ++point)
    mesh.cells.connectivity.set(point, point);
}

} // namespace

Contents::Contents(InputFile& file, Syntax syntax, const Settings& settings, Context& context)
    : document_(file, syntax, context), legend_(readLegend(document_)),
      scene_(surveyed(document_, settings, legend_)), grouping_(scene_, legend_),
      pointArrays_(scene_, true), cellArrays_(scene_, false) {}

Description Contents::describe() const {
  Description description{{}, pointArrays_.describe(), cellArrays_.describe(), {}};
  for (const Group& group : grouping_.groups())
    description.groups.push_back(group.name);
  if (legend_.time)
    description.times = {*legend_.time};
  return description;
}

Mesh Contents::readGeometry(Context& context) {
  document_.begin(context);
  placements_.assign(scene_.blocks.size(), {});
  Mesh mesh;
  mesh.points = readPoints(scene_, legend_.hasSinglePoints, placements_);
  readCells(scene_, legend_.isPresent, placements_, mesh);
  return mesh;
}

Mesh Contents::read(const Request& request, Context& context) {
  Mesh mesh = readGeometry(context);
  mesh.pointFields = pointArrays_.read(placements_, mesh.pointCount(), request.skippedPointArrays);
  mesh.cellFields = cellArrays_.read(placements_, mesh.cellCount(), request.skippedCellArrays);
  mesh.meshFields = readNotes(document_, scene_.layout, legend_);
  grouping_.apply(placements_, mesh);

  const std::vector<Block>& blocks = scene_.blocks;
  const auto isOperator = [](const Block& block) { return block.item->keyword->isOperator(); };
  if (std::any_of(blocks.begin(), blocks.end(), isOperator)) {
    if (scene_.settings.evaluatesCsg)
      evaluateCsg(scene_, grouping_, placements_, mesh);
    else
      document_.warn("CSG was not evaluated, and its operands are shown: EvaluateCSG is off");
  }
  if (std::all_of(blocks.begin(), blocks.end(), std::mem_fn(&Block::holdsPoints)) &&
      (!legend_.isPresent || legend_.hasVertexCells))
    addVertexCells(mesh);
  setGroupDimensions(mesh);
  return mesh;
}

} // namespace meshbridge::jmesh
