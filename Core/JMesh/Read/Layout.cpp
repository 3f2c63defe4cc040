#include "Core/JMesh/Read/Layout.h"

#include "Core/Base/Text.h"
#include "Core/JMesh/JData/Arrays.h"
#include "Core/JMesh/JData/Records.h"
#include "Core/JMesh/Limits.h"
#include "Core/JMesh/Read/LabelNames.h"
#include "Core/JMesh/Read/RecordStructure.h"
#include "Core/JMesh/Read/Scopes.h"

#include <fmt/core.h>
#include <map>

namespace meshbridge::jmesh {
namespace {

using Kind = Node::Kind;

/// Where in the document the walk is.
struct Place {
  Index scope = -1;
  Index part = -1;
  int dimension = 0;
  int depth = 0;
  const Node* labelTable = nullptr;
  bool isInGiftiData = false; ///< directly
};

bool looksLikeKeyword(std::string_view word) {
  for (const std::string_view prefix : {"Mesh", "Shape", "CSG", "Texture"})
    if (word.starts_with(prefix) && word.size() > prefix.size() && word[prefix.size()] < 'a')
      return true;
  return false;
}

class Walker {
public:
  Walker(Document& document, bool entersUnknown)
      : document_(document), entersUnknown_(entersUnknown) {}

  Layout walk() {
    const std::vector<Node>& roots = document_.roots();
    std::vector<Index> scopes;
    for (const Node& root : roots) {
      Place place{scopes.emplace_back(scopes_.open(-1))};
      const Index first = itemCount();
      if (roots.size() > 1)
        place.part = partFor(document_.keep(fmt::format("Document {}", scopes.size())), "", place);
      container(root.value(), place);
      if (roots.size() > 1)
        layout_.parts[place.part].items.push_back({first, itemCount()});
    }
    scopes_.chain(scopes);
    for (Index i = 0; i < itemCount(); ++i) {
      Item& item = layout_.items[i];
      item.vertices = scopes_.find(scopeOfItem_[i], splitKey(item.key).name, i);
    }
    return std::move(layout_);
  }

  bool foundKeyword() const { return foundKeyword_; }

private:
  Index itemCount() const { return sizeOf(layout_.items); }

  Place inside(Place place) {
    place.scope = scopes_.open(place.scope);
    ++place.depth;
    place.isInGiftiData = false;
    return place;
  }

  Index partFor(std::string_view name, std::string_view kind, const Place& place) {
    const auto [entry, isNew] = parts_.try_emplace({place.scope, name}, sizeOf(layout_.parts));
    if (isNew) {
      layout_.parts.push_back({name, kind, place.part});
      layout_.partsByName[name].push_back(entry->second);
    }
    return entry->second;
  }

  void note(std::string_view owner, std::string_view key, const Node& node, int textureRank = 0) {
    document_.spend(node.at, 256 + sizeOf(owner) + sizeOf(key));
    layout_.notes.push_back(
        {fmt::format("{}{}{}", owner, owner.empty() ? "" : "/", key), &node, textureRank});
  }

  std::string_view nameOfPart(const Place& place) const {
    return place.part < 0 ? "" : layout_.parts[place.part].name;
  }

  /// Takes in the _DataInfo_ of an object or a list, and any Dimension or table of labels.
  void info(const Node& node, std::string_view owner, Place& place) {
    const bool isInList = node.is(Kind::List) && !node.items.empty();
    const Node& holder =
        isInList && node.items[0].value().isListInfo() ? node.items[0].value() : node;
    const Node* info = holder.find("_DataInfo_");
    for (const Node* object : {&node, info})
      if (const Node* dimension = object != nullptr ? object->find("Dimension") : nullptr)
        place.dimension =
            dimension->real >= 1 && dimension->real <= 3 ? static_cast<int>(dimension->real) : 0;
    for (const Node* object : {node.find("GIFTIHeader"), &node, info, node.find("Properties")})
      if (const Node* table = object != nullptr ? object->find(labelTableKey) : nullptr)
        place.labelTable = table;
    if (info != nullptr && info->is(Kind::Object))
      for (const Node& entry : info->items)
        note(owner, entry.key, entry.value());
  }

  void container(const Node& node, Place place) {
    if (place.depth >= limits::nesting)
      failForNesting(document_, node.at);
    info(node, nameOfPart(place), place);
    const Index first = itemCount();
    std::vector<Index> elements;
    for (const Node& child : node.items) {
      document_.visit(child);
      if (node.is(Kind::Object)) {
        member(child, place);
      } else if (!child.value().items.empty() && !child.value().isListInfo()) {
        const Place element = inside(place);
        elements.push_back(element.scope);
        container(child.value(), element);
      }
    }
    scopes_.chain(elements);
    if (node.is(Kind::Object))
      attachOldValues(node, first, place.scope);
  }

  void attachOldValues(const Node& object, Index first, Index scope) {
    for (const char* name : {"MeshNodeVal", "MeshTriVal", "MeshTetraVal"})
      if (const Node* values = object.find(name))
        for (Index i = first; i < itemCount(); ++i)
          if (Item& item = layout_.items[i];
              scopeOfItem_[i] == scope && item.keyword->type == keywordNamed(name)->type &&
              (item.keyword->category == Category::Vertices || item.keyword->hasIndices()))
            item.oldValues = values;
  }

  void member(const Node& child, Place place) {
    document_.spend(child.at, sizeOf(child.key));
    const Key key = splitKey(child.key);
    const Keyword* keyword = keywordNamed(key.keyword);
    if (keyword == nullptr)
      return unknownMember(child, place);
    if (keyword->category == Category::Metadata)
      return note(nameOfPart(place), child.key, child.value());
    foundKeyword_ = foundKeyword_ || keyword->name != giftiData;
    if (keyword->category == Category::Texture)
      note(nameOfPart(place), child.key, child.value(), keyword->columns);
    else if (keyword->category != Category::OldValues)
      namedMember(*keyword, key.name, child, place);
  }

