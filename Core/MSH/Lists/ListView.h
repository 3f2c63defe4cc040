// Gmsh's two list formats for .pos files, in which each element has its own coordinates and values.
#pragma once

#include "Core/Base/Error.h"
#include "Core/MSH/Contents.h"

namespace meshbridge::msh {

/// Elements of one kind.
struct List {
  const ElementType* type = nullptr;
  int components = 1;
  Index count = 0;
  Index steps = 0;
  /// How many tuples an element has at each step.
  Index tuples = 0;
  /// x, y and z of each node of each element.
  Buffer<double> coordinates;
  /// By element, step, tuple and component.
  Buffer<double> values;
};

struct ListView {
  std::string name;
  std::vector<double> times;
  std::vector<List> lists;
  Scheme scheme;
  Index annotations = 0;
};

/// The "parsed" format: View "name" { ST(...){...}; ... };
std::vector<ListView> readParsedViews(const Document& file, Context& context);

/// The format of $PostFormat and $View, as text or binary.
std::vector<ListView> readPostFormat(const Document& file, Context& context);

/// Warns of the views that had `faults`, and of annotations. Throws if nothing is left to show.
void reportViews(const std::vector<ListView>& views,
                 const std::vector<std::pair<std::string, Error>>& faults, const Document& file,
                 Context& context);

/// The same as a binary MSH file: a mesh in which equal points and equal elements are joined, and
/// element-node data.
Buffer<char> translateLists(std::vector<ListView> views);

} // namespace meshbridge::msh
