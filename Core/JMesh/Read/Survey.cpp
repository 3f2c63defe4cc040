#include "Core/JMesh/Read/Survey.h"

#include "Core/Base/Text.h"
#include "Core/JMesh/JData/Arrays.h"
#include "Core/JMesh/JData/Records.h"
#include "Core/JMesh/Limits.h"
#include "Core/JMesh/Read/Columns.h"
#include "Core/JMesh/Read/LabelNames.h"
#include "Core/JMesh/Read/Ragged.h"

#include <fmt/core.h>

namespace meshbridge::jmesh {
namespace {

using Kind = Node::Kind;

/// A member that is a property, and what its values look like.
struct Offer {
  std::string_view key;
  const Node* node;
  Outline outline;
};

std::string titleOf(std::string_view property, const Item& item) {
  return "the property " + excerpt(property) + " of " + item.title();
}

/// Whether a value has properties by their names, rather than being one.
bool hasNamedMembers(const Node& node) {
  return node.isRecords() || (node.is(Kind::Object) && !isArrayObject(node));
}

class Surveyor {
public:
  Surveyor(Scene& scene, const Legend& legend)
      : scene_(scene), document_(scene.document), legend_(legend) {
    for (const bool holdsPoints : {false, true})
      for (const Legend::Entry& entry : holdsPoints ? legend.pointArrays : legend.cellArrays)
        entries_[{holdsPoints, entry.key}] = &entry;
  }

  void survey(Block& block) {
    const Item& item = *block.item;
    offers_.clear();
    findOffers(item);
    if (item.keyword->isTessellated()) {
      block.entries = 1;
    } else if (block.category() == Category::Polygons) {
      block.decoded = decodePolygons(document_, item, &block.properties);
      block.entries = block.decoded->rowEnds.size();
    } else if (block.category() == Category::PolyLine) {
      surveyPolyLines(block);
    } else {
      surveyColumns(scene_, block);
    }
    // Declared properties come before surplus columns, and so keep their names.
    std::vector<Property> properties;
    for (const Offer& offer : offers_)
      if (std::optional<Property> property = fit(block, offer))
        properties.push_back(std::move(*property));
    std::move(block.properties.begin(), block.properties.end(), std::back_inserter(properties));
    block.properties = std::move(properties);
    assignUses(block);
  }

private:
  void findOffers(const Item& item) {
    if (item.oldValues != nullptr)
      offer(item, "Value", *item.oldValues);
    if (!item.node->is(Kind::Object))
      return;
    for (const Node& member : item.node->items) {
      const std::string_view key = splitKey(member.key).keyword;
      if (isStandardProperty(key, *item.keyword))
        offer(item, key, member.value());
      else if (key == "Properties")
        offerProperties(item, member.value());
    }
  }

  /// An object; a list of objects, to be merged or with one for each entry; or just values.
  void offerProperties(const Item& item, const Node& node) {
    const auto isObject = [](const Node& element) {
      return hasNamedMembers(element.value()) || element.value().is(Kind::Null);
    };
    if (hasNamedMembers(node))
      offerMembers(item, node);
    else if (isListOfRecords(node))
      offerMembers(item, document_.keep(columnsOfList(document_, node)));
    else if (node.is(Kind::List) && std::all_of(node.items.begin(), node.items.end(), isObject))
      for (const Node& element : node.items)
        offerMembers(item, element.value());
    else
      offer(item, "Value", node);
  }

  void offerMembers(const Item& item, const Node& object) {
    document_.visit(object);
    for (const Node& member : object.items)
      if (member.key != "_DataInfo_" && member.key != "_DataSchema_" && member.key != labelTableKey)
        offer(item, member.key.substr(0, member.key.find("::")), member.value());
  }

  void offer(const Item& item, std::string_view key, const Node& node) {
    document_.spend(node.at, 512 + sizeOf(key) + sizeOf(item.key));
    if (node.is(Kind::BrokenLink) || node.is(Kind::Null))
      return;
    if (key != "Texture") {
      document_.tolerate(titleOf(key, item), [&] {
        offers_.push_back({key, &node, outlineOf(document_, node)});
      });
      return;
    }
    const std::string_view name = splitKey(item.key).name;
    Note note{fmt::format("{}/Texture", name.empty() ? item.keyword->name : name), &node, 2};
    for (const char* wrapper : {"Texture1D", "Texture2D", "Texture3D"})
      if (const Node* inner = node.find(wrapper))
        note = {note.name, inner, keywordNamed(wrapper)->columns};
    scene_.layout.notes.push_back(std::move(note));
  }

  /// Entries are whole lines, unless a property has a value for each segment.
  void surveyPolyLines(Block& block) {
    block.decoded = decodePolyLines(document_, *block.item->data, block.item->title());
    const Index lines = block.decoded->rowEnds.size();
    const Index segments = block.decoded->values.size() - lines;
    block.entries = lines;
    block.type = CellType::PolyLine;
    const auto needsSegments = [&](const Offer& offer) {
      return !shapeFor(offer, lines) && shapeFor(offer, segments);
    };
    if (!legend_.isPresent && std::any_of(offers_.begin(), offers_.end(), needsSegments)) {
      block.entries = segments;
      block.type = CellType::Line;
    }
  }