  void unknownMember(const Node& child, const Place& place) {
    const std::string_view word = splitKey(child.key).keyword;
    const Node& node = child.value();
    const bool mayHoldMesh = !node.items.empty() && !child.key.starts_with('_');
    const auto isKeyword = [&](const Node& item) {
      document_.visit(item);
      return keywordNamed(splitKey(item.key).keyword) != nullptr;
    };
    if (mayHoldMesh && place.isInGiftiData &&
        std::any_of(node.items.begin(), node.items.end(), isKeyword))
      namedMember(*keywordNamed("MeshObject"), child.key, child, place);
    else if (mayHoldMesh && entersUnknown_)
      container(node, inside(place));
    else if (looksLikeKeyword(word) && !node.is(Kind::String))
      document_.omit("the key " + excerpt(child.key) + " is not known, and was left out");
    else if (word == "Properties" || word == "Color" || word == "Tag")
      document_.omit(excerpt(child.key) +
                     " belongs to no cells, vertices or shape, and was left out");
  }

  void namedMember(const Keyword& keyword, std::string_view name, const Node& child, Place place) {
    const bool isPart = !name.empty() && keyword.category != Category::Vertices;
    const Index first = itemCount();
    if (isPart)
      place.part = partFor(name, keyword.name, place);
    if (keyword.category == Category::Vertices)
      scopes_.addVertices(place.scope, name, first);
    enter(keyword, child.key, unpacked(keyword, child), place);
    if (isPart)
      layout_.parts[place.part].items.push_back({first, itemCount()});
  }

  /// Packed records are the entries of a mesh, or else a list.
  const Node& unpacked(const Keyword& keyword, const Node& child) {
    const Node& node = child.value();
    if (!node.isRecords())
      return node;
    const bool hasEntries = keyword.category == Category::Vertices || keyword.hasIndices();
    return hasEntries ? structureOfRecords(document_, keyword, node)
                      : document_.keep(listOfRecords(document_, node));
  }

  void enter(const Keyword& keyword, std::string_view key, const Node& node, const Place& place) {
    if (keyword.category == Category::Container) {
      Place inner = inside(place);
      inner.isInGiftiData = keyword.name == giftiData;
      container(node, inner);
    } else if (keyword.isOperator()) {
      operation(keyword, key, node, place);
    } else if (keyword.category == Category::Figure && node.is(Kind::List)) {
      for (const Node& shape : node.items)
        if (!shape.value().isListInfo())
          add(keyword, key, shape.value(), place);
    } else {
      add(keyword, key, node, place);
    }
  }

  void add(const Keyword& keyword, std::string_view key, const Node& node, Place place) {
    document_.spend(node.at,
                    1024 + sizeOf(key) + 256 * (node.is(Kind::Object) ? sizeOf(node.items) : 0));
    const std::string_view name = splitKey(key).name;
    info(node, name.empty() ? keyword.name : name, place);
    const bool hasData =
        keyword.category == Category::Figure ? node.find("Data") != nullptr : !keyword.isOperator();
    layout_.items.push_back({&keyword, key, &node, hasData ? &dataOf(document_, node, key) : &node,
                             place.part, place.dimension, place.labelTable});
    scopeOfItem_.push_back(place.scope);
  }

  void operation(const Keyword& keyword, std::string_view key, const Node& node,
                 const Place& place) {
    if (place.depth >= limits::nesting)
      failForNesting(document_, node.at);
    const Index self = itemCount();
    add(keyword, key, node, place);
    for (const Node& child : node.items) {
      document_.visit(child);
      const Node& operand = child.value();
      if (child.key == "_DataInfo_" || (node.is(Kind::List) && operand.isListInfo()))
        continue;
      const Index first = itemCount();
      if (node.is(Kind::Object) && !operand.is(Kind::String))
        member(child, inside(place));
      else
        container(operand, inside(place));
      layout_.items[self].operands.push_back({&operand, {first, itemCount()}});
    }
  }

  Document& document_;
  bool entersUnknown_;
  bool foundKeyword_ = false;
  Layout layout_;
  Scopes scopes_;
  std::vector<Index> scopeOfItem_;
  std::map<std::pair<Index, std::string_view>, Index> parts_;
};

} // namespace

std::string Item::title() const {
  const std::string_view name = splitKey(key).name;
  return std::string(keyword->name) + (name.empty() ? "" : " " + excerpt(name));
}

const NamedPart& Layout::partNamed(Document& document, const Node& name) const {
  const auto found = partsByName.find(name.text);
  if (found == partsByName.end())
    document.fail(name, "nothing in the file is named " + excerpt(name.text));
  if (found->second.size() > 1)
    document.warn("several parts are named " + excerpt(name.text) + "; the first one was used");
  return parts[found->second.front()];
}

Layout layOut(Document& document) {
  // Solvers' input files keep their mesh under a key of their own.
  for (const bool entersUnknown : {false, true}) {
    Walker walker(document, entersUnknown);
    Layout layout = walker.walk();
    if (walker.foundKeyword())
      return layout;
  }
  document.fail(document.roots().front(),
                "there is no JMesh keyword, such as MeshVertex3, MeshNode or ShapeSphere");
}

const Node& dataOf(Document& document, const Node& node, std::string_view key) {
  if (!node.is(Node::Kind::Object) || isArrayObject(node))
    return node;
  const Node* data = node.find("Data");
  if (data == nullptr)
    document.fail(node, excerpt(key) + " is an object with neither Data nor _ArrayType_");
  return *data;
}

} // namespace meshbridge::jmesh
