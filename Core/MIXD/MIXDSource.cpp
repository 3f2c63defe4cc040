#include "Core/MIXD/MIXDSource.h"

#include "Core/Base/Error.h"
#include "Core/MIXD/Read/TimeSlice.h"
#include "Core/MIXD/Read/Times.h"

namespace meshbridge::mixd {
namespace {

/// Appends to the values of the elements, for each face, that of its element.
Buffer<std::int32_t> withFaces(Buffer<std::int32_t> values, const Choice& elements,
                               const Buffer<CodedFace>& faces) {
  values.reserve(values.size() + faces.size());
  for (const CodedFace& face : faces)
    values.push_back(values[elements.before(face.element)]);
  return values;
}

GroupIndex groupOf(std::int32_t code, const std::map<std::int32_t, GroupIndex>& groups,
                   const std::string& path) {
  const auto group = groups.find(code);
  if (group == groups.end())
    throw Error(path, "the file has changed since it was opened; reload it");
  return group->second;
}

} // namespace

Buffer<Index> MIXDSource::Picked::parents() const {
  Buffer<Index> places = identity(elements.size());
  for (const CodedFace& face : faces)
    places.push_back(elements.before(face.element));
  return places;
}

Description MIXDSource::describe(Context& context) {
  FileSet files = findFiles(path_, options_, context);
  const Sizes& sizes = sizes_.emplace(files, options_, context);
  chooseLevel(files, context);
  const bool wasNodeData = reassignData(files, sizes, context);
  nodeTable_ = nodeTable(files, sizes, options_, context);
  elementTable_ = elementTable(files, sizes, nodeTable_, wasNodeData, options_, context);
  const Steps& steps =
      steps_.emplace(files, sizes, nodeTable_.width, elementTable_.width, options_, context);
  findGroups(files, context);
  times_ = sizes.nsd == 4 ? findSliceTimes(files, pointsAt(0, Choice({0, nodesAt(0).size()})),
                                           steps.count(), options_, context)
                          : findTimes(files, steps.count(), options_, context);

  Description description{.times = times_};
  description.meshChanges =
      sizes.nsd == 4 || steps.changes(Mien) || steps.changes(Mxyz) || steps.changes(Mrng);
  description.hasAnyTime = sizes.nsd == 4;
  for (const Group& group : groups_.groups)
    description.groups.push_back(group.name);
  listArrays(description);
  return description;
}

void MIXDSource::chooseLevel(const FileSet& files, Context& context) {
  const Sizes& sizes = *sizes_;
  const std::string& level = options_.text("SpaceTimeLevel");
  const Index all = sizes.resultNodes;
  nodes_ = {0, all};
  if (!sizes.isSpaceTime && !files.hasDoubledResults) {
    if (level != "Lower")
      context.warn(path_, "this is no space-time mesh, so SpaceTimeLevel has no effect");
    return;
  }
  if (level != "Slab")
    nodes_ = level == "Lower" ? Range{0, all / 2} : Range{all / 2, all};
  else if (files.hasDoubledResults)
    throw Error(path_, "SpaceTimeLevel can be Slab only for minf, which has both levels");
  else if (sizes.nsd != 2 || sizes.kind->face != CellType::Line)
    throw Error(path_, "SpaceTimeLevel can be Slab only for linear triangles or quads in 2D");
  else
    slab_ = stepSize(files, options_);
  if (level == "Lower" && !files.hasTwin)
    context.omit(path_, "the elements use half of the nodes, so this is taken for a space-time "
                        "mesh and its lower level is shown; SpaceTimeLevel chooses another");
}

void MIXDSource::findGroups(const FileSet& files, Context& context) {
  const Sizes& sizes = *sizes_;
  if (!files.mmat.empty() && sizes.ne > 0)
    materials_.emplace(files.mmat, sizes);
  partitions_ = readPartitions(files.mprm, sizes, context);
  std::set<std::int32_t> codes;
  for (Index step = steps_->count() - 1; step >= 0; --step) {
    if (steps_->at(step, Mrng) == facesRecord_)
      continue;
    const Buffer<CodedFace>& faces = facesAt(step);
    for (Index i = 0; i < faces.size(); ++i)
      if (i == 0 || faces[i].code != faces[i - 1].code)
        codes.insert(faces[i].code);
  }
  groups_ = makeGroups(files.info, materials_ ? materials_->used() : std::set<std::int32_t>(),
                       codes, std::min(sizes.kind->dimension + (slab_ ? 1 : 0), 3));
}

void MIXDSource::listArrays(Description& description) const {
  description.cellArrays = {{boundaryKind}};
  if (materials_)
    description.cellArrays.push_back({materialKind});
  if (!partitions_.empty())
    description.cellArrays.push_back({partitionArray});
  for (const Column& column : nodeTable_.columns)
    if (steps_->has(NodeData))
      description.pointArrays.push_back({column.name});
  for (const Column& column : elementTable_.columns)
    if (steps_->has(ElementData))
      description.cellArrays.push_back({column.name});
}

const Buffer<CodedFace>& MIXDSource::facesAt(Index step) {
  const Sizes& sizes = *sizes_;
  const Record record = steps_->at(step, Mrng);
  if (record == facesRecord_)
    return faces_;
  faces_ = record.store == nullptr ? Buffer<CodedFace>()
                                   : withFile(record, sizes.mrng ? &*sizes.mrng : nullptr,
                                              [&](const IntegerFile& file) {
                                                return readCodedFaces(sizes, file, record.origin());
                                              });
  facesRecord_ = record;
  return faces_;
}

Cells MIXDSource::cellsAt(Index step, const Choice& elements, const Buffer<CodedFace>& faces,
                          Context& context) const {
  const Record record = steps_->at(step, Mien);
  return withFile(record, &sizes_->mien, [&](const IntegerFile& file) {
    return readCells(*sizes_, file, record.origin(), elements, faces, context);
  });
}

Range MIXDSource::nodesAt(Index step) const {
  const bool hasOneLevel = steps_->at(step, Mxyz).store->isOpen && sizes_->nn < sizes_->resultNodes;
  return hasOneLevel ? Range{0, sizes_->nn} : nodes_;
}

Buffer<double> MIXDSource::pointsAt(Index step, const Choice& nodes) const {
  const int nsd = sizes_->nsd;
  const Record record = steps_->at(step, Mxyz);
  return withFile(record, &sizes_->mxyz, [&](const RealFile& file) {
    return readPoints(file, record.origin() + nodesAt(step).first * nsd, nsd, nodes);
  });
}

Fields MIXDSource::dataAt(Index step, Content content, const Request& request) const {
  const Record record = steps_->at(step, content);
  if (record.store == nullptr)
    return {};
  return withFile<double>(record, nullptr, [&](const RealFile& file) {
    return content == NodeData
               ? nodeTable_.read(file, record.origin() + nodes_.first * nodeTable_.width,
                                 picked_.nodes, request.skippedPointArrays)
               : elementTable_.read(file, record.origin(), picked_.elements,
                                    request.skippedCellArrays);
  });
}

void MIXDSource::pickAll(Index step) {
  picked_ = {Choice({0, sizes_->ne}), facesAt(step), Choice({0, nodesAt(step).size()})};
}

Part MIXDSource::readMesh(const Request& request, Context& context) {
  if (sizes_->nsd == 4)
    return readSlice(request, context);
  pickAll(request.step);
  Part part{readPicked(request, context)};
  if (request.pieces > 1 && !partitions_.empty())
    part.partitions = withFaces(partitions_, picked_.elements, picked_.faces);
  return part;
}

Mesh MIXDSource::readPicked(const Request& request, Context& context) const {
  const Sizes& sizes = *sizes_;
  const auto& [elements, faces, nodes] = picked_;
  Mesh mesh;
  Buffer<double> points = pointsAt(request.step, nodes);
  mesh.cells = cellsAt(request.step, elements, faces, context);
  if (slab_) {
    mesh.cells = extrude(mesh.cells, sizes.nn / 2);
    for (Index node = sizes.nn / 2; node < sizes.nn; ++node)
      points[3 * node + 2] = *slab_;
  }
  mesh.points = std::move(points);
  Buffer<std::int32_t> materials;
  Buffer<std::int32_t> partitions;
  if (materials_)
    materials = withFaces(materials_->read(elements), elements, faces);
  if (!partitions_.empty())
    partitions = withFaces(gather(partitions_, elements.items()), elements, faces);
  addCodes(std::move(materials), std::move(partitions), faces, request, mesh);
  addBookkeeping(mesh);
  return mesh;
}

Part MIXDSource::readSlice(const Request& request, Context& context) {
  pickAll(0);
  const Cells pentatopes = cellsAt(0, picked_.elements, {}, context);
  TimeSlice slice =
      sliceAt(request.time.value_or(times_.at(request.step)), pointsAt(0, picked_.nodes),
              pentatopes.connectivity, *sizes_->kind, picked_.faces, context);
  Part part{std::move(slice.mesh)};
  Mesh& mesh = part.mesh;
  for (const Field& field : dataAt(0, NodeData, request))
    mesh.pointFields.add(slice.interpolate(field));
  Buffer<Index> parents = std::move(slice.elements);
  for (const CodedFace& face : slice.faces)
    parents.push_back(face.element);
  mesh.cellFields = dataAt(0, ElementData, request).gather(parents);
  if (!partitions_.empty())
    part.partitions = gather(partitions_, parents);
  addCodes(materials_ ? gather(materials_->read(picked_.elements), parents)
                      : Buffer<std::int32_t>(),
           part.partitions, slice.faces, request, mesh);
  addBookkeeping(mesh);
  return part;
}

void MIXDSource::addCodes(Buffer<std::int32_t> materials, Buffer<std::int32_t> partitions,
                          const Buffer<CodedFace>& faces, const Request& request,
                          Mesh& mesh) const {
  const Index count = mesh.cellCount() - faces.size();
  mesh.groups = groups_.groups;
  Buffer<std::int32_t>& groups = mesh.cellGroups.codes = filled(mesh.cellCount(), Membership::none);
  parallelFor(materials_ ? count : 0, 1 << 18, [&](Index first, Index end) {
    for (Index cell = first; cell < end; ++cell)
      if (cell > first && materials[cell] == materials[cell - 1])
        groups[cell] = groups[cell - 1];
      else if (materials[cell] != 0)
        groups[cell] = groupOf(materials[cell], groups_.ofMaterial, materials_->path());
  });
  for (Index i = 0; i < faces.size(); ++i)
    groups[count + i] = groupOf(faces[i].code, groups_.ofBoundary, facesRecord_.store->path);

  if (request.wantsCellArray(boundaryKind)) {
    Buffer<std::int32_t> codes = filled(mesh.cellCount(), 0);
    for (Index i = 0; i < faces.size(); ++i)
      codes[count + i] = faces[i].code;
    mesh.cellFields.add({boundaryKind, 1, std::move(codes), Role::Bookkeeping});
  }
  if (materials_ && request.wantsCellArray(materialKind))
    mesh.cellFields.add({materialKind, 1, std::move(materials), Role::Bookkeeping});
  if (!partitions_.empty() && request.wantsCellArray(partitionArray))
    mesh.cellFields.add({partitionArray, 1, std::move(partitions)});
}

void MIXDSource::addBookkeeping(Mesh& mesh) const {
  std::vector<std::string> padded;
  for (const Table* table : {&nodeTable_, &elementTable_})
    for (const Column& column : table->columns)
      if (column.components > column.stored)
        padded.push_back(column.name);
  mesh.meshFields.add(
      {spaceDimensionsArray, 1, Buffer<std::int32_t>{std::min(sizes_->nsd, 3)}, Role::Bookkeeping});
  if (!padded.empty())
    mesh.meshFields.add({paddedVectorsArray, 1, std::move(padded), Role::Bookkeeping});
}

StepFields MIXDSource::readStep(const Request& request, Context& /*context*/) {
  if (sizes_->nsd == 4)
    return {};
  StepFields fields{dataAt(request.step, NodeData, request),
                    dataAt(request.step, ElementData, request)};
  if (!fields.cellFields.empty() && !picked_.faces.empty())
    fields.cellFields = fields.cellFields.gather(picked_.parents());
  return fields;
}

} // namespace meshbridge::mixd
