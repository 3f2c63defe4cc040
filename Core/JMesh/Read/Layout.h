#pragma once

#include "Core/Format/Pieces.h"
#include "Core/JMesh/JData/Document.h"
#include "Core/JMesh/Keywords.h"

#include <unordered_map>

namespace meshbridge::jmesh {

/// An operand of a CSG operator: a name if `node` is a string, else the items written in place.
struct Operand {
  const Node* node;
  Range items;
};

/// One occurrence of a keyword that holds vertices, cells, a shape or a CSG operator.
struct Item {
  const Keyword* keyword;
  std::string_view key;
  const Node* node;
  const Node* data;                 ///< the Data of the structure form, else `node`
  Index part = -1;                  ///< the innermost named part that it is in
  int dimension = 0;                ///< the Dimension in force, or 0
  const Node* labelTable = nullptr; ///< the one in force
  Index vertices = -1;              ///< the item that its indices count in
  const Node* oldValues = nullptr;  ///< see Category::OldValues
  std::vector<Operand> operands = {};

  /// The key as messages show it.
  std::string title() const;
};

/// Whatever has a name: a container, or sibling keys with the same name.
struct NamedPart {
  std::string_view name;
  std::string_view kind;
  Index parent;
  std::vector<Range> items = {};
};

/// A value that becomes field data.
struct Note {
  std::string name;
  const Node* node;
  int textureRank = 0; ///< 0 for metadata
};

/// Where everything is in a document, in the file's order. An operator precedes its operands.
struct Layout {
  std::vector<Item> items;
  std::vector<NamedPart> parts;
  std::vector<Note> notes;
  /// The parts with each name.
  std::unordered_map<std::string_view, std::vector<Index>> partsByName;

  /// The part that a string names. Fails if there is none, and warns if there are several.
  const NamedPart& partNamed(Document& document, const Node& name) const;
};

/// Fails if the document has no JMesh keyword. Decodes no bulk data.
Layout layOut(Document& document);

/// The Data of a structure, or the node itself if it is an array.
const Node& dataOf(Document& document, const Node& node, std::string_view key);

} // namespace meshbridge::jmesh
