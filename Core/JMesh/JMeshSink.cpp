#include "Core/JMesh/JMeshSink.h"

#include "Core/Base/Text.h"
#include "Core/JMesh/Keywords.h"
#include "Core/JMesh/Write/Containers.h"
#include "Core/JMesh/Write/FieldData.h"
#include "Core/JMesh/Write/Properties.h"
#include "Core/JMesh/Write/VertexCells.h"
#include "Core/Operations/Split.h"

namespace meshbridge::jmesh {
namespace {

bool hasKeyword(CellType type, int nodes) {
  return nodes > dimensionOf(type) && keywordFor(type) != nullptr;
}

} // namespace

JMeshSink::JMeshSink(std::string path, const Options& options) : path_(std::move(path)) {
  const std::string& encoding = options.text("ArrayEncoding");
  storage_ = {encoding != "Plain",
              encoding == "Compressed" ? codecNamed(options.text("Compression")) : nullptr};
}

void JMeshSink::write(Mesh mesh, Saving& saving) {
  Losses& losses = saving.losses;
  Legend legend;
  moveVertexGroupsToPoints(mesh, losses);
  legend.hasVertexCells = removeCloudCells(mesh, losses);
  splitCells(mesh, hasKeyword, losses);
  legend.hasSinglePoints = mesh.isSingle();
  legend.time = mesh.time;
  assignTags(mesh, mesh.origin == "JMesh", legend);
  const Fields ofPoints = takeProperties(mesh, true, legend, losses);
  const Fields ofCells = takeProperties(mesh, false, legend, losses);
  const FieldData fieldData = sortFieldData(std::move(mesh.meshFields), legend, losses);
  saving.context.progress(0.1);

  OutputFile file(saving.files, path_);
  const std::unique_ptr<Emitter> out =
      lowerCase(path_).ends_with(".bmsh") ? makeBinaryEmitter(file) : makeTextEmitter(file);
  out->open('{');
  writeFieldData(*out, fieldData, legend, storage_);
  writeVertices(*out, mesh, ofPoints, storage_);
  writeCells(*out, mesh.cells, ofCells, storage_, saving.context);
  out->close();
  file.close();
}

} // namespace meshbridge::jmesh
