#include "Core/Base/Text.h"
#include "Core/MSH/Lists/ListView.h"
#include "Core/MSH/Lists/Script.h"
#include "Core/MSH/Read/NodeWeights.h"

#include <fmt/core.h>

namespace meshbridge::msh {
namespace {

/// What a word like ST, for a scalar triangle, or VQ2 stands for.
struct ListKind {
  CellType shape;
  int components;
};

std::optional<ListKind> listKindOf(std::string_view word) {
  using enum CellType;
  constexpr std::array shapes{Vertex, Line, Triangle, Quad, Tetra, Hexahedron, Wedge, Pyramid};
  constexpr std::array components{1, 3, 9};
  if (word.size() != 2 && (word.size() != 3 || word[2] != '2'))
    return std::nullopt;
  const std::size_t rank = std::string_view("SVT").find(word[0]);
  const std::size_t shape = std::string_view("PLTQSHIY").find(word[1]);
  if (rank >= components.size() || shape >= shapes.size())
    return std::nullopt;
  return ListKind{shapes[shape], components[rank]};
}

/// The contents of View "name" { ... }.
class ViewParser {
public:
  ViewParser(Script& in, ListView& view, Context& context, double size)
      : in_(in), view_(view), context_(context), size_(size) {}

  void run() {
    view_.name = in_.quotedText();
    in_.expect("{");
    while (!in_.take("}")) {
      readStatement();
      in_.expect(";");
      context_.progress(1 - static_cast<double>(in_.rest().size()) / size_);
    }
    for (List& list : view_.lists)
      applySchemes(list);
  }

private:
  void readStatement() {
    const std::string_view word = in_.identifier();
    if (const std::optional<ListKind> kind = listKindOf(word)) {
      readElement(word, *kind);
    } else if (word == "T2" || word == "T3") {
      readAnnotation();
    } else if (word == "TIME") {
      Buffer<double> times;
      in_.list("{", "}", times);
      view_.times.assign(times.begin(), times.end());
    } else if (word == "INTERPOLATION_SCHEME") {
      readScheme();
    } else if (word.empty()) {
      in_.failExpected("an element or \"}\"");
    } else {
      in_.fail("expected an element such as ST, found " + excerpt(word));
    }
  }

  /// Until the schemes are known, a list has one step with all the values.
  void readElement(std::string_view word, ListKind kind) {
    coordinates_.clear();
    values_.clear();
    const Index numbers = in_.list("(", ")", coordinates_);
    const Index values = in_.list("{", "}", values_);
    const auto [entry, isNew] =
        lists_.try_emplace({kind.shape, kind.components, numbers, values}, view_.lists.size());
    if (isNew) {
      const ElementType* type = findType(kind.shape, numbers / 3);
      if (type == nullptr || numbers % 3 != 0 || values % kind.components != 0)
        in_.fail(fmt::format("{} cannot have {} coordinates and {} values", word, numbers, values));
      view_.lists.push_back({type, kind.components, 0, 1, values / kind.components});
    }
    List& list = view_.lists[entry->second];
    list.coordinates.append(coordinates_);
    list.values.append(values_);
    ++list.count;
  }

  /// Its place is worked out as far as it can be, as that may change a variable.
  void readAnnotation() {
    in_.take("(");
    while (in_.tryExpression() && in_.take(",")) {
    }
    in_.skipPast('{');
    in_.skipPast('}');
    ++view_.annotations;
  }

  std::vector<std::vector<double>> readMatrix() {
    std::vector<std::vector<double>> matrix;
    in_.expect("{");
    do {
      Buffer<double> row;
      in_.list("{", "}", row);
      matrix.emplace_back(row.begin(), row.end());
      if (matrix.back().size() != matrix.front().size())
        in_.fail("the rows of a matrix differ in length");
    } while (in_.take(","));
    in_.expect("}");
    return matrix;
  }

  Basis readBasis() {
    Basis basis{readMatrix(), readMatrix()};
    if (basis.coefficients.front().size() != basis.powers.size())
      in_.fail("the matrices of an interpolation scheme do not fit each other");
    return basis;
  }

  void readScheme() {
    valueBasis_ = readBasis();
    if (in_.rest().starts_with('{'))
      geometryBasis_ = readBasis();
  }

