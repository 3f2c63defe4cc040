#include "Core/JMesh/Shapes/Curves.h"

#include "Core/JMesh/JData/Arrays.h"
#include "Core/JMesh/Read/Ragged.h"
#include "Core/JMesh/Shapes/Splines.h"

#include <fmt/core.h>

namespace meshbridge::jmesh {
namespace {

using Kind = Node::Kind;

/// Starts a new curve, unless it would continue the last one as the next edge of a chain does.
void addRun(std::vector<Curve>& curves, const Curve& run, bool joins) {
  if (joins && !curves.empty() && curves.back().back() == run.front())
    curves.back().insert(curves.back().end(), run.begin() + 1, run.end());
  else if (run.size() > 1)
    curves.push_back(run);
}

} // namespace

bool isCurve(const Keyword* keyword) {
  return keyword != nullptr && dimensionOf(keyword->type) == 1;
}

Curve CurveReader::coordinates(const Node& node, int columns) const {
  const NdArray table = decodeNumbers(document_, node, "a curve");
  if (table.shape.size() != 2 || table.shape[1] < std::max(columns, 2) ||
      (columns == 0 && table.shape[1] > 3))
    document_.fail(node, "the points of a curve must be rows of 2 or 3 coordinates, but are " +
                             shapeText(table.shape));
  document_.spend(node.at, 24 * table.shape[0]);
  const Index width = table.shape[1];
  Curve points;
  for (Index at = 0; at < table.values.size(); at += width)
    points.push_back({table.values.number(at), table.values.number(at + 1),
                      width > 2 && columns != 2 ? table.values.number(at + 2) : 0});
  return points;
}

std::vector<Curve> CurveReader::named(const Node& name) const {
  std::vector<Curve> curves;
  for (const Range& range : scene_.layout.partNamed(document_, name).items)
    for (Index index = range.first; index < range.end; ++index) {
      const Block& block = scene_.blocks[index];
      const Item& item = *block.item;
      const Indices& indices = indices_[index];
      document_.spend(name.at, 256 + 24 * indices.values.size());
      if (!isCurve(item.keyword))
        continue;
      if (block.category() == Category::Spline) {
        curves.push_back(keyed(item, *item.keyword, *item.node, nullptr).front());
        continue;
      }
      const bool isEdge = block.category() == Category::Table;
      for (Index row = 0; row < (isEdge ? block.entries : indices.rowEnds.size()); ++row) {
        const Index first = isEdge ? row * block.width : (row == 0 ? 0 : indices.rowEnds[row - 1]);
        Curve run;
        for (Index i = first; i < (isEdge ? first + 2 : indices.rowEnds[row]); ++i)
          run.push_back(mesh_.point(indices.values.integer(i) + indices.shift));
        addRun(curves, run, isEdge);
      }
    }
  return curves;
}

std::vector<Curve> CurveReader::keyed(const Item& sweep, const Keyword& keyword, const Node& node,
                                      const Node* vertices) const {
  const std::string title(keyword.name);
  const Node& data = dataOf(document_, node, title);
  if (keyword.category == Category::Spline)
    return {sampleBSpline(document_, data, {document_, node, title, scene_.settings.resolution})};

  Curve own;
  Range shared = sweep.vertices < 0 ? Range{} : placements_[sweep.vertices].range;
  if (vertices != nullptr) {
    const int columns = keywordNamed(splitKey(vertices->key).keyword)->columns;
    own = coordinates(dataOf(document_, vertices->value(), vertices->key), columns);
    shared = {0, sizeOf(own)};
  }
  const NdArray lines = decodePolyLines(document_, data, title);
  std::vector<Curve> curves;
  Index i = 0;
  for (const Index end : lines.rowEnds) {
    Curve run;
    for (; i < end; ++i) {
      const double index = lines.values.number(i);
      if (!(index >= 1 && index <= static_cast<double>(shared.size())) ||
          index != std::floor(index))
        document_.fail(data, fmt::format("a curve of {} uses vertex {}, but there are {}",
                                         sweep.title(), index, shared.size()));
      const Index point = shared.first + static_cast<Index>(index) - 1;
      run.push_back(vertices != nullptr ? own[point] : mesh_.point(point));
    }
    addRun(curves, run, keyword.category == Category::Table);
  }
  return curves;
}

std::vector<Curve> CurveReader::read(const Item& sweep, const Node& member) const {
  const Node& node = member.value();
  std::vector<Curve> curves;
  if (node.is(Kind::String)) {
    curves = named(node);
  } else if (const Keyword* keyword = keywordNamed(splitKey(member.key).keyword);
             isCurve(keyword)) {
    curves = keyed(sweep, *keyword, node, nullptr);
  } else if (node.is(Kind::Object) && !isAnnotated(node) && node.find("Data") == nullptr) {
    const Node* vertices = nullptr;
    for (const Node& inner : node.items)
      if (const Keyword* own = keywordNamed(splitKey(inner.key).keyword);
          own != nullptr && own->category == Category::Vertices)
        vertices = &inner;
    for (const Node& inner : node.items) {
      document_.visit(inner);
      if (const Keyword* own = keywordNamed(splitKey(inner.key).keyword); isCurve(own))
        for (Curve& curve : keyed(sweep, *own, inner.value(), vertices))
          curves.push_back(std::move(curve));
    }
  } else {
    const Node& data = dataOf(document_, node, member.key);
    const Shape shape = outlineOf(document_, data).shape;
    if (shape.size() == 2 && shape[0] > 1 && shape[1] > 1)
      curves = {coordinates(data, 0)};
    else
      curves = keyed(sweep, *keywordFor(CellType::PolyLine), data, nullptr);
  }
  if (curves.empty())
    document_.fail(
        node, fmt::format("{} of {} holds no curve", splitKey(member.key).keyword, sweep.title()));
  return curves;
}

} // namespace meshbridge::jmesh
