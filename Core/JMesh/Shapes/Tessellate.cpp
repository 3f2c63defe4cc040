#include "Core/JMesh/Shapes/Tessellate.h"

#include "Core/JMesh/Limits.h"
#include "Core/JMesh/Shapes/Primitives.h"
#include "Core/JMesh/Shapes/Splines.h"
#include "Core/JMesh/Shapes/Sweeps.h"
#include "Core/Operations/Measure.h"

#include <fmt/core.h>

namespace meshbridge::jmesh {
namespace {

bool isPlane(const Item& item) {
  return item.keyword->name == "ShapePlane3";
}

void makeShape(const Scene& scene, const Item& item, const Members& members,
               const CurveReader& curves, Patch& patch) {
  Document& document = scene.document;
  const std::string_view name = item.keyword->name;
  for (const Primitive& primitive : primitives())
    if (primitive.name == name)
      return primitive.make(members, patch);
  if (name == "MeshBSpline2D")
    return patch.addCurve(sampleBSpline(document, *item.data, members));
  if (name == "MeshNURBS")
    return makeNurbs(document, *item.data, members, patch);
  if (name != "ShapeRevolve3D")
    return makeExtrusion(item, members, curves, patch);
  const Node* axis = item.node->find("ShapeLine3");
  if (axis == nullptr)
    members.fail("ShapeLine3, the axis, is missing");
  makeRevolution(item, members, {document, *axis, "the axis of " + item.title(), 0}, curves, patch);
}

/// The diagonal of the box around everything else, or 1.
double sceneSize(const Mesh& mesh) {
  const Bounds bounds = boundsOf(mesh);
  const double diagonal = norm(bounds.high - bounds.low);
  return diagonal > 0 ? diagonal : 1;
}

} // namespace

std::map<Index, Cells> tessellate(const Scene& scene, std::span<const Placement> placements,
                                  std::span<const Indices> indices, Mesh& mesh) {
  const CurveReader curves(scene, placements, indices, mesh);
  std::map<Index, Cells> result;
  Index room = limits::tessellatedCells;
  std::optional<double> planeSide;
  for (const bool wantsPlanes : {false, true})
    for (Index index = 0; index < sizeOf(scene.blocks); ++index) {
      const Item& item = *scene.blocks[index].item;
      if (!item.keyword->isTessellated() || isPlane(item) != wantsPlanes)
        continue;
      const Node& holder = item.keyword->category == Category::Figure ? *item.data : *item.node;
      const Members members(scene.document, holder, item.title(), scene.settings.resolution);
      if (item.keyword->category == Category::Figure && !holder.is(Node::Kind::Object))
        members.fail("a shape must be an object");
      Patch patch(mesh, [&](Index cells) {
        if (cells > room)
          members.fail(fmt::format("the shapes need more than the limit of {} cells; lower the "
                                   "Resolution, or their Segment or Step",
                                   limits::tessellatedCells));
        room -= cells;
      });
      if (wantsPlanes && !planeSide)
        planeSide = sceneSize(mesh);
      if (wantsPlanes)
        makePlane(members, *planeSide, patch);
      else
        makeShape(scene, item, members, curves, patch);
      result[index] = std::move(patch.cells());
      scene.document.context().progress(0.9 * static_cast<double>(index) /
                                        static_cast<double>(scene.blocks.size()));
    }
  return result;
}

} // namespace meshbridge::jmesh
