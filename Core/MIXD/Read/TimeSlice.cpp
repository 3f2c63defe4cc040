#include "Core/MIXD/Read/TimeSlice.h"

#include "Core/Base/Hash.h"

#include <algorithm>
#include <limits>
#include <unordered_map>

namespace meshbridge::mixd {
namespace {

/// A few nodes or points.
struct Few {
  void add(Index item) { items[size++] = item; }
  std::span<const Index> all() const { return {items.data(), static_cast<std::size_t>(size)}; }
  void sort() {
    std::fill(items.begin() + size, items.end(), std::numeric_limits<Index>::max());
    std::ranges::sort(items);
  }

  std::array<Index, 5> items{};
  int size = 0;
};

/// The nodes of a simplex on either side of the time, each in rising order.
struct Sides {
  Few behind;
  Few ahead;

  bool isCut() const { return behind.size > 0 && ahead.size > 0; }
};

class Slicer {
public:
  Slicer(double time, std::span<const double> nodes) : time_(time), nodes_(nodes) {
    // A node at the very time counts as ahead, so that of two elements that touch there one is cut.
    // At the start nothing lies behind, so time runs the other way.
    bool isStart = true;
    for (std::size_t at = 3; at < nodes.size(); at += 4)
      isStart = isStart && !(nodes[at] < time);
    direction_ = isStart ? -1 : 1;
  }

  void addElement(Index element, const Few& nodes) {
    forEachPart(sidesOf(nodes), [&](Few& points) {
      const auto at = [&](int i) { return result_.mesh.point(points.items[i]); };
      if (tetraVolume(at(0), at(1), at(2), at(3)) < 0)
        std::swap(points.items[0], points.items[1]);
      result_.mesh.cells.add(CellType::Tetra, points.all());
      result_.elements.push_back(element);
    });
  }

  /// `inner` is the element's node that the face lacks.
  void addFace(const CodedFace& face, const Few& nodes, Index inner) {
    const Sides sides = sidesOf(nodes);
    forEachPart(sides, [&](Few& points) {
      const auto at = [&](int i) { return result_.mesh.point(points.items[i]); };
      if (tetraVolume(at(0), at(1), at(2), slidToTime(inner, sides)) > 0)
        std::swap(points.items[0], points.items[1]);
      result_.mesh.cells.add(CellType::Triangle, points.all());
      result_.faces.push_back(face);
    });
  }

  TimeSlice finish() && { return std::move(result_); }

private:
  using Edge = std::pair<Index, Index>;
  struct EdgeHash {
    std::size_t operator()(const Edge& edge) const { return mix(mix(0, edge.first), edge.second); }
  };

  Vec3 placeOf(Index node) const {
    return {nodes_[4 * node], nodes_[4 * node + 1], nodes_[4 * node + 2]};
  }
  double timeOf(Index node) const { return nodes_[4 * node + 3]; }

  Sides sidesOf(Few nodes) const {
    nodes.sort();
    Sides sides;
    for (const Index node : nodes.all())
      (direction_ * (timeOf(node) - time_) < 0 ? sides.behind : sides.ahead).add(node);
    return sides;
  }

  /// Where a node gets when it moves to the time along a face, and so stays on its side of that.
  Vec3 slidToTime(Index node, const Sides& face) const {
    const Index from = face.behind.items[0];
    const Index to = face.ahead.items[0];
    return placeOf(node) +
           (time_ - timeOf(node)) / (timeOf(to) - timeOf(from)) * (placeOf(to) - placeOf(from));
  }

  /// All edges that end at a node of the very time are cut there.
  Edge edgeOf(Index from, Index to) const { return {timeOf(to) == time_ ? to : from, to}; }

  Index pointOn(Edge edge) {
    const auto [entry, isNew] = points_.try_emplace(edge, result_.cuts.size());
    if (isNew) {
      const auto [from, to] = edge;
      const double weight = from == to ? 0 : (time_ - timeOf(from)) / (timeOf(to) - timeOf(from));
      result_.cuts.push_back({from, to, weight});
      result_.mesh.addPoint(placeOf(from) + weight * (placeOf(to) - placeOf(from)));
    }
    return entry->second;
  }

  /// The cut edges form a grid, behind by ahead. Each staircase from one of its corners to the
  /// other is a simplex, and neighbours agree on these because they sort their nodes alike.
  template <class Use>
  void forEachPart(const Sides& sides, const Use& use) {
    if (!sides.isCut())
      return;
    const int moves = sides.behind.size + sides.ahead.size - 2;
    for (unsigned stairs = 0; stairs < 1U << moves; ++stairs) {
      if (std::popcount(stairs) != sides.behind.size - 1)
        continue;
      std::array<Edge, 4> edges;
      for (int move = 0; move <= moves; ++move) {
        const int down = std::popcount(stairs & ((1U << move) - 1));
        edges[move] = edgeOf(sides.behind.items[down], sides.ahead.items[move - down]);
      }
      const auto end = edges.begin() + moves + 1;
      if (std::adjacent_find(edges.begin(), end) != end)
        continue;
      Few points;
      std::for_each(edges.begin(), end, [&](Edge edge) { points.add(pointOn(edge)); });
      use(points);
    }
  }

  double time_;
  double direction_;
  std::span<const double> nodes_;
  std::unordered_map<Edge, Index, EdgeHash> points_;
  TimeSlice result_;
};

} // namespace

Field TimeSlice::interpolate(const Field& field) const {
  const int width = field.components;
  Buffer<double> values;
  for (const Cut& cut : cuts)
    for (int i = 0; i < width; ++i) {
      const double from = field.values.number(cut.from * width + i);
      const double to = field.values.number(cut.to * width + i);
      values.push_back(from == to ? from : from + cut.weight * (to - from));
    }
  return {field.name, width, std::move(values)};
}

TimeSlice sliceAt(double time, std::span<const double> nodes, const IndexArray& pentatopes,
                  const ElementKind& kind, const Buffer<CodedFace>& faces, Context& context) {
  Slicer slicer(time, nodes);
  const Index count = pentatopes.size() / kind.nodes;
  for (Index element = 0; element < count; ++element) {
    if (element % 4096 == 0)
      context.progress(static_cast<double>(element) / static_cast<double>(count));
    Few own;
    for (int i = 0; i < kind.nodes; ++i)
      own.add(pentatopes[element * kind.nodes + i]);
    slicer.addElement(element, own);
  }
  for (const CodedFace& face : faces) {
    Few own;
    int inner = 0 + 1 + 2 + 3 + 4;
    for (const int node : kind.faces[face.face]) {
      own.add(pentatopes[face.element * kind.nodes + node]);
      inner -= node;
    }
    slicer.addFace(face, own, pentatopes[face.element * kind.nodes + inner]);
  }
  return std::move(slicer).finish();
}

} // namespace meshbridge::mixd
