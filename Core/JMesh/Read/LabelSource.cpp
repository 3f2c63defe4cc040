#include "Core/JMesh/Read/LabelSource.h"

#include "Core/Base/Text.h"
#include "Core/JMesh/JData/Enumeration.h"
#include "Core/JMesh/Read/Survey.h"

namespace meshbridge::jmesh {
namespace {

bool areLabels(const Array& values) {
  return values.isText() || values.isInteger() || values.visit([](auto all) {
    return std::all_of(all.begin(), all.end(), [](auto number) {
      const auto value = static_cast<double>(number);
      return std::isnan(value) || (value == std::floor(value) && std::abs(value) < 1e15);
    });
  });
}

bool isEnumerationOfTexts(const Property& property) {
  return property.isText && property.node != nullptr && Enumeration::isOne(*property.node);
}

class LabelFinder {
public:
  LabelFinder(Document& document, Block& block, bool usesTable)
      : document_(document), block_(block) {
    if (usesTable && block.item->labelTable != nullptr)
      document.tolerate(labelTableKey,
                        [&] { table_ = readLabelTable(document, *block.item->labelTable); });
  }

  std::optional<LabelSource> find(bool valuesAreLabels) {
    if (Property* tag = first([](const Property& property) { return property.name == "Tag"; }))
      return isEnumerationOfTexts(*tag) ? fromEnumeration(*tag) : fromValues(*tag);
    if (Property* enumeration = first(isEnumerationOfTexts))
      return fromEnumeration(*enumeration);
    if (Property* listed = first([&](Property& property) { return isInTable(property); }))
      return fromValues(*listed);
    Property* value = first([](const Property& property) {
      return property.name == "Value" && !property.isText && !property.isWhole;
    });
    return value != nullptr && valuesAreLabels && !block_.holdsPoints() ? fromValues(*value)
                                                                        : std::nullopt;
  }

private:
  template <class Test>
  Property* first(const Test& test) {
    for (Property& property : block_.properties)
      if (property.components == 1 && !property.type && test(property))
        return &property;
    return nullptr;
  }

  bool decode(Property& property) {
    return property.node == nullptr || tolerate(document_, block_, property, [&] {
             property.values = valuesOf(document_, block_, property);
             property.node = nullptr;
           });
  }

  bool isInTable(Property& property) {
    if (table_.empty() || !property.isInteger || property.isWhole || !decode(property) ||
        !areLabels(property.values))
      return false;
    bool hasAll = true;
    forEachRun(property.values,
               [&](Index, Index, Index label) { hasAll = hasAll && table_.contains(label); });
    return hasAll;
  }

  std::optional<LabelSource> fromValues(Property& property) {
    if (!decode(property) || !areLabels(property.values))
      return std::nullopt;
    return LabelSource{&property, std::move(table_)};
  }

  /// The array of a Tag only restates the groups, and has numbers rather than a text for each cell.
  std::optional<LabelSource> fromEnumeration(Property& property) {
    LabelSource source{&property};
    Array places;
    const bool isSound = tolerate(document_, block_, property, [&] {
      const Enumeration enumeration(document_, *property.node);
      source.names = namesOfPlaces(enumeration.keys());
      places = enumeration.places().values;
    });
    if (!isSound || places.size() != (property.isWhole ? 1 : block_.entries))
      return std::nullopt;
    if (!source.isTag()) {
      source.places = std::move(places);
      return source;
    }
    property.values = std::move(places);
    property.node = nullptr;
    property.isText = false;
    return source;
  }

  Document& document_;
  Block& block_;
  LabelNames table_;
};

} // namespace

// Users can replace its Comment, but not the time and the version that it writes beside it.
bool isFromIso2mesh(const Layout& layout) {
  std::set<std::string_view> names;
  for (const Note& note : layout.notes) {
    if (note.name == "Comment" && lowerCase(note.node->text).find("iso2mesh") != std::string::npos)
      return true;
    names.insert(note.name);
  }
  return names.contains("CreationTime") &&
         (names.contains("JMeshVersion") || names.contains("MeshVersion"));
}

std::optional<LabelSource> findLabels(Document& document, Block& block, bool hasLegend,
                                      bool valuesAreLabels) {
  // The legend has the names, and its numbers may be others than the table's.
  return LabelFinder(document, block, !hasLegend).find(valuesAreLabels);
}

} // namespace meshbridge::jmesh