  /// As in Gmsh, the scheme is for the first shape in this order that the view has.
  std::optional<CellType> shapeOfScheme() const {
    using enum CellType;
    for (const CellType shape : {Line, Triangle, Quad, Tetra, Pyramid, Wedge, Hexahedron})
      if (const auto next = lists_.lower_bound({shape, 0, 0, 0});
          valueBasis_ && next != lists_.end() && std::get<0>(next->first) == shape)
        return shape;
    return std::nullopt;
  }

  void applySchemes(List& list) {
    const bool hasScheme = shapeOfScheme() == list.type->shape;
    const Index all = list.tuples;
    list.tuples = hasScheme ? sizeOf(valueBasis_->coefficients) : list.type->nodes;
    list.steps = all / list.tuples;
    if (all % list.tuples != 0)
      in_.fail(fmt::format("a {} has {} values, which is no multiple of {}",
                           infoOf(list.type->shape).name, all * list.components,
                           list.tuples * list.components));
    if (hasScheme)
      view_.scheme.bases.emplace(list.type->shape, *valueBasis_);
    if (hasScheme && geometryBasis_)
      placeNodes(list, *geometryBasis_);
  }

  /// The coordinates are coefficients of the basis, which need not be those of Gmsh's nodes.
  static void placeNodes(List& list, const Basis& basis) {
    const ElementType& type = *list.type;
    const NodeWeights weights = weighNodes(type.cell, type.cellNodes(), type.nodes, &basis);
    for (Index element = 0; element < list.count; ++element) {
      double* own = &list.coordinates[element * 3 * type.nodes];
      const std::vector<double> given(own, own + Index{3} * type.nodes);
      for (std::size_t node = 0; node < weights.terms.size(); ++node)
        for (int axis = 0; axis < 3; ++axis)
          own[3 * type.nodeOfCell[node] + axis] = weights.at(node, given.data() + axis, 3);
    }
  }

  Script& in_;
  ListView& view_;
  Context& context_;
  double size_;
  std::map<std::tuple<CellType, int, Index, Index>, std::size_t> lists_;
  std::optional<Basis> valueBasis_;
  std::optional<Basis> geometryBasis_;
  Buffer<double> coordinates_;
  Buffer<double> values_;
};

/// What follows one of these is not simply done once.
bool controlsFlow(std::string_view word) {
  return word == "For" || word == "If" || word == "Macro" || word == "Function";
}

/// Only numbers are kept. A view that uses anything else says so.
void readAssignment(Script& in, std::string_view name) {
  const std::optional<double> value = in.tryExpression();
  in.assign(name, in.rest().starts_with(';') ? value : std::nullopt);
}

/// A statement other than a view. Options of the display, like View[0].Visible = 1, mean nothing
/// here.
void readOther(Script& in, std::string_view word, const Document& file, Context& context) {
  if (!word.empty() && in.take("=")) {
    readAssignment(in, word);
  } else if (const std::string_view rest = in.rest();
             word.empty() || (!rest.starts_with('.') && !rest.starts_with('['))) {
    in.assign(word, std::nullopt);
    context.omit(file.path(), fmt::format("the command {} is not run",
                                          excerpt(word.empty() ? rest.substr(0, 1) : word)));
  }
  in.skipPast(';');
}

void skipToNextView(Script& in) {
  const std::string_view rest = in.rest();
  std::size_t at = rest.find("View");
  while (at != std::string_view::npos && !trim(rest.substr(at + 4, 16)).starts_with('"'))
    at = rest.find("View", at + 4);
  in.skip(at);
}

} // namespace

std::vector<ListView> readParsedViews(const Document& file, Context& context) {
  std::vector<ListView> views;
  std::vector<std::pair<std::string, Error>> faults;
  for (Script in(file); !in.rest().empty();) {
    if (in.take(";"))
      continue;
    const std::string_view word = in.identifier();
    if (controlsFlow(word)) {
      const std::string cause = fmt::format("scripts with {} are not run", word);
      if (views.empty())
        in.fail(cause);
      context.omit(file.path(), cause + ", so the rest of the file is left out");
      break;
    }
    if (word != "View" || in.rest().starts_with('.') || in.rest().starts_with('[')) {
      readOther(in, word, file, context);
      continue;
    }
    ListView view;
    try {
      ViewParser(in, view, context, static_cast<double>(file.text().size())).run();
      views.push_back(std::move(view));
    } catch (const Aborted&) {
      throw;
    } catch (const Error& error) {
      faults.emplace_back(view.name, error);
      skipToNextView(in);
    }
  }
  reportViews(views, faults, file, context);
  return views;
}

} // namespace meshbridge::msh
