// Version 2 of the arrays in a .vtu: text as bytes. docs/formats.md describes the layout.
#include "Core/Grid/StoredTexts.h"

#include "Core/Base/Extension.h"
#include "Core/Base/Limits.h"
#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"
#include "Core/Model/Names.h"
#include "Core/Model/TypeNames.h"

#include <fmt/core.h>

namespace meshbridge {
namespace {

constexpr Extension gridArrays{"the arrays that carry groups", 2};

std::array<std::pair<const char*, Fields*>, 3> fieldsByPlace(Grid& grid) {
  return {{{"point", &grid.pointFields}, {"cell", &grid.cellFields}, {"field", &grid.meshFields}}};
}

/// Each string is followed by one NUL or, given a width, by as many as fill that.
Array joinTexts(const std::vector<std::string>& texts, Index width = 0) {
  Buffer<std::uint8_t> bytes;
  for (const std::string& text : texts) {
    const Index start = bytes.size();
    for (const char c : std::string_view(text.c_str()))
      bytes.push_back(c);
    bytes.resize(width > 0 ? start + width : bytes.size() + 1, 0);
  }
  return bytes;
}

void storeAsBytes(Field& field, bool hasFixedWidth, Losses& losses) {
  Index width = 1;
  for (const std::string& text : field.values.strings()) {
    width = std::max(width, sizeOf(text));
    if (text.find('\0') != std::string::npos)
      losses.addNamed("texts cut at a NUL character", field.name);
  }
  field.values = joinTexts(field.values.strings(), hasFixedWidth ? width : 0);
  field.components = hasFixedWidth ? static_cast<int>(width) * field.components : 1;
}

std::string_view bytesOf(const Field& field) {
  return {field.values.bytes().data(), static_cast<std::size_t>(field.values.bytes().size())};
}

/// A field that does not have the stated form is left as it is.
void restoreFromBytes(Field& field, Index components, bool hasFixedWidth) {
  if (field.values.type() != ScalarType::UInt8 || components < 1)
    return;
  std::vector<std::string> texts;
  if (!hasFixedWidth) {
    texts = splitTexts(bytesOf(field));
  } else if (field.components % components == 0) {
    const Index width = field.components / components;
    for (Index at = 0; at < field.values.size(); at += width) {
      const std::string_view padded = bytesOf(field).substr(at, width);
      texts.push_back(toUtf8(padded.substr(0, padded.find('\0'))));
    }
  } else {
    return;
  }
  if (sizeOf(texts) % components != 0 || components > std::max<Index>(sizeOf(texts), 1))
    return;
  field.components = static_cast<int>(components);
  field.values = std::move(texts);
}

/// What stands for the place of field data without values, before the name of its type.
constexpr std::string_view emptyMark = "empty ";

void restoreEmpty(Fields& fields, std::string_view place, Index components, std::string_view name) {
  if (!place.starts_with(emptyMark) || components < 1 || components > limits::components)
    return;
  if (const std::optional<ScalarType> type = scalarTypeNamed(place.substr(emptyMark.size())))
    fields.add({std::string(name), static_cast<int>(components), Array(*type, 0)});
}

/// An entry reads "cell/1/Owner": the place, the values in a tuple, and the name.
void restoreEntry(Grid& grid, std::string_view entry) {
  const std::size_t first = entry.find('/');
  const std::size_t second = entry.find('/', first + 1);
  if (second == std::string_view::npos)
    return;
  const std::string_view stated = entry.substr(0, first);
  const Index components = toInteger(entry.substr(first + 1, second - first - 1)).value_or(0);
  const std::string_view name = entry.substr(second + 1);
  restoreEmpty(grid.meshFields, stated, components, name);
  for (const auto& [place, fields] : fieldsByPlace(grid))
    if (Field* field = fields->find(name); field != nullptr && stated == place)
      restoreFromBytes(*field, components, fields != &grid.meshFields);
}

/// What a later version means by our names is not known, so they carry nothing.
void disownArrays(Grid& grid) {
  for (const auto& [place, fields] : fieldsByPlace(grid))
    fields->removeIf([](const Field& field) {
      return names::isReserved(field.name) && field.name != names::ghosts;
    });
}

} // namespace

std::vector<std::string> splitTexts(std::string_view bytes) {
  std::vector<std::string> texts;
  while (!bytes.empty()) {
    const std::size_t size = std::min(bytes.find('\0'), bytes.size());
    texts.push_back(toUtf8(bytes.substr(0, size)));
    bytes.remove_prefix(std::min(size + 1, bytes.size()));
  }
  return texts;
}

void storeTextsAsBytes(Grid& grid, Losses& losses) {
  std::vector<std::string> entries;
  // meshio refuses an empty array too, so such field data is only listed.
  const auto isEmpty = [](const Field& field) { return field.values.size() == 0; };
  for (const Field& field : grid.meshFields)
    if (isEmpty(field))
      entries.push_back(fmt::format("{}{}/{}/{}", emptyMark, nameOf(field.values.type()),
                                    field.components, field.name));
  grid.meshFields.removeIf(isEmpty);
  for (const auto& [place, fields] : fieldsByPlace(grid))
    for (Field& field : *fields)
      if (field.values.isText()) {
        entries.push_back(fmt::format("{}/{}/{}", place, field.components, field.name));
        storeAsBytes(field, fields != &grid.meshFields, losses);
      }
  if (!entries.empty())
    grid.meshFields.add({names::texts, 1, joinTexts(entries)});
  grid.meshFields.add({names::version, 1, Buffer<Index>{gridArrays.version}});
}

void restoreTexts(Grid& grid, Losses& losses) {
  const Field* version = grid.meshFields.find(names::version);
  if (version != nullptr && !version->values.isText() && version->values.size() > 0 &&
      version->values.integer(0) > gridArrays.version) {
    losses.add(gridArrays.tooNew(version->values.integer(0)));
    disownArrays(grid);
  }
  if (const Field* list = grid.meshFields.find(names::texts))
    for (const std::string& entry : splitTexts(bytesOf(*list)))
      restoreEntry(grid, entry);
  grid.meshFields.remove(names::texts);
  grid.meshFields.remove(names::version);
}

} // namespace meshbridge
