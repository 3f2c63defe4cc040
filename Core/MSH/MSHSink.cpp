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

/// Each point gets its vertex cell on the rank that owns it.
void markOwnPoints(Mesh& mesh, const Spread& spread, Losses& losses) {
  if (Buffer<std::int32_t>& codes = mesh.pointGroups.codes; !codes.empty()) {
    const Range own = spread.ownPoints(mesh);
    std::fill_n(codes.begin(), own.first, Membership::none);
    std::fill(codes.begin() + own.end, codes.end(), Membership::none);
    // Their codes must be the same on all ranks.
    for (const std::vector<GroupIndex>& overlap : mesh.pointGroups.overlaps)
      mesh.cellGroups.encode(overlap);
  }
  makeVertexCellsOfPointGroups(mesh, losses);
}

} // namespace

bool isOfVersion4(const std::string& path, const Options& options) {
  return lowerCase(path).ends_with(".msh4") ||
         (options.text("FormatVersion") == "4.1" && !lowerCase(path).ends_with(".msh2"));
}

void MSHSink::write(Mesh mesh, Saving& saving) {
  Spread spread = takeSpread(saving);
  const Team team = spread.team;
  splitCells(mesh, hasCell, team, saving.losses);
  const Index firstMarker = mesh.cellCount();
  markOwnPoints(mesh, spread, saving.losses);
  if (!out_) {
    writeMesh(mesh, std::move(spread), firstMarker, saving);
  } else if (team.any(mesh.pointCount() != first_.pointCount() || mesh.cells != first_.cells ||
                      spread.numbers != layout_.spread.numbers)) {
    // Other pieces may yet make the same mesh.
    team.require(false);
    ++droppedSteps_;
    return;
  } else {
    movedSteps_ += team.any(mesh.points != first_.points || mesh.groups != first_.groups ||
                            mesh.cellGroups.codes != first_.cellGroups.codes)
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

void MSHSink::writeMesh(Mesh& mesh, Spread spread, Index firstMarker, Saving& saving) {
  const bool isVersion4 = isOfVersion4(path_, options_);
  if (isVersion4 && options_.text("FormatVersion") != "4.1")
    saving.context.warn(path_,
                        "the ending .msh4 overrides FormatVersion, so this is of version 4.1");
  const bool binary = options_.flag("Binary");
  layout_ = layOut(mesh, std::move(spread), firstMarker, isVersion4, binary, saving.losses);
  const Index points = layout_.spread.slotOfPoints(mesh).total;
  if (std::max(points, layout_.elementCount) > INT32_MAX / 2 && (binary || !isVersion4))
    throw Error(path_, "a mesh of this size can be saved only as text of version 4.1");
  saving.context.progress(0.1);
  out_.emplace(saving.files, path_, isVersion4, binary, layout_.spread.team);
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
