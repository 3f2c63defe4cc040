#include "Core/Compare/Shown.h"

#include "Core/Compare/Summary.h"
#include "Core/Operations/Strip.h"
#include "Core/Operations/Subset.h"

namespace meshbridge {
namespace {

/// Adds the results under their own names, and renames the input's arrays that have those.
void addResults(Fields results, Fields& fields) {
  for (Field& result : results) {
    if (Field* own = fields.find(result.name))
      own->name += " (input)";
    fields.add(std::move(result));
  }
}

Mesh withoutIds(Mesh mesh) {
  mesh.pointIds = {};
  mesh.cellIds = {};
  return mesh;
}

} // namespace

ShownComparison showComparison(Mesh input, Mesh reference, const Options& options,
                               Context& context) {
  removeGhostCells(input);
  removeGhostCells(reference);
  if (input.pointCount() == 0 && reference.pointCount() == 0)
    context.warn("Compare Meshes",
                 "both meshes are empty, as they are if their files were not read");
  Comparison comparison = compareMeshes(input, reference, options, context);
  Fields summary = summarize(input, reference, comparison);
  keepCells(reference, comparison.missingCells);
  keepPoints(reference, usedPoints(reference));
  addResults(std::move(comparison.pointFields), input.pointFields);
  addResults(std::move(comparison.cellFields), input.cellFields);
  input.meshFields.add(
      {names::statusNames, 1, std::vector<std::string>(statusNames.begin(), statusNames.end())});
  return {withoutIds(std::move(input)), withoutIds(std::move(reference)), std::move(summary),
          comparison.isEqual()};
}

} // namespace meshbridge
