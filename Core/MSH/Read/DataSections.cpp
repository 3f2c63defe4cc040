// The first pass over fields and what describes them.
#include "Core/Base/Error.h"
#include "Core/Base/Limits.h"
#include "Core/Base/Text.h"
#include "Core/MSH/Read/Sections.h"
#include "Core/Model/TypeNames.h"

#include <fmt/core.h>

namespace meshbridge::msh {
namespace {

constexpr const char* entriesAnnounced = "the entries that it announces";

void readIntegerTags(Cursor& in, DataSection& section) {
  const Index integers = in.count("the number of integer tags");
  if (integers < 3)
    in.fail("a data section needs three integer tags: step, components and entries");
  const Index step = in.integer("the step");
  section.components = in.integer("the number of components");
  section.step = step;
  if (section.components < 1 || section.components > limits::components)
    in.fail(fmt::format("expected from 1 to {} components, found {}", limits::components,
                        section.components));
  section.count = in.size("the number of entries");
  if (integers > 3)
    section.partition = in.integer("the partition");
  in.skip({.integers = std::max<Index>(integers - 4, 0)}, 1, "the integer tags");
}

/// Without an end marker, only its counts tell whether a text is whole. A later step that ends in
/// the middle of a line is likelier being written than lacking its line end.
void requireWholeText(Cursor& in, const DataSection& section) {
  for (Index left = section.count; left > 0; --left)
    skipDataRecord(in, section);
  if (in.rest().empty() && section.step > 0)
    in.fail("the file ends within a line");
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

void scanDataHeader(Cursor& in, DataSection& section) {
  for (Index i = 0, count = in.count("the number of string tags"); i < count; ++i) {
    const std::string text = in.name();
    if (i < 2)
      (i == 0 ? section.name : section.schemeName) = text;
  }
  for (Index i = 0, count = in.count("the number of real tags"); i < count; ++i)
    if (const double value = in.real("a real tag"); i == 0)
      section.time = value;
  if (!std::isfinite(section.time))
    in.fail(fmt::format("the time is {}", section.time));
  readIntegerTags(in, section);
}

void scanDataRecords(Cursor& in, DataSection& section) {
  in.beginValues();
  in.checkCount(section.count, "the number of entries");
  section.records = in;
  if (!in.isBinary() && in.reachesFileEnd())
    requireWholeText(in, section);
  else if (!in.isBinary())
    in.moveTo(in.position() + in.rest().size());
  else if (section.place != Place::ElementNode)
    in.skip({.integers = 1, .reals = section.components}, section.count, entriesAnnounced);
  else
    for (Index left = section.count; left > 0; --left)
      skipDataRecord(in, section);
}

Index skipDataRecord(Cursor& in, const DataSection& section) {
  const Index tag = in.shortTag("a tag");
  const Index tuples = section.place == Place::ElementNode ? in.integer("the number of nodes") : 1;
  in.skip({.reals = section.components}, tuples, entriesAnnounced);
  return tag;
}

std::string titleOf(const DataSection& section) {
  return section.name.empty() ? "a data section" : "the data section " + excerpt(section.name);
}

void scanInterpolationScheme(Cursor& in, Schemes& schemes) {
  // Data that names a damaged scheme must not be read with an earlier one, or with none.
  const auto scheme = std::make_shared<Scheme>(Scheme{.isDamaged = true});
  schemes[in.name()] = scheme;
  for (Index left = in.count("the number of element shapes"); left > 0; --left) {
    const int shape = in.integer("an element shape");
    Basis basis;
    // Two further matrices would describe the geometry.
    for (Index i = 0, count = in.count("the number of matrices"); i < count; ++i)
      if (auto matrix = readMatrix(in); i < 2)
        (i == 0 ? basis.coefficients : basis.powers) = std::move(matrix);
    if (shape >= 1 && shape <= sizeOf(schemeShapes) && !basis.coefficients.empty() &&
        basis.coefficients.front().size() == basis.powers.size())
      scheme->bases[schemeShapes[shape - 1]] = std::move(basis);
  }
  const std::string_view next = Cursor(in).word();
  scheme->isDamaged = !next.empty() && !next.starts_with('$');
}

bool scanDataTypes(Cursor& in, Contents& contents, Context& context) {
  for (Index left = in.count("the number of fields"); left > 0; --left) {
    const std::string_view kind = in.word();
    if (kind == "version" &&
        !typesExtension.isReadable(Cursor(in).size("the version"), in.file().path(), context))
      return false;
    const std::optional<ScalarType> type = scalarTypeNamed(in.word());
    const std::string name = in.name();
    if (type && type != ScalarType::Text)
      contents.dataTypes[{kind == "node" ? Place::Node : Place::Element, name}] = *type;
  }
  return true;
}

} // namespace meshbridge::msh
