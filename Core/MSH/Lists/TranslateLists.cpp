#include "Core/Base/Hash.h"
#include "Core/MSH/Lists/ListView.h"
#include "Core/MSH/Write/Encoder.h"
#include "Core/Model/Names.h"
#include "Core/Operations/Merge.h"

#include <fmt/format.h>
#include <unordered_map>

namespace meshbridge::msh {
namespace {

/// An element of the translation, whose nodes are a stretch of all lists' nodes.
struct Element {
  const ElementType* type;
  std::span<const Index> nodes;
};

class Translation {
public:
  explicit Translation(std::vector<ListView> views) : views_(std::move(views)) {}

  Buffer<char> run() && {
    text("$MeshFormat\n2.2 1 8\n");
    out_.integer(1);
    text("\n$EndMeshFormat\n");
    writeNodes();
    numberElements();
    writeElements();
    UniqueNames names;
    for (const ListView& view : views_) {
      writeScheme(view.scheme);
      for (const int components : {1, 3, 9})
        if (const Index steps = stepsOf(view, components); steps > 0) {
          const std::string name = names.claim(view.name.empty() ? "Unnamed" : safeName(view.name));
          for (Index step = 0; step < steps; ++step)
            writeStep(view, name, components, step, hasTimes(view, steps));
        }
    }
    return std::move(bytes_);
  }

private:
  void text(std::string_view part) { bytes_.append(part); }

  /// One node for each position.
  void writeNodes() {
    Buffer<double> coordinates;
    for (ListView& view : views_)
      for (List& list : view.lists)
        coordinates.append(std::exchange(list.coordinates, {}));
    Mesh cloud;
    cloud.points = std::move(coordinates);
    nodeTags_ = firstEqualPoints(cloud);
    Buffer<Index> kept;
    for (Index point = 0; point < nodeTags_.size(); ++point) {
      const Index first = nodeTags_[point];
      if (first == point)
        kept.push_back(point);
      nodeTags_[point] = first == point ? kept.size() : nodeTags_[first];
    }
    if (nodeTags_.size() > INT32_MAX)
      throw Error("", "views in a list format may have 2^31 nodes at most");
    text(fmt::format("$Nodes\n{}\n", kept.size()));
    for (const Index point : kept) {
      const Vec3 p = cloud.point(point);
      out_.integer(nodeTags_[point]).point(p.x, p.y, p.z);
    }
    text("\n$EndNodes\n");
  }

  /// Lists share the elements that are alike. One that a list has twice is two elements.
  void numberElements() {
    const bool isAlone = views_.size() == 1 && views_.front().lists.size() == 1;
    std::unordered_map<Hash, Index> known;
    const Index* nodes = nodeTags_.data();
    for (const ListView& view : views_)
      for (const List& list : view.lists) {
        Buffer<Index>& tags = elementTags_[&list];
        std::unordered_map<Hash, Index> repeats;
        for (Index i = 0; i < list.count; ++i, nodes += list.type->nodes) {
          const Element element{list.type, {nodes, nodes + list.type->nodes}};
          Index index = sizeOf(elements_);
          if (const Hash hash = hashOf(element); !isAlone)
            index = known.try_emplace(mix(hash, repeats[hash]++), index).first->second;
          if (index == sizeOf(elements_) || !areAlike(elements_[index], element)) {
            index = sizeOf(elements_);
            elements_.push_back(element);
          }
          tags.push_back(index + 1);
        }
      }
  }

  static Hash hashOf(const Element& element) {
    Hash hash = element.type->id;
    for (const Index node : element.nodes)
      hash = mix(hash, node);
    return hash;
  }

  static bool areAlike(const Element& a, const Element& b) {
    return a.type == b.type && std::equal(a.nodes.begin(), a.nodes.end(), b.nodes.begin());
  }

  void writeElements() {
    text(fmt::format("$Elements\n{}\n", elements_.size()));
    Index tag = 0;
    for (const Element& element : elements_) {
      out_.integer(element.type->id).integer(1).integer(0).integer(++tag);
      for (const Index node : element.nodes)
        out_.integer(node);
    }
    text("\n$EndElements\n");
  }

  /// Each view has one, be it empty, which takes the place of the last view's.
  void writeScheme(const Scheme& scheme) {
    text(fmt::format("$InterpolationScheme\n\"own\"\n{}\n", scheme.bases.size()));
    for (const auto& [shape, basis] : scheme.bases) {
      const auto* place = std::find(schemeShapes.begin(), schemeShapes.end(), shape);
      text(fmt::format("{}\n2\n", place - schemeShapes.begin() + 1));
      for (const auto* matrix : {&basis.coefficients, &basis.powers}) {
        text(fmt::format("{} {}\n", matrix->size(), matrix->front().size()));
        for (const std::vector<double>& row : *matrix)
          text(fmt::format("{}\n", fmt::join(row, " ")));
      }
    }
    text("$EndInterpolationScheme\n");
  }

  static Index stepsOf(const ListView& view, int components) {
    Index steps = 0;
    for (const List& list : view.lists)
      if (list.components == components)
        steps = std::max(steps, list.steps);
    return steps;
  }

  /// Without them, as in Gmsh, a step's number is its time.
  static bool hasTimes(const ListView& view, Index steps) { return sizeOf(view.times) >= steps; }

  void writeStep(const ListView& view, const std::string& name, int components, Index step,
                 bool isTimed) {
    const auto hasStep = [&](const List& list) {
      return list.components == components && step < list.steps;
    };
    Index count = 0;
    for (const List& list : view.lists)
      count += hasStep(list) ? list.count : 0;
    text(fmt::format("$ElementNodeData\n2\n\"{}\"\n\"own\"\n1\n{}\n3\n{}\n{}\n{}\n", name,
                     isTimed ? view.times[step] : static_cast<double>(step), step, components,
                     count));
    for (const List& list : view.lists) {
      const Index size = list.tuples * components;
      const Buffer<Index>& tags = elementTags_.at(&list);
      for (Index i = 0; hasStep(list) && i < list.count; ++i) {
        out_.integer(tags[i]).integer(list.tuples);
        for (const double value : std::span(&list.values[(i * list.steps + step) * size], size))
          out_.real(value);
      }
    }
    text("\n$EndElementNodeData\n");
  }

  std::vector<ListView> views_;
  Buffer<char> bytes_;
  Encoder out_{bytes_, true};
  Buffer<Index> nodeTags_;
  std::vector<Element> elements_;
  std::map<const List*, Buffer<Index>> elementTags_;
};

} // namespace

Buffer<char> translateLists(std::vector<ListView> views) {
  return Translation(std::move(views)).run();
}

} // namespace meshbridge::msh
