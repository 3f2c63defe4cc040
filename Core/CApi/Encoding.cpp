#include "Core/CApi/Encoding.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Base/Text.h"
#include "Core/Model/Names.h"

#include <fmt/core.h>

namespace meshbridge::capi {
namespace {

Json encodeIndices(IndexArray indices) {
  return indices.visit([](auto& values) { return encode(Array(std::move(values))); });
}

template <class T>
Buffer<T> takeAs(Array values) {
  const Index count = values.bytes().size() / Index{sizeof(T)};
  return Buffer<T>::adopt(reinterpret_cast<T*>(values.bytes().release()), count);
}

IndexArray decodeIndices(const Json& array) {
  Array values = decodeArray(array);
  if (values.type() == ScalarType::Int32)
    return takeAs<std::int32_t>(std::move(values));
  return takeAs<Index>(values.type() == ScalarType::Int64 ? std::move(values)
                                                          : values.converted(ScalarType::Int64));
}

void addSplitFaces(const Cells& cells, Json& result) {
  Buffer<Index> faceOffsets{0};
  Buffer<Index> facePoints;
  Buffer<Index> cellOffsets{0};
  for (Index cell = 0; cell < cells.size(); ++cell) {
    if (cells.types[cell] == CellType::Polyhedron)
      for (const std::vector<Index>& face : cells.faces(cell)) {
        facePoints.append(face);
        faceOffsets.push_back(facePoints.size());
      }
    cellOffsets.push_back(faceOffsets.size() - 1);
  }
  result["cell_faces"] = encode(identity(faceOffsets.size() - 1));
  result["cell_face_offsets"] = encode(std::move(cellOffsets));
  result["face_offsets"] = encode(std::move(faceOffsets));
  result["face_points"] = encode(std::move(facePoints));
}

/// Core trusts the layout of cells, which a script may have got wrong.
void checkLayout(const Cells& cells, Index pointCount) {
  bool isSound = cells.offsets.size() == cells.size() + 1 && cells.offsets[0] == 0 &&
                 cells.offsets[cells.size()] == cells.connectivity.size() &&
                 cells.faceStarts.size() <= cells.size();
  for (Index cell = 0; isSound && cell < cells.size(); ++cell)
    isSound = cells.offsets[cell] <= cells.offsets[cell + 1];
  for (Index cell = 0; isSound && cell < cells.faceStarts.size(); ++cell) {
    Index at = cells.faceStarts[cell];
    const auto next = [&](Index limit) {
      isSound = isSound && at < cells.faceStream.size() && cells.faceStream[at] >= 0 &&
                cells.faceStream[at] < limit;
      return isSound ? cells.faceStream[at++] : 0;
    };
    for (Index faces = at < 0 ? 0 : next(INT32_MAX); faces > 0 && isSound; --faces)
      for (Index points = next(INT32_MAX); points > 0 && isSound; --points)
        next(pointCount);
  }
  if (!isSound)
    throw Error("", "the offsets or the faces of the cells do not fit the other arrays");
}

void checkLengths(const Fields& fields, Index tuples) {
  for (const Field& field : fields)
    if (field.values.size() != tuples * field.components)
      throw Error("", fmt::format("the array {} has {} tuples, but needs {}", excerpt(field.name),
                                  field.tupleCount(), tuples));
}

OptionValue decodeValue(const Option& option, const Json& value) {
  const bool isFile = option.subject == Option::Subject::File;
  const auto text = [&](const Json& item) {
    return isFile ? decodePath(item) : item.get<std::string>();
  };
  if (std::holds_alternative<bool>(option.value))
    return value.is_number_integer() ? value != 0 : value.get<bool>();
  if (std::holds_alternative<Index>(option.value) && !value.is_number_float())
    return value.get<Index>();
  if (std::holds_alternative<double>(option.value))
    return value.get<double>();
  for (const std::string& choice : option.choices)
    if (lowerCase(choice) == lowerCase(text(value)))
      return choice;
  if (std::holds_alternative<std::string>(option.value))
    return text(value);
  std::vector<std::string> list;
  for (const Json& item : value.get<Json::array_t>())
    list.push_back(text(item));
  return list;
}

} // namespace

Json encode(Array values) {
  if (values.isText())
    return {{"strings", values.strings()}};
  const Index size = values.size();
  return {{"dtype", nameOf(values.type())},
          {"size", size},
          {"address", reinterpret_cast<std::uintptr_t>(values.bytes().release())}};
}

Json encode(Fields fields) {
  Json list = Json::array();
  for (Field& field : fields)
    list.push_back({{"name", field.name},
                    {"components", field.components},
                    {"hidden", field.role != Role::Data},
                    {"values", encode(std::move(field.values))}});
  return list;
}

Json encode(Grid grid, bool splitsFaces) {
  Cells& cells = grid.cells;
  Json result;
  if (!cells.faceStream.empty()) {
    if (splitsFaces)
      addSplitFaces(cells, result);
    cells.faceStarts.resize(cells.size(), -1);
    result["face_starts"] = encode(std::move(cells.faceStarts));
    result["face_stream"] = encode(std::move(cells.faceStream));
  }
  const Index count = cells.size();
  result["types"] = encode(
      Buffer<std::uint8_t>::adopt(reinterpret_cast<std::uint8_t*>(cells.types.release()), count));
  result["offsets"] = encodeIndices(std::move(cells.offsets));
  result["connectivity"] = encodeIndices(std::move(cells.connectivity));
  result["points"] = encode(std::move(grid.points));
  result["point_data"] = encode(std::move(grid.pointFields));
  result["cell_data"] = encode(std::move(grid.cellFields));
  result["field_data"] = encode(std::move(grid.meshFields));
  return result;
}

Array decodeArray(const Json& array) {
  if (array.contains("strings"))
    return array["strings"].get<std::vector<std::string>>();
  for (int number = 0; number < static_cast<int>(ScalarType::Text); ++number)
    if (const auto type = static_cast<ScalarType>(number); array.at("dtype") == nameOf(type)) {
      Array values(type, array.at("size").get<Index>());
      parallelCopy(values.bytes().data(),
                   std::bit_cast<const void*>(array.at("address").get<std::uintptr_t>()),
                   values.bytes().size());
      return values;
    }
  throw Error("", "arrays of the type " + array.at("dtype").get<std::string>() + " cannot be used");
}

Field decodeField(const Json& field) {
  const auto name = field.at("name").get<std::string>();
  return {name.empty() ? "Unnamed" : name, std::max(field.at("components").get<int>(), 1),
          decodeArray(field.at("values"))};
}

Fields decodeFields(const Json& fields) {
  Fields result;
  UniqueNames names;
  for (const Json& entry : fields) {
    Field field = decodeField(entry);
    field.name = names.claim(field.name);
    result.add(std::move(field));
  }
  return result;
}

Grid decodeGrid(const Json& grid) {
  Grid result{decodeArray(grid.at("points")),
              {takeAs<CellType>(decodeArray(grid.at("types")).converted(ScalarType::UInt8)),
               decodeIndices(grid.at("offsets")), decodeIndices(grid.at("connectivity"))},
              decodeFields(grid.at("point_data")),
              decodeFields(grid.at("cell_data")),
              {},
              grid.value("degrees_array", ""),
              grid.value("point_ids_array", "")};
  if (grid.contains("face_stream")) {
    result.cells.faceStarts =
        takeAs<Index>(decodeArray(grid["face_starts"]).converted(ScalarType::Int64));
    result.cells.faceStream =
        takeAs<Index>(decodeArray(grid["face_stream"]).converted(ScalarType::Int64));
  }
  if (result.points.isText() || result.points.size() % 3 != 0)
    throw Error("", "each point needs three coordinates");
  checkLayout(result.cells, result.points.size() / 3);
  checkLengths(result.pointFields, result.points.size() / 3);
  checkLengths(result.cellFields, result.cells.size());
  return result;
}

WedgeSense wedgeSenseOf(const Json& request) {
  return request.value("mirrored_wedges", false) ? WedgeSense::Mirrored : WedgeSense::Gmsh;
}

std::string decodePath(const Json& path) {
  const auto digits = path.get<std::string>();
  std::string bytes;
  for (std::size_t i = 0; i + 1 < digits.size(); i += 2)
    bytes += static_cast<char>(std::stoi(digits.substr(i, 2), nullptr, 16));
  return bytes;
}

Options withValues(Options options, const Json& values) {
  for (auto entry = values.begin(); entry != values.end(); ++entry) {
    const Option* option = options.find(entry.key());
    if (option == nullptr)
      throw Error("", entry.key() + " does not apply to this format");
    try {
      options.set(entry.key(), decodeValue(*option, entry.value()));
    } catch (const Json::type_error&) {
      throw Error("", fmt::format("{} cannot be {}", entry.key(), entry.value().dump()));
    }
  }
  return options;
}

} // namespace meshbridge::capi
