#include "Core/H5M/Write/SetNames.h"

#include "Core/H5M/Conventions.h"
#include "Core/H5M/TagText.h"
#include "Core/HDF5/Output.h"
#include "Core/Operations/Volumes/Materials.h"

namespace meshbridge::h5m {
namespace {

using hdf5::ValueType;

bool holdsNames(const Tag& tag) {
  return tag.type.kind == ValueType::Opaque && !tag.isVariable;
}

/// Programs that use MOAB count on a closing NUL.
std::size_t roomIn(const Tag& names) {
  return names.type.width - 1;
}

void addShortName(Tag& names, Index set, const std::string& name) {
  names.onSets.add(set, hdf5::packTexts({name}, names.type.width).bytes());
}

std::map<Index, std::string> textsOnSets(const Tag& tag) {
  std::map<Index, std::string> texts;
  for (const auto& [set, value] : tag.onSets.byOwner())
    texts[set] = textIn(tag, value).value_or("");
  return texts;
}

} // namespace

bool nameSet(Model& model, Index set, std::string name, Losses& losses, bool replacesName) {
  hdf5::cutAtNul({&name, 1}, name, losses);
  Tag& names =
      model.tagFor({tags::name, ValueType::bytes(ValueType::Opaque, tags::nameSize)}, holdsNames);
  const bool isCut = name.size() > roomIn(names);
  // A plain cut would change a density, or the meaning of _comp.
  const bool hasProperties =
      name.starts_with("mat:") && (name.find('/') != std::string::npos || name.ends_with("_comp"));
  addShortName(names, set, tags::shorten(name, roomIn(names), isCut && hasProperties ? 1 : 0));
  if (isCut || replacesName) {
    const Tag definition{tags::longName, ValueType::bytes(ValueType::Opaque, 1), Tag::Sparse, true};
    const auto suits = [&](const Tag& tag) {
      return tag.type == definition.type && tag.isVariable;
    };
    model.tagFor(definition, suits).onSets.add(set, name);
  }
  return isCut;
}

void nameDagmcSet(Model& model, Index set, const std::string& name, Losses& losses) {
  const bool hasLongNames = model.findTag(tags::longName) != nullptr;
  if (nameSet(model, set, name, losses, hasLongNames) && materialNamed(name) != Material::None)
    losses.addNamed("materials whose names are shortened for DAGMC", name);
}

void separateShortNames(Model& model) {
  Tag* names = model.findTag(tags::name);
  const Tag* longNames = model.findTag(tags::longName);
  if (names == nullptr || longNames == nullptr || !holdsNames(*names))
    return;
  std::map<Index, std::string> shortNames = textsOnSets(*names);
  std::map<Index, std::string> cut = textsOnSets(*longNames);
  std::erase_if(cut, [&](const auto& entry) {
    return entry.second.size() <= roomIn(*names) ||
           !tags::isShortFor(shortNames[entry.first], entry.second);
  });

  // Whole names choose first.
  std::map<std::string, std::string> meaningOf;
  for (const auto& [set, name] : shortNames)
    if (!cut.contains(set))
      meaningOf.emplace(name, name);
  std::map<std::string, std::string> shortFor;
  std::map<std::string, Index> lastNumber;
  for (const auto& [set, whole] : cut) {
    const auto [entry, isNew] = shortFor.try_emplace(whole, shortNames[set]);
    Index& number = lastNumber.try_emplace(shortNames[set], 1).first->second;
    // A NAME of a few bytes has no room for numbers.
    while (isNew && !meaningOf.emplace(entry->second, whole).second && number <= sizeOf(shortNames))
      entry->second = tags::shorten(whole, roomIn(*names), ++number);
    if (entry->second != shortNames[set])
      addShortName(*names, set, entry->second);
  }
}

} // namespace meshbridge::h5m
