#include "Core/MIXD/MIXDSource.h"

#include "Core/Base/Error.h"
#include "Core/Format/Dealing.h"
#include "Core/MIXD/Read/TimeSlice.h"
#include "Core/MIXD/Read/Times.h"

namespace meshbridge::mixd {
namespace {

/// The values of the elements, and for each face that of its element.
Buffer<std::int32_t> forCells(const Buffer<std::int32_t>& values, const Elements& elements,
                              const Buffer<CodedFace>& faces) {
  Buffer<std::int32_t> result(elements.size() + faces.size());
  for (Index cell = 0; cell < elements.size(); ++cell)
    result[cell] = values[elements[cell]];
  for (Index i = 0; i < faces.size(); ++i)
    result[elements.size() + i] = values[faces[i].element];
  return result;
}

/// The element of each cell.
Buffer<Index> withFaces(Buffer<Index> elements, const Buffer<CodedFace>& faces) {
  for (const CodedFace& face : faces)
    elements.push_back(face.element);
  return elements;
}

} // namespace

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
  times_ = sizes.nsd == 4 ? findSliceTimes(files, pointsAt(0), steps.count(), options_, context)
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
  materials_ = readMaterials(files.mmat, sizes);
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
  groups_ = makeGroups(files.info, materials_, codes,
                       std::min(sizes.kind->dimension + (slab_ ? 1 : 0), 3));
}

void MIXDSource::listArrays(Description& description) const {
  description.cellArrays = {{boundaryKind}};
  if (!materials_.empty())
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

Cells MIXDSource::cellsAt(Index step, const Elements& elements, const Buffer<CodedFace>& faces,
                          Context& context) const {
  const Record record = steps_->at(step, Mien);
  return withFile(record, &sizes_->mien, [&](const IntegerFile& file) {
    return readCells(*sizes_, file, record.origin(), elements, faces, context);
  });
}

Buffer<double> MIXDSource::pointsAt(Index step) const {
  const Sizes& sizes = *sizes_;
  const Record record = steps_->at(step, Mxyz);
  const bool hasOneLevel = record.store->isOpen && sizes.nn < sizes.resultNodes;
  return withFile(record, &sizes.mxyz, [&](const RealFile& file) {
    return readPoints(file, record.origin(), sizes.nsd, hasOneLevel ? Range{0, sizes.nn} : nodes_);
  });
}

Fields MIXDSource::dataAt(Index step, Content content, const Request& request) const {
  const Record record = steps_->at(step, content);
  if (record.store == nullptr)
    return {};
  return withFile<double>(record, nullptr, [&](const RealFile& file) {
    return content == NodeData
               ? nodeTable_.read(file, record.origin(), nodes_, request.skippedPointArrays)
               : elementTable_.read(file, record.origin(), {0, sizes_->ne},
                                    request.skippedCellArrays);
  });
}

Part MIXDSource::readMesh(const Request& request, Context& context) {
  const Sizes& sizes = *sizes_;
  if (sizes.nsd == 4)
    return readSlice(request, context);
  const Hand hand = request.pieces > 1 ? dealCells(sizes.ne, partitions_, request)
                                       : dealCells(sizes.ne, {}, request);
  const Elements elements(hand.cells);
  Part part;
  if (request.pieces > 1)
    hand.mark(part);
  Mesh& mesh = part.mesh;

  const Buffer<CodedFace>& all = facesAt(request.step);
  Buffer<CodedFace> faces;
  for (Index i = 0; i < all.size(); ++i)
    if (elements.has(all[i].element)) {
      faces.push_back(all[i]);
      if (request.pieces > 1)
        mesh.cellIds.push_back(sizes.ne + i);
    }

  Buffer<double> points = pointsAt(request.step);
  mesh.cells = cellsAt(request.step, elements, faces, context);
  if (slab_) {
    mesh.cells = extrude(mesh.cells, sizes.nn / 2);
    for (Index node = sizes.nn / 2; node < sizes.nn; ++node)
      points[3 * node + 2] = *slab_;
  }
  mesh.points = std::move(points);
  addCodes(elements, faces, request, mesh);
  addBookkeeping(mesh);
  return part;
}

Part MIXDSource::readSlice(const Request& request, Context& context) {
  const Sizes& sizes = *sizes_;
  const Cells pentatopes = cellsAt(0, Elements(Choice({0, sizes.ne})), {}, context);
  TimeSlice slice = sliceAt(request.time.value_or(times_.at(request.step)), pointsAt(0),
                            pentatopes.connectivity, *sizes.kind, facesAt(0), context);
  Part part{std::move(slice.mesh)};
  Mesh& mesh = part.mesh;
  for (const Field& field : dataAt(0, NodeData, request))
    mesh.pointFields.add(slice.interpolate(field));
  const Buffer<Index> parents = withFaces(slice.elements, slice.faces);
  mesh.cellFields = dataAt(0, ElementData, request).gather(parents);
  if (!partitions_.empty())
    part.partitions = gather(partitions_, parents);
  Elements elements{Choice()};
  elements.list = std::move(slice.elements);
  addCodes(elements, slice.faces, request, mesh);
  addBookkeeping(mesh);
  return part;
}

void MIXDSource::addCodes(const Elements& elements, const Buffer<CodedFace>& faces,
                          const Request& request, Mesh& mesh) const {
  const Index count = elements.size();
  mesh.groups = groups_.groups;
  Buffer<std::int32_t>& groups = mesh.cellGroups.codes = filled(mesh.cellCount(), Membership::none);
  if (!materials_.empty())
    parallelFor(count, 1 << 18, [&](Index first, Index end) {
      for (Index cell = first; cell < end; ++cell)
        if (const std::int32_t material = materials_[elements[cell]]; material != 0)
          groups[cell] = groups_.ofMaterial.at(material);
    });
  for (Index i = 0; i < faces.size(); ++i) {
    const auto group = groups_.ofBoundary.find(faces[i].code);
    if (group == groups_.ofBoundary.end())
      throw Error(facesRecord_.store->path, "the file has changed since it was opened; reload it");
    groups[count + i] = group->second;
  }

  if (request.wantsCellArray(boundaryKind)) {
    Buffer<std::int32_t> codes = filled(mesh.cellCount(), 0);
    for (Index i = 0; i < faces.size(); ++i)
      codes[count + i] = faces[i].code;
    mesh.cellFields.add({boundaryKind, 1, std::move(codes), Role::Bookkeeping});
  }
  if (!materials_.empty() && request.wantsCellArray(materialKind))
    mesh.cellFields.add(
        {materialKind, 1, forCells(materials_, elements, faces), Role::Bookkeeping});
  if (!partitions_.empty() && request.wantsCellArray(partitionArray))
    mesh.cellFields.add({partitionArray, 1, forCells(partitions_, elements, faces)});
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
  if (!fields.cellFields.empty() && !facesAt(request.step).empty())
    fields.cellFields = fields.cellFields.gather(withFaces(identity(sizes_->ne), faces_));
  return fields;
}

} // namespace meshbridge::mixd
