#include "Core/Format/Reader.h"

#include "Core/Base/Error.h"
#include "Core/Base/System/PageTrimmer.h"
#include "Core/Base/Team.h"
#include "Core/Base/Text.h"
#include "Core/Base/ThreadCount.h"
#include "Core/Format/Pieces.h"
#include "Core/Format/Prepare.h"
#include "Core/Format/Ranks/Excerpts.h"
#include "Core/Format/Selection.h"
#include "Core/Format/Series.h"
#include "Core/Format/SeriesFile.h"
#include "Core/Model/Names.h"
#include "Core/Operations/GhostLayer.h"
#include "Core/Operations/Measure.h"
#include "Core/Operations/Subset.h"

namespace meshbridge {
namespace {

/// Cuts fields of the whole mesh down to the items `ids`, if given, of which there are `count`.
void fitFields(Fields& fields, const std::optional<Buffer<Index>>& ids, Index count) {
  if (fields.empty())
    return;
  const Index needed =
      !ids ? count : (ids->empty() ? 0 : *std::max_element(ids->begin(), ids->end()) + 1);
  for (Field& field : fields) {
    if (ids ? field.tupleCount() < needed : field.tupleCount() != needed)
      throw std::logic_error("the size of " + field.name + " does not fit the mesh");
    if (ids)
      field.values = field.values.gather(*ids, field.components);
  }
}

std::unique_ptr<Source> openFiles(const Format& format, const std::vector<std::string>& paths,
                                  const Options& options) {
  if (paths.size() == 1 && isSeriesFile(paths.front())) {
    SeriesList list = readSeriesFile(paths.front());
    return openSeries(format, std::move(list.paths), std::move(list.times), options);
  }
  if (paths.size() == 1 || (format.areParts != nullptr && format.areParts(paths, options)))
    return format.open(paths.front(), options);
  std::unique_ptr<Source> joined = format.join != nullptr ? format.join(paths, options) : nullptr;
  return joined ? std::move(joined) : openSeries(format, paths, options);
}

bool hasGlobalPoints(const Part& part) {
  return part.share != Share::Isolated || !part.mesh.pointIds.empty();
}

/// Returns false if the source cannot give its pieces in this way.
bool tryExcerpts(Source& source, const Request& request, Context& context,
                 const std::function<void(Excerpts&)>& read) {
  try {
    const std::shared_ptr<Excerpts> file = source.excerpts(request, context);
    if (file)
      read(*file);
    return file != nullptr;
  } catch (const NeedsWholeMesh&) {
    return false;
  }
}

/// Ghosts serve only beside cells of the piece's own.
void dropLoneGhosts(Mesh& mesh) {
  const Field* ghosts = mesh.cellFields.find(names::ghosts);
  if (ghosts == nullptr || std::ranges::count(ghosts->values.bytes(), 0) > 0)
    return;
  keepCells(mesh, {});
  keepPoints(mesh, usedPoints(mesh));
}

/// The chosen items at some places among them; -1 stays.
Buffer<Index> itemsAt(const Choice& choice, const std::optional<Buffer<Index>>& places) {
  Buffer<Index> all = choice.items();
  if (!places)
    return all;
  Buffer<Index> items = *places;
  for (Index& item : items)
    item = item < 0 ? item : all[item];
  return items;
}

} // namespace

Reader::Reader(const Format& format, const std::vector<std::string>& paths, const Options& options,
               Context& context)
    : format_(format) {
  if (paths.empty() || paths.front().empty())
    throw Error("", "no file name was given");
  path_ = paths.front();
  options.check(path_);
  const PageTrimmer trimmer(isOneOfSeveralRanks());
  source_ = openFiles(format, paths, options);
  description_ = source_->describe(context);
}

Request Reader::defaultRequest() const {
  Request request;
  for (const ArrayInfo& array : description_.pointArrays)
    if (!array.ticked)
      request.skippedPointArrays.insert(array.name);
  for (const ArrayInfo& array : description_.cellArrays)
    if (!array.ticked)
      request.skippedCellArrays.insert(array.name);
  return request;
}

Part Reader::readPart(const Request& request, Context& context) {
  Part part = source_->readMesh(request, context);
  checkSizes(part.mesh);
  removeSkipped(part.mesh.pointFields, part.mesh.cellFields, request);
  if (part.share == Share::Whole) {
    // Whatever the Source merged or split on the way, this is the whole mesh.
    part.mesh.pointIds = {};
    part.mesh.cellIds = {};
  }
  return part;
}

void Reader::scanWhole(const Request& request, Context& context,
                       const std::function<void(Mesh)>& visit) {
  constexpr int mostParts = 64;
  const PageTrimmer trimmer(true);
  Request share = request;
  share.ghostLevels = 0;
  share.pieces = std::clamp(request.pieces, 2, mostParts);
  const auto scan = [&](Excerpts& file) {
    for (share.piece = 0; share.piece < share.pieces; ++share.piece)
      visit(readAlone(file, share));
  };
  if (tryExcerpts(*source_, request, context, scan))
    return;
  // These may be read while the piece is in memory, so they are smaller.
  share.pieces = 8 * std::clamp(request.pieces, 1, mostParts / 8);
  for (share.piece = 0; share.piece < share.pieces; ++share.piece) {
    Part part = readPart(share, context);
    if (part.share == Share::Whole) {
      part.mesh.pointIds = identity(part.mesh.pointCount());
      part.mesh.cellIds = identity(part.mesh.cellCount());
      dropGhostCells(part.mesh);
      share.pieces = 1;
    }
    Mesh mesh = cutPiece(std::move(part), share);
    applySelection(mesh, share);
    visit(std::move(mesh));
  }
}

void Reader::addGhosts(Mesh& piece, const Request& request, Context& context) {
  for (int level = 0; level < request.ghostLevels; ++level) {
    GhostLayer layer(piece);
    if (piece.cellCount() > 0)
      scanWhole(request, context, [&](Mesh part) { layer.addFrom(std::move(part)); });
    layer.addTo(piece);
  }
}

Mesh Reader::readAlone(Excerpts& file, const Request& request) {
  auto [mesh, cells, points] = readExcerpt(file, request);
  checkSizes(mesh);
  removeSkipped(mesh.pointFields, mesh.cellFields, request);
  mesh.pointIds = {};
  mesh.cellIds = {};
  const bool isCut = applySelection(mesh, request);
  if (isCut)
    dropLoneGhosts(mesh);
  pointIds_ = isCut ? std::optional(std::move(mesh.pointIds)) : std::nullopt;
  cellIds_ = isCut ? std::optional(std::move(mesh.cellIds)) : std::nullopt;
  mesh.pointIds = itemsAt(points, pointIds_);
  mesh.cellIds = itemsAt(cells, cellIds_);
  return std::move(mesh);
}

Mesh Reader::readAndCut(const Request& request, Context& context) {
  Part part = readPart(request, context);
  const bool hasPointIds = hasGlobalPoints(part);
  const bool isIsolated = part.share == Share::Isolated;
  Mesh mesh = cutPiece(std::move(part), request);
  const bool isCut = applySelection(mesh, request) || request.pieces > 1;
  if (request.pieces > 1 && hasPointIds)
    addGhosts(mesh, request, context);
  // Only the fields of time steps need them.
  const bool keepsIds = isCut && !(isIsolated && description_.times.empty());
  pointIds_ = keepsIds ? std::optional(mesh.pointIds) : std::nullopt;
  cellIds_ = keepsIds ? std::optional(mesh.cellIds) : std::nullopt;
  if (request.pieces == 1 || !hasPointIds)
    mesh.pointIds = {};
  if (request.pieces == 1)
    mesh.cellIds = {};
  return mesh;
}

Mesh Reader::readMesh(const Request& request, Context& context) {
  context.progress(0);
  std::set<std::string> unknown = request.groups;
  for (std::size_t i = 0; i < description_.groups.size() && !unknown.empty(); ++i)
    unknown.erase(description_.groups[i]);
  for (const std::string& name : unknown)
    context.warn(path_, "there is no group " + excerpt(name));

  const PageTrimmer trimmer(request.pieces > 1);
  Mesh mesh;
  if (request.pieces == 1 || !tryExcerpts(*source_, request, context,
                                          [&](Excerpts& file) { mesh = readAlone(file, request); }))
    mesh = readAndCut(request, context);
  if (request.fixInvertedCells)
    for (const Index cell : invertedCells(mesh))
      mesh.cells.flip(cell);
  if (!format_.holdsAnyArray)
    mesh.origin = format_.name;
  pointCount_ = mesh.pointCount();
  cellCount_ = mesh.cellCount();
  return mesh;
}

StepFields Reader::readStep(const Request& request, Context& context) {
  const PageTrimmer trimmer(request.pieces > 1);
  StepFields step = source_->readStep(request, context);
  removeSkipped(step.pointFields, step.cellFields, request);
  fitFields(step.pointFields, pointIds_, pointCount_);
  fitFields(step.cellFields, cellIds_, cellCount_);
  return step;
}

Mesh Reader::read(const Request& request, Context& context) {
  Mesh mesh = readMesh(request, context);
  StepFields step = readStep(request, context);
  for (Field& field : step.pointFields)
    mesh.pointFields.add(std::move(field));
  for (Field& field : step.cellFields)
    mesh.cellFields.add(std::move(field));
  if (!description_.times.empty())
    mesh.time = request.time.value_or(description_.times.at(request.step));
  return mesh;
}

Mesh readFile(const Format& format, const std::string& path, const Options& options,
              Context& context) {
  Reader reader(format, {path}, options, context);
  return reader.read(reader.defaultRequest(), context);
}

} // namespace meshbridge
