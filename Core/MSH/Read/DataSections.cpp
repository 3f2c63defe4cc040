// The first pass over fields and what describes them.
#include "Core/Base/Error.h"
#include "Core/Base/Limits.h"
#include "Core/MSH/Read/Sections.h"

#include <fmt/core.h>

namespace meshbridge::msh {
namespace {

void readHeader(Cursor& in, DataSection& section) {
  for (Index i = 0, count = in.count("the number of string tags"); i < count; ++i) {
    const std::string text = in.name();
    if (i < 2)
      (i == 0 ? section.name : section.scheme) = text;
  }
  for (Index i = 0, count = in.count("the number of real tags"); i < count; ++i)
    if (const double value = in.real("a real tag"); i == 0)
      section.time = value;
  if (!std::isfinite(section.time))
    in.fail(fmt::format("the time is {}", section.time));
  const Index integers = in.count("the number of integer tags");
  if (integers < 3)
    in.fail("a data section needs three integer tags: step, components and entries");
  const Index step = in.integer("the step");
  section.components = in.integer("the number of components");
  section.step = step;
  if (section.components < 1 || section.components > limits::components)
    in.fail(fmt::format("expected from 1 to {} components, found {}", limits::components,
                        section.components));
  section.count = in.count("the number of entries");
  in.skip({.integers = integers - 3}, 1, "the integer tags");
}

void skipRecords(Cursor& in, const DataSection& section) {
  constexpr const char* what = "the entries that it announces";
  if (!in.isBinary()) {
    in.moveTo(in.position() + in.rest().size());
  } else if (section.place != Place::ElementNode) {
    in.skip({.integers = 1, .reals = section.components}, section.count, what);
  } else {
    for (Index left = section.count; left > 0; --left) {
      in.integer("an element tag");
      in.skip({.reals = section.components}, in.integer("the number of nodes"), what);
    }
  }
}

std::vector<std::vector<double>> readMatrix(Cursor& in) {
  const Index rows = in.count("the number of rows");
  const Index columns = in.count("the number of columns");
  in.checkCount(saturatedProduct(rows, columns), "the size of a matrix");
  std::vector<std::vector<double>> matrix(rows, std::vector<double>(columns));
  for (std::vector<double>& row : matrix)
    for (double& value : row)
      value = in.real("a matrix entry");
  return matrix;
}

} // namespace

bool scanData(Cursor& in, Contents& contents, Place place) {
  const Index nextStep = contents.data.empty() ? 0 : contents.data.back().step + 1;
  DataSection& section = contents.data.emplace_back(DataSection{.place = place, .step = nextStep});
  const std::string_view rest = in.rest();
  try {
    readHeader(in, section);
    in.beginValues();
    section.records = in;
    skipRecords(in, section);
  } catch (const Error&) {
    if (rest.find("\n$End") != std::string_view::npos)
      throw;
    return false;
  }
  in.endValues();
  return Cursor(in).word().size() >= 4;
}

void scanInterpolationScheme(Cursor& in, Contents& contents) {
  using enum CellType;
  constexpr std::array shapes{Vertex, Line, Triangle, Quad, Tetra, Pyramid, Wedge, Hexahedron};
  const std::string name = in.name();
  for (Index left = in.count("the number of element shapes"); left > 0; --left) {
    const int shape = in.integer("an element shape");
    Basis basis;
    // Two further matrices would describe the geometry.
    for (Index i = 0, count = in.count("the number of matrices"); i < count; ++i)
      if (auto matrix = readMatrix(in); i < 2)
        (i == 0 ? basis.coefficients : basis.powers) = std::move(matrix);
    if (shape >= 1 && shape <= sizeOf(shapes) && !basis.coefficients.empty() &&
        basis.coefficients.front().size() == basis.powers.size())
      contents.bases[{name, shapes[shape - 1]}] = std::move(basis);
  }
}

void scanDataTypes(Cursor& in, Contents& contents) {
  for (Index left = in.count("the number of fields"); left > 0; --left) {
    const Place place = in.word() == "node" ? Place::Node : Place::Element;
    const std::string_view typeName = in.word();
    const std::string name = in.name();
    for (int type = 0; type < static_cast<int>(ScalarType::Text); ++type)
      if (typeName == nameOf(static_cast<ScalarType>(type)))
        contents.dataTypes[{place, name}] = static_cast<ScalarType>(type);
  }
}

} // namespace meshbridge::msh
