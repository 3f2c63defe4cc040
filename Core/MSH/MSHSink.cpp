#include "Core/MSH/MSHSink.h"

#include "Core/Base/Error.h"
#include "Core/Base/Text.h"
#include "Core/MSH/Write/WriteSections.h"
#include "Core/Operations/PointGroups.h"
#include "Core/Operations/Split.h"

#include <fmt/core.h>

namespace meshbridge::msh {
namespace {

bool hasCell(CellType type, int nodes) {
  thread_local std::pair<CellType, int> lastAccepted{CellType::Vertex, 1};
  if (lastAccepted != std::pair(type, nodes) && typeOfCell(type, nodes) == nullptr)
    return false;
  lastAccepted = {type, nodes};
  return true;
}

void writePhysicalNames(Output& out, const Layout& layout) {
  std::vector<std::string> lines;
  for (const auto& [key, name] : layout.physicals)
    if (!name.empty())
      lines.push_back(fmt::format("{} {} \"{}\"", key.first, key.second, name));
  out.list("PhysicalNames", lines);
}

/// As in Gmsh, an ending that names a version decides.
bool choosesVersion4(const std::string& path, const Options& options, Context& context) {
  const bool asksFor4 = options.text("FormatVersion") == "4.1";
  if (!lowerCase(path).ends_with(".msh4"))
    return asksFor4 && !lowerCase(path).ends_with(".msh2");
  if (!asksFor4)
    context.warn(path, "the ending .msh4 overrides FormatVersion, so this is of version 4.1");
  return true;
}

} // namespace

void MSHSink::write(Mesh mesh, Saving& saving) {
  splitCells(mesh, hasCell, saving.losses);
  makeVertexCellsOfPointGroups(mesh, saving.losses);
  if (!out_) {
    writeMesh(mesh, saving);
  } else if (mesh.pointCount() != first_.pointCount() || mesh.cells != first_.cells) {
    ++droppedSteps_;
    return;
  } else {
    movedSteps_ += mesh.points != first_.points || mesh.groups != first_.groups ||
                           mesh.cellGroups.codes != first_.cellGroups.codes
                       ? 1
                       : 0;
    mesh.cellGroups = first_.cellGroups;
  }
  saving.context.progress(0.8);
  writeData(*out_, mesh, layout_, steps_, saving.losses);
  if (steps_++ == 0) {
    first_ = std::move(mesh);
    first_.pointFields = first_.cellFields = {};
  }
}

void MSHSink::writeMesh(const Mesh& mesh, Saving& saving) {
  const bool isVersion4 = choosesVersion4(path_, options_, saving.context);
  const bool binary = options_.flag("Binary");
  layout_ = layOut(mesh, isVersion4, binary, saving.losses);
  if (std::max(mesh.pointCount(), layout_.elementCount) > INT32_MAX / 2 && (binary || !isVersion4))
    throw Error(path_, "a mesh of this size can be saved only as text of version 4.1");
  saving.context.progress(0.1);
  out_.emplace(saving.files, path_, isVersion4, binary);
  writePhysicalNames(*out_, layout_);
  (isVersion4 ? writeVersion4 : writeVersion2)(*out_, mesh, layout_);
}

void MSHSink::finish(Saving& saving) {
  saving.losses.add("time steps dropped because their cells differ from the first's",
                    droppedSteps_);
  saving.losses.add("time steps saved with the points and groups of the first", movedSteps_);
  if (out_)
    out_->close();
}

} // namespace meshbridge::msh
