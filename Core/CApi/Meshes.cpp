// Whole meshes as JSON.
#include "Core/CApi/Encoding.h"

namespace meshbridge::capi {
namespace {

Json encodeBlocks(Blocks mesh, bool splitsFaces) {
  Json result{{"blocks", Json::array()},
              {"nodes", Json::array()},
              {"field_data", encode(std::move(mesh.meshFields))}};
  for (Block& block : mesh.blocks)
    result["blocks"].push_back(
        {{"name", block.name}, {"grid", encode(std::move(block.grid), splitsFaces)}});
  for (const BlockNode& node : mesh.nodes)
    result["nodes"].push_back(
        {{"name", node.name}, {"parent", node.parent}, {"blocks", node.blocks}});
  return result;
}

/// The members of all groups, one after the other, and where those of each end.
Json encodeGroups(const Mesh& mesh) {
  const std::array members{mesh.cellGroups.members(sizeOf(mesh.groups)),
                           mesh.pointGroups.members(sizeOf(mesh.groups))};
  Buffer<Index> all;
  Json groups = Json::array();
  for (std::size_t group = 0; group < mesh.groups.size(); ++group) {
    const Group& own = mesh.groups[group];
    all.append(members[own.holdsPoints ? 1 : 0][group]);
    groups.push_back({own.name, own.holdsPoints, all.size()});
  }
  return {{"groups", std::move(groups)}, {"members", encode(std::move(all))}};
}

} // namespace

Json encodeFrame(Frame frame, const Json& request) {
  const Presentation& shown = frame.presentation;
  Json result{{"is_mesh_kept", frame.isMeshKept},
              {"steps", Json::array()},
              {"point_actives", Json::array({shown.points.scalars, shown.points.vectors})},
              {"cell_actives", Json::array({shown.cells.scalars, shown.cells.vectors})},
              {"color", Json::array({shown.colorsPoints ? "POINTS" : "CELLS", shown.colorArray})},
              {"hidden_blocks", shown.hiddenBlocks}};
  if (frame.mesh)
    result["mesh"] = encodeBlocks(std::move(*frame.mesh), request.value("splits_faces", false));
  for (StepFields& step : frame.steps)
    result["steps"].push_back({{"point_data", encode(std::move(step.pointFields))},
                               {"cell_data", encode(std::move(step.cellFields))}});
  if (frame.time)
    result["time"] = *frame.time;
  return result;
}

Json encodeArrays(Mesh mesh, const std::vector<double>& times) {
  Json result = encodeGroups(mesh);
  result["times"] = times;
  result["time"] = mesh.time ? Json(*mesh.time) : Json();
  result["grid"] = encode(toGrid(std::move(mesh), WedgeSense::Gmsh), false);
  return result;
}

} // namespace meshbridge::capi
