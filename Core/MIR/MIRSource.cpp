#include "Core/MIR/MIRSource.h"

#include "Core/Base/Team.h"
#include "Core/Base/Text.h"
#include "Core/Format/Dealing.h"
#include "Core/Format/Ranks/Excerpts.h"
#include "Core/Format/Ranks/PointSet.h"
#include "Core/Grid/Packing.h"
#include "Core/HDF5/Unread.h"
#include "Core/MIR/FieldLayer.h"
#include "Core/MIR/Read/Geometry.h"
#include "Core/Model/Names.h"
#include "Core/Operations/MapPoints.h"
#include "Core/Operations/PointWelder.h"

namespace meshbridge::mir {
namespace {

using Names = std::vector<std::string_view>;

/// What both describing and reading need of an open file.
struct Contents {
  Contents(const std::string& path, Context& context)
      : context(context), file(path, context), root(file.root()),
        readsExtensions(canReadExtensions(root)), geometry(root, readsExtensions) {
    if (readsExtensions) {
      pointFields = openFields(root, pointFieldsLayer, geometry.savedPointCount().value_or(-1));
      cellFields = openFields(root, cellFieldsLayer, geometry.cellCount());
      meshFields = openFields(root, meshFieldsLayer, std::nullopt);
    }
    makeNamesUnique();
  }

  void makeNamesUnique() {
    const bool hasGroups = std::any_of(meshFields.begin(), meshFields.end(), [](const auto& field) {
      return field.name == names::groupNames;
    });
    const auto claim = [&](std::vector<StoredField>& fields, UniqueNames& unique, Names ofGroups) {
      for (StoredField& field : fields)
        if (!hasGroups || std::erase(ofGroups, field.name) == 0)
          field.name = unique.claim(field.name);
    };
    UniqueNames pointNames = UniqueNames::forArrays();
    UniqueNames cellNames = UniqueNames::forArrays();
    for (const char* name : metadataNames)
      meshNames.claim(name);
    claim(pointFields, pointNames, {names::pointGroupSet});
    claim(cellFields, cellNames, {names::groupId, names::groupSet});
    claim(meshFields, meshNames,
          {names::groupNames, names::groupLabels, names::groupKinds, names::groupInfo,
           names::groupSets, names::pointGroupSets});
  }

  Context& context;
  hdf5::File file;
  hdf5::Object root;
  bool readsExtensions;
  Geometry geometry;
  std::vector<StoredField> pointFields;
  std::vector<StoredField> cellFields;
  std::vector<StoredField> meshFields;
  UniqueNames meshNames = UniqueNames::forArrays();
};

/// Whether PyTables, which wrote the example of the specification, adds this attribute by itself.
bool isOfPyTables(const std::string& name) {
  return name == "CLASS" || name == "VERSION" || name == "TITLE" || name == "FILTERS";
}

void readMetadata(Contents& contents, Fields& fields) {
  if (!contents.root.has("metadata"))
    return;
  const hdf5::Object layer = contents.root.group("metadata");
  for (const std::string& name : layer.attributeNames()) {
    if (isOfPyTables(name))
      continue;
    hdf5::Attribute value = layer.attribute(name).value();
    if (value.type.isText()) {
      std::vector<std::string> texts = value.texts();
      texts.resize(std::max<std::size_t>(texts.size(), 1));
      value.values = std::move(texts);
    } else if (value.type.kind != hdf5::ValueType::Number) {
      layer.omit(excerpt(name) + " is neither text nor numbers, and was not read");
      continue;
    }
    if (std::find(metadataNames.begin(), metadataNames.end(), name) != metadataNames.end())
      fields.add({name, 1, std::move(value.values), Role::Bookkeeping});
    else
      fields.add({contents.meshNames.claim(toUtf8(name)), 1, std::move(value.values)});
  }
}

void listForeignObjects(const Contents& contents, Fields& fields) {
  const hdf5::Object& root = contents.root;
  const auto isLayer = [&](const std::string& name) {
    return name == "geometry" || name == "metadata" ||
           (contents.readsExtensions &&
            std::count(extensionLayers.begin(), extensionLayers.end(), name) > 0);
  };
  const auto isStandard = [](const std::string& name) {
    return !name.starts_with(extensionPrefix);
  };
  hdf5::listUnread(root, isLayer, unreadArray, fields);
  hdf5::listUnread(root.group("geometry"), isStandard, unreadArray, fields);
}

/// For each point a 62-bit hash, which serves as an id on which all ranks agree.
Buffer<Index> positionIds(const Mesh& mesh) {
  Buffer<Index> ids(mesh.pointCount());
  for (Index point = 0; point < ids.size(); ++point) {
    const Vec3 p = mesh.point(point);
    ids[point] = static_cast<Index>(hashOfPosition(std::array{p.x, p.y, p.z}.data()) >> 2);
  }
  return ids;
}

/// The values of the saved points, which may come in any order and repeatedly.
Field readAtPoints(const StoredField& stored, Buffer<Index> points) {
  PointSet wanted(stored.data.rows());
  for (const Index point : points)
    wanted.add(point);
  Field field = stored.read(wanted.number());
  for (Index& point : points)
    point = wanted.placeOf(point);
  field.values = field.values.gather(points, field.components);
  return field;
}

std::vector<ArrayInfo> offer(const std::vector<StoredField>& fields) {
  std::vector<ArrayInfo> arrays;
  for (const StoredField& field : fields)
    if (!names::isReserved(field.name))
      arrays.push_back({field.name});
  return arrays;
}

void addFields(Contents& contents, const Choice& cells, const Buffer<Index>& savedPoints,
               const Request& request, Mesh& mesh) {
  for (const StoredField& stored : contents.pointFields)
    if (request.wantsPointArray(stored.name))
      mesh.pointFields.add(readAtPoints(stored, savedPoints));
  for (const StoredField& stored : contents.cellFields)
    if (request.wantsCellArray(stored.name))
      mesh.cellFields.add(stored.read(cells));
  readMetadata(contents, mesh.meshFields);
  listForeignObjects(contents, mesh.meshFields);
  for (const StoredField& stored : contents.meshFields)
    mesh.meshFields.add(stored.read());

  Losses faults;
  unpackFromFields(mesh, faults);
  if (!faults.empty())
    contents.context.warn(contents.file.input().path(),
                          "the saved groups are damaged: " + faults.summary());
}

/// For a file with a saved numbering, by which cells can be scanned without their coordinates.
class NumberedPieces : public Excerpts {
public:
  NumberedPieces(const std::string& path, const Request& request, bool& isNumberingStale,
                 Context& context)
      : contents_(path, context), request_(request), isNumberingStale_(isNumberingStale) {}

