#include "Core/Base/Text.h"
#include "Core/MSH/Lists/ListView.h"

#include <fmt/core.h>

namespace meshbridge::msh {
namespace {

/// The shapes that a version counts, in its order, with the nodes of each.
std::vector<std::pair<CellType, int>> shapesOfVersion(int version) {
  using enum CellType;
  if (version < 12)
    return {{Vertex, 1}, {Line, 2}, {Triangle, 3}, {Tetra, 4}};
  std::vector<std::pair<CellType, int>> shapes{{Vertex, 1}, {Line, 2},   {Triangle, 3},
                                               {Quad, 4},   {Tetra, 4},  {Hexahedron, 8},
                                               {Wedge, 6},  {Pyramid, 5}};
  if (version == 14)
    shapes.insert(shapes.end(), {{Line, 3},
                                 {Triangle, 6},
                                 {Quad, 9},
                                 {Tetra, 10},
                                 {Hexahedron, 27},
                                 {Wedge, 18},
                                 {Pyramid, 14}});
  return shapes;
}

/// Gmsh puts a remark like /* name */ after the name of a section.
void skipTitle(Cursor& in) {
  Cursor next = in;
  if (next.line().starts_with("/*"))
    in = next;
}

void readPostEncoding(Cursor& in) {
  const double version = in.real("the version");
  if (!(version >= 1 && version < 1.45))
    in.fail(fmt::format("version {} of $PostFormat is not supported; 1.0 to 1.4 are", version));
  const bool binary = in.integer("0 for text or 1 for binary") != 0;
  if (const int size = in.integer("the data size"); binary && size != 8)
    in.fail(fmt::format("a data size of {} bytes is not supported", size));
  in.setEncoding({static_cast<int>(std::lround(version * 10)), binary});
}

/// One word, with "^" for each blank.
std::string readViewName(Cursor& in) {
  in.skipBlanks();
  const std::string_view rest = in.rest();
  std::string name(rest.begin(), std::find_if(rest.begin(), rest.end(), isBlank));
  in.moveTo(in.position() + name.size());
  std::replace(name.begin(), name.end(), '^', ' ');
  return toUtf8(name);
}

/// Returns the number of steps.
Index readCounts(Cursor& in, ListView& view) {
  const Index steps = in.count("the number of time steps");
  for (const auto& [shape, nodes] : shapesOfVersion(in.encoding().version))
    for (const int components : {1, 3, 9})
      if (const Index count = in.count("a number of elements"); count > 0)
        view.lists.push_back({findType(shape, nodes), components, count, steps, nodes});
  for (int kind = 0; kind < 2 && in.encoding().version > 10; ++kind) {
    view.annotations += in.count("a number of annotations");
    in.count("the length of the annotations");
  }
  return steps;
}

/// An element has all its x, then its y and its z, and then its values.
void readList(Cursor& in, List& list) {
  const Index nodes = list.type->nodes;
  const Index values = list.steps * nodes * list.components;
  in.checkCount(saturatedProduct(list.count, 3 * nodes + values), "the number of values");
  list.coordinates.resize(list.count * 3 * nodes);
  for (Index element = 0; element < list.count; ++element) {
    for (Index i = 0; i < 3 * nodes; ++i)
      list.coordinates[3 * (element * nodes + i % nodes) + i / nodes] = in.real("a coordinate");
    for (Index i = 0; i < values; ++i)
      list.values.push_back(in.real("a value"));
  }
}

void readPostView(Cursor& in, ListView& view) {
  view.name = readViewName(in);
  const Index steps = readCounts(in, view);
  in.encoding().binary ? in.readByteOrder() : in.beginValues();
  while (sizeOf(view.times) < steps)
    view.times.push_back(in.real("a time"));
  for (List& list : view.lists)
    readList(in, list);
  in.endValues();
  if (Cursor next = in; view.annotations == 0)
    if (const std::string_view end = next.word(); !end.empty() && !end.starts_with('$'))
      next.fail("expected $EndView: the view holds more than its counts say");
}

} // namespace

std::vector<ListView> readPostFormat(const Document& file, Context& context) {
  std::vector<ListView> views;
  std::vector<std::pair<std::string, Error>> faults;
  Cursor in(file);
  for (std::string_view name = in.word(); !name.empty(); name = in.word()) {
    skipTitle(in);
    if (name == "$PostFormat")
      readPostEncoding(in);
    if (name != "$View") {
      in.moveTo(in.position() + std::min(in.rest().find('$'), in.rest().size()));
      continue;
    }
    ListView view;
    try {
      Cursor records = in;
      readPostView(records, view);
      in.moveTo(records.position());
      views.push_back(std::move(view));
    } catch (const Error& error) {
      faults.emplace_back(view.name, error);
    }
    const std::size_t end = in.rest().find("$EndView");
    if (end == std::string_view::npos)
      context.warn(file.path(), "the file ends without $EndView, so it may be cut short");
    in.moveTo(in.position() + std::min(end, in.rest().size()));
    context.progress(1 - static_cast<double>(in.rest().size()) /
                             static_cast<double>(file.text().size()));
  }
  reportViews(views, faults, file, context);
  return views;
}

} // namespace meshbridge::msh
