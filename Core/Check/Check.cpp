#include "Core/Base/Text.h"
#include "Core/Check/Findings.h"
#include "Core/Operations/Measure.h"
#include "Core/Operations/Merge.h"

#include <fmt/format.h>

namespace meshbridge {
namespace check {

void Findings::add(Fault fault, std::string what, Index count,
                   const std::function<std::string(Index)>& placeOf) {
  Finding finding{std::move(what), fault != Fault::None, count};
  for (Index i = 0; placeOf && i < std::min<Index>(count, finding.isFault ? 10 : 3); ++i)
    finding.places.push_back(placeOf(i));
  if (count > 0)
    found_.emplace_back(fault, std::move(finding));
}

void Findings::add(Fault fault, std::string what, const std::vector<std::string>& places) {
  add(fault, std::move(what), sizeOf(places), [&](Index i) { return places[i]; });
}

void Findings::mark(Index cell, Fault fault) {
  const auto code = static_cast<std::uint8_t>(fault);
  if (cell >= 0 && cell < faults_.size() && code != 0 &&
      (faults_[cell] == 0 || code < faults_[cell]))
    faults_[cell] = code;
}

Checkup Findings::finish() {
  std::stable_sort(found_.begin(), found_.end(), [](const auto& a, const auto& b) {
    return std::pair(!a.second.isFault, a.first) < std::pair(!b.second.isFault, b.first);
  });
  Checkup checkup{std::move(faults_), {}};
  for (auto& entry : found_)
    checkup.findings.push_back(std::move(entry.second));
  return checkup;
}

Subject::Subject(const Mesh& own, const FileFacts& ownFacts)
    : mesh(own), facts(ownFacts), sites(firstEqualPoints(own)), findings(own.cellCount()) {
  for (const auto& kind : mesh.cells.kinds()) {
    hasDimension[dimensionOf(kind.first)] = true;
    dimension = std::max(dimension, dimensionOf(kind.first));
  }
  const auto [low, high] = boundsOf(mesh);
  const Vec3 size = high - low;
  isFlat = dimension == 2 && std::min({size.x, size.y, size.z}) <= 1e-12 * norm(size);
}

std::string Subject::describe(Index cell) const {
  const GroupIndex group = mesh.cellGroups.mainGroup(cell);
  return facts.nameOfCell(cell) + (group >= 0 ? " in " + excerpt(mesh.groups[group].name) : "");
}

void Subject::report(Fault fault, std::string what, Buffer<Index> cells) {
  std::sort(cells.begin(), cells.end());
  cells.resize(std::unique(cells.begin(), cells.end()) - cells.begin());
  for (const Index cell : cells)
    findings.mark(cell, fault);
  findings.add(fault, std::move(what), cells.size(), [&](Index i) { return describe(cells[i]); });
}

void Subject::notePoints(std::string what, const Buffer<Index>& points) {
  findings.add(Fault::None, std::move(what), points.size(),
               [&](Index i) { return facts.nameOfPoint(points[i]); });
}

} // namespace check

std::string Finding::where() const {
  return fmt::format("{}{}", fmt::join(places, "; "),
                     !places.empty() && sizeOf(places) < count ? "; ..." : "");
}

std::string Finding::text() const {
  return count == 1 && !places.empty()
             ? fmt::format("{}: {}", what, where())
             : fmt::format("{}: {}{}", what, count, places.empty() ? "" : " (" + where() + ")");
}

Checkup checkMesh(const Mesh& mesh, const FileFacts& facts, Context& context) {
  using namespace check;
  Subject subject(mesh, facts);
  double done = 0;
  for (const auto part :
       {checkShapes, checkRepeats, checkOrientation, checkSides, notePointsAndPieces}) {
    part(subject);
    context.progress(done += 0.15);
  }
  if (facts.model)
    checkVolumes(*facts.model, subject.findings);
  return subject.findings.finish();
}

std::vector<Finding> checkModel(const Shells& model) {
  check::Findings findings(0);
  check::checkVolumes(model, findings);
  std::vector<Finding> found = findings.finish().findings;
  std::erase_if(found, [](const Finding& finding) { return !finding.isFault; });
  return found;
}

} // namespace meshbridge
