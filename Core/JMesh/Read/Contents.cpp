#include "Core/JMesh/Read/Contents.h"

#include "Core/JMesh/CSG/Evaluate.h"
#include "Core/JMesh/Read/Geometry.h"
#include "Core/JMesh/Read/Notes.h"
#include "Core/JMesh/Read/Points.h"
#include "Core/JMesh/Read/Survey.h"
#include "Core/JMesh/Read/Tables.h"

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

class Contents::Pieces : public Excerpts {
public:
  Pieces(Contents& contents, Tables tables, const Request& request, Context& context)
      : contents_(contents), tables_(std::move(tables)), request_(request), context_(context) {}

  Index pointCount() const override { return tables_.pointCount(); }
  Index cellCount() const override { return tables_.runs().back().cells.end; }
  Choice deal(const Request& request) override { return dealCells(tables_.runs(), {}, request); }
  Cells readCells(const Choice& cells) override { return tables_.readCells(cells); }

  Mesh read(const Choice& cells, const Choice& points) override {
    contents_.document_.begin(context_);
    Mesh mesh{tables_.readPoints(points), tables_.readCells(cells)};
    contents_.addValues(tables_.place(cells, points), request_, mesh);
    contents_.grouping_.setDimensionsByBlocks(mesh.groups);
    return mesh;
  }

private:
  Contents& contents_;
  Tables tables_;
  const Request& request_;
  Context& context_;
};

Contents::Contents(InputFile& file, Syntax syntax, const Settings& settings, Context& context)
    : document_(file, syntax, context), legend_(readLegend(document_)),
      scene_(surveyed(document_, settings, legend_)), grouping_(scene_, legend_),
      pointArrays_(scene_, true), cellArrays_(scene_, false) {}

Description Contents::describe() const {
  Description description{{}, pointArrays_.describe(), cellArrays_.describe(), {}};
  description.groups = namesOf(grouping_.groups());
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

void Contents::addValues(std::span<const Placement> placements, const Request& request,
                         Mesh& mesh) {
  mesh.pointFields = pointArrays_.read(placements, mesh.pointCount(), request.skippedPointArrays);
  mesh.cellFields = cellArrays_.read(placements, mesh.cellCount(), request.skippedCellArrays);
  mesh.meshFields = readNotes(document_, scene_.layout, legend_);
  grouping_.apply(placements, mesh);
}

std::shared_ptr<Excerpts> Contents::excerpts(const Request& request, Context& context) {
  document_.begin(context);
  std::optional<Tables> tables = Tables::of(scene_, legend_);
  return tables && pointArrays_.areComplete() && cellArrays_.areComplete()
             ? std::make_shared<Pieces>(*this, std::move(*tables), request, context)
             : nullptr;
}

Mesh Contents::read(const Request& request, Context& context) {
  Mesh mesh = readGeometry(context);
  addValues(placements_, request, mesh);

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