  /// The components of a property, and whether it has one tuple for all entries.
  static std::optional<std::pair<Index, bool>> shapeFor(const Offer& offer, Index entries) {
    if (offer.outline.isComplex)
      return complexShapeFor(offer, entries);
    const Shape& shape = offer.outline.shape;
    const Index count = product(shape);
    const bool isVector = shape.size() == 1 || (shape.size() == 2 && shape[0] == 1);
    const bool isDirection = offer.key == "Color" || offer.key == "Normal";
    const Index fewest = offer.key == "Color" ? 3 : 2;
    const Index most = offer.key == "Color" ? 4 : 3;
    if (count == 0)
      return std::nullopt;
    if (count == 1 || entries == 1 || (isDirection && isVector && count >= fewest && count <= most))
      return std::pair(count, true);
    if (shape[0] == entries || (isVector && count == entries))
      return std::pair(count / entries, false);
    if (isDirection && isVector && count == 3 * entries)
      return std::pair(3, false);
    return std::nullopt;
  }

  /// Each complex number makes two components.
  static std::optional<std::pair<Index, bool>> complexShapeFor(Offer offer, Index entries) {
    offer.outline.isComplex = false;
    offer.outline.shape.pop_back();
    std::optional<std::pair<Index, bool>> shape = shapeFor(offer, entries);
    if (shape)
      shape->first *= 2;
    return shape;
  }

  std::optional<Property> fit(const Block& block, const Offer& offer) const {
    Property property{.name = std::string(offer.key),
                      .node = offer.node,
                      .isText = offer.outline.isText,
                      .isInteger = offer.outline.isInteger};
    const Index count = product(offer.outline.shape);
    if (!offer.outline.isRegular) {
      document_.omit(
          fmt::format("the property {} of {} has rows of unlike lengths, and was left out",
                      excerpt(offer.key), block.item->title()));
      return std::nullopt;
    }
    if (const auto found = entries_.find({block.holdsPoints(), offer.key});
        found != entries_.end()) {
      const Legend::Entry& entry = *found->second;
      if (count == block.entries * entry.components &&
          (entry.type == ScalarType::Text ? !offer.node->bulk : !property.isText)) {
        property.name = entry.name;
        property.components = entry.components;
        property.isText = entry.type == ScalarType::Text;
        property.type = entry.type;
        return property;
      }
    }
    if (count == 0 || block.entries == 0)
      return std::nullopt;
    const auto shape = shapeFor(offer, block.entries);
    if (!shape || shape->first > limits::components) {
      document_.omit(fmt::format("the property {} is {}, which does not fit the {} entries of {}; "
                                 "it was left out",
                                 excerpt(offer.key), shapeText(offer.outline.shape), block.entries,
                                 block.item->title()));
      return std::nullopt;
    }
    property.components = static_cast<int>(shape->first);
    property.isWhole = shape->second;
    return property;
  }

  void assignUses(Block& block) const {
    const auto hasTag =
        std::any_of(block.properties.begin(), block.properties.end(),
                    [](const Property& property) { return property.name == "Tag"; });
    for (Property& property : block.properties) {
      if (property.type)
        continue;
      if (property.name.empty())
        property.name = "Unnamed";
      if (property.name == "Label" && !hasTag)
        property.name = "Tag";
      if (property.name == "Color" && !property.isText && property.components != 2 &&
          property.components <= 4)
        property.use = Property::Use::Color;
      if (property.name == Legend::overlapKey && legend_.isPresent && property.isInteger &&
          property.components == 1)
        property.use = Property::Use::Overlap;
    }
  }

  Scene& scene_;
  Document& document_;
  const Legend& legend_;
  std::map<std::pair<bool, std::string_view>, const Legend::Entry*> entries_;
  std::vector<Offer> offers_;
};

} // namespace

void survey(Scene& scene, const Legend& legend) {
  for (const Item& item : scene.layout.items)
    scene.blocks.emplace_back().item = &item;
  Surveyor surveyor(scene, legend);
  // Telling indices from labels takes the number of vertices.
  for (const bool holdsPoints : {true, false})
    for (Block& block : scene.blocks)
      if (block.holdsPoints() == holdsPoints && !block.item->keyword->isOperator())
        surveyor.survey(block);
}

Array valuesOf(Document& document, const Block& block, const Property& property) {
  if (property.node == nullptr)
    return property.values;
  const std::string what = titleOf(property.name, *block.item);
  NdArray array = property.isText ? decodeAny(document, *property.node, true)
                                  : decodeNumbers(document, *property.node, what);
  if (array.values.isText() != property.isText ||
      array.values.size() != (property.isWhole ? 1 : block.entries) * property.components)
    document.fail(*property.node, "the rows of " + what + " are not alike");
  const bool needsType = property.type && *property.type != array.values.type();
  return needsType ? Legend::restoreType(std::move(array.values), *property.type)
                   : std::move(array.values);
}

bool tolerate(Document& document, const Block& block, const Property& property,
              const std::function<void()>& read) {
  return document.tolerate(titleOf(property.name, *block.item), read);
}

} // namespace meshbridge::jmesh
