#include "Core/MIXD/MIXDSource.h"

#include "Core/Base/Error.h"
#include "Core/Format/Dealing.h"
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
    result[elements.size() + i] = result[faces[i].element];
  return result;
}

} // namespace

Description MIXDSource::describe(Context& context) {
  const FileSet files = findFiles(path_, options_, context);
  const Sizes& sizes = sizes_.emplace(files, options_, context);
  chooseLevel(context);
  data_.emplace(files, sizes, options_, context);
  materials_ = readMaterials(files.mmat, sizes);
  partitions_ = readPartitions(files.mprm, sizes, context);
  std::set<std::int32_t> codes;
  for (Index record = sizes.mrngRecords - 1; record >= 0; --record) {
    firstFaces_ = readCodedFaces(sizes, record);
    for (Index i = 0; i < firstFaces_.size(); ++i)
      if (i == 0 || firstFaces_[i].code != firstFaces_[i - 1].code)
        codes.insert(firstFaces_[i].code);
  }
  groups_ = makeGroups(files.info, materials_, codes, sizes.kind->dimension + (isSlab_ ? 1 : 0));

  Description description;
  for (const Group& group : groups_.groups)
    description.groups.push_back(group.name);
  for (const Column& column : data_->columns())
    description.pointArrays.push_back({column.name});
  description.cellArrays = {{boundaryKind}};
  if (!materials_.empty())
    description.cellArrays.push_back({materialKind});
  if (!partitions_.empty())
    description.cellArrays.push_back({partitionArray});
  description.times = findTimes(files, sizes, data_->count(), options_, context);
  description.meshChanges = sizes.mienRecords > 1 || sizes.mxyzRecords > 1;
  return description;
}

void MIXDSource::chooseLevel(Context& context) {
  const Sizes& sizes = *sizes_;
  const std::string& level = options_.text("SpaceTimeLevel");
  nodes_ = {0, sizes.nn};
  if (!sizes.isSpaceTime) {
    if (level != "Lower")
      context.warn(path_, "this is no space-time mesh, so SpaceTimeLevel has no effect");
    return;
  }
  isSlab_ = level == "Slab";
  if (isSlab_ && (sizes.nsd != 2 || sizes.kind->face != CellType::Line))
    throw Error(path_, "SpaceTimeLevel can be Slab only for linear triangles or quads in 2D");
  if (!isSlab_)
    nodes_ = level == "Lower" ? Range{0, sizes.nn / 2} : Range{sizes.nn / 2, sizes.nn};
  if (level == "Lower")
    context.omit(path_, "the elements use half of the nodes, so this is taken for a space-time "
                        "mesh and its lower level is shown; SpaceTimeLevel chooses another");
}

Part MIXDSource::readMesh(const Request& request, Context& context) {
  const Sizes& sizes = *sizes_;
  const auto record = [&](Index records) { return records > 1 ? request.step : 0; };
  const Hand hand = request.pieces > 1 ? dealCells(sizes.ne, partitions_, request)
                                       : dealCells(sizes.ne, {}, request);
  const Elements elements(hand.cells);
  Part part;
  if (request.pieces > 1)
    hand.mark(part);
  Mesh& mesh = part.mesh;

  const Buffer<CodedFace> all =
      record(sizes.mrngRecords) > 0 ? readCodedFaces(sizes, request.step) : firstFaces_;
  Buffer<CodedFace> faces;
  for (Index i = 0; i < all.size(); ++i)
    if (const Index cell = elements.before(all[i].element);
        cell < elements.size() && elements[cell] == all[i].element) {
      faces.push_back({cell, all[i].face, all[i].code});
      if (request.pieces > 1)
        mesh.cellIds.push_back(sizes.ne + i);
    }

  Buffer<double> points = readPoints(sizes, record(sizes.mxyzRecords), nodes_);
  mesh.cells = readCells(sizes, record(sizes.mienRecords), elements, faces, context);
  if (isSlab_) {
    mesh.cells = extrude(mesh.cells, sizes.nn / 2);
    for (Index node = sizes.nn / 2; node < sizes.nn; ++node)
      points[3 * node + 2] = options_.real("TimeStepSize");
  }
  mesh.points = std::move(points);
  addCodes(elements, faces, request, mesh);

  std::vector<std::string> padded;
  for (const Column& column : data_->columns())
    if (column.components > column.stored)
      padded.push_back(column.name);
  mesh.meshFields.add(
      {spaceDimensionsArray, 1, Buffer<std::int32_t>{sizes.nsd}, Role::Bookkeeping});
  if (!padded.empty())
    mesh.meshFields.add({paddedVectorsArray, 1, std::move(padded), Role::Bookkeeping});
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
      throw Error(sizes_->mrng->path(), "the file has changed since it was opened; reload it");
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

StepFields MIXDSource::readStep(const Request& request, Context& /*context*/) {
  return {data_->read(data_->count() > 1 ? request.step : 0, nodes_, request), {}};
}

} // namespace meshbridge::mixd
