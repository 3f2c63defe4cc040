#include "Core/Format/Joining.h"

#include "Core/Format/Expertise.h"
#include "Core/Format/Prepare.h"
#include "Core/Operations/Seams.h"

namespace meshbridge {

Joining joiningFor(const Options& writeOptions) {
  if (writeOptions.find("Model") == nullptr || writeOptions.text("Model") == "Mesh")
    return Joining::Plain;
  return writeOptions.text("Model") == "DAGMC" ? Joining::AsModel : Joining::Models;
}

Gathering::Reconciler reconcilerFor(Joining joining) {
  return [joining](std::vector<Mesh>& meshes, Losses& losses) -> std::optional<Mesh> {
    const auto expert = std::find_if(meshes.begin(), meshes.end(), [](const Mesh& mesh) {
      return expertiseFor(mesh).merge != nullptr;
    });
    if (joining != Joining::Plain && expert != meshes.end())
      if (auto model = expertiseFor(*expert).merge(meshes, joining == Joining::AsModel, losses))
        return model;
    for (Mesh& mesh : meshes)
      dropFormatFields(mesh, losses);
    return std::nullopt;
  };
}

Mesh joinMeshes(std::vector<Mesh> meshes, Joining joining, Losses& losses) {
  if (meshes.size() == 1)
    return std::move(meshes.front());
  for (Mesh& mesh : meshes) {
    losses.add("ghost cells dropped", dropGhostCells(mesh));
    mesh.pointIds = {};
  }
  std::optional<Mesh> model = reconcilerFor(joining)(meshes, losses);
  return model ? std::move(*model) : joinAtSeams(std::move(meshes), losses);
}

} // namespace meshbridge