  Index pointCount() const override { return contents_.geometry.savedPointCount().value_or(-1); }
  Index cellCount() const override { return contents_.geometry.cellCount(); }
  Choice deal(const Request& request) override {
    return dealCells(contents_.geometry.runs(), {}, request);
  }
  Cells readCells(const Choice& cells) override {
    return contents_.geometry.readNumberedCells(cells);
  }

  Mesh read(const Choice& cells, const Choice& points) override {
    Mesh mesh = contents_.geometry.read(cells, true);
    const Buffer<Index> savedPoints = std::exchange(mesh.pointIds, {});
    if (savedPoints != points.items()) {
      isNumberingStale_ = true;
      throw NeedsWholeMesh();
    }
    mapPoints(mesh.cells, [&](Index point) { return savedPoints[point]; });
    const UniqueNames unclaimed = contents_.meshNames;
    addFields(contents_, cells, savedPoints, request_, mesh);
    contents_.meshNames = unclaimed;
    return mesh;
  }

private:
  Contents contents_;
  const Request& request_;
  bool& isNumberingStale_;
};

} // namespace

Description MIRSource::describe(Context& context) {
  const Contents contents(path_, context);
  Mesh table;
  for (const StoredField& field : contents.meshFields)
    if (field.name == names::groupNames)
      table.meshFields.add(field.read());
  Losses none;
  unpackFromFields(table, none);
  Description description{{}, offer(contents.pointFields), offer(contents.cellFields)};
  description.groups = namesOf(table.groups);
  return description;
}

std::shared_ptr<Excerpts> MIRSource::excerpts(const Request& request, Context& context) {
  if (!mergePoints_ || isNumberingStale_)
    return nullptr;
  auto pieces = std::make_shared<NumberedPieces>(path_, request, isNumberingStale_, context);
  return pieces->pointCount() >= 0 ? pieces : nullptr;
}

Part MIRSource::readMesh(const Request& request, Context& context) {
  Contents contents(path_, context);
  const Choice cells = dealCells(contents.geometry.runs(), {}, request);
  Mesh mesh = contents.geometry.read(cells, mergePoints_);
  Buffer<Index> savedPoints = std::exchange(mesh.pointIds, {});
  addFields(contents, cells, savedPoints, request, mesh);
  if (request.pieces == 1)
    return {std::move(mesh)};
  mesh.cellIds = cells.items();
  // Without ids, VTK's ghost generator matches points only if they have single precision.
  if (mergePoints_)
    mesh.pointIds =
        contents.geometry.savedPointCount() ? std::move(savedPoints) : positionIds(mesh);
  return {std::move(mesh), Share::Isolated};
}

} // namespace meshbridge::mir
