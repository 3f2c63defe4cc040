#include "Core/MIXD/Write/Columns.h"

#include "Core/MIXD/Codes.h"
#include "Core/Operations/Doubles.h"

namespace meshbridge::mixd {
namespace {

/// Whether a field is a vector that the reader gave a third component, which is still 0.
bool isPadded(const Mesh& mesh, const Field& field) {
  const Field* padded = mesh.meshFields.find(paddedVectorsArray);
  if (padded == nullptr || field.components != 3 ||
      std::count(padded->values.strings().begin(), padded->values.strings().end(), field.name) == 0)
    return false;
  for (Index row = 0; row < field.tupleCount(); ++row)
    if (field.values.number(3 * row + 2) != 0)
      return false;
  return true;
}

/// A boundary cell is read with the values of its element.
bool hasOwnBoundaryValues(const Field& field, const Layout& layout, const Team& team) {
  const int width = field.components;
  const Elements& elements = layout.elements;
  const Buffer<double> values =
      team.gather(field.values.gather(layout.others, width).take<double>());
  for (Index cell = 0; cell < layout.boundary.size(); ++cell) {
    const Index place = layout.boundary[cell].place;
    const Index element = place / elements.kind->faceCount() - elements.slot.before;
    for (int i = 0; place >= 0 && element >= 0 && element < elements.slot.count && i < width; ++i) {
      const double own = values[cell * width + i];
      const double other = field.values.number(elements.cells[element] * width + i);
      if (own != other && !(std::isnan(own) && std::isnan(other)))
        return true;
    }
  }
  return false;
}

} // namespace

std::vector<Column> columnsFor(const Mesh& mesh, const Fields& fields, const Team& team) {
  std::vector<Column> columns;
  for (const Field& field : fields)
    if (field.role == Role::Data && !field.values.isText())
      columns.push_back({field.name, team.any(!isPadded(mesh, field)) ? field.components : 2,
                         field.components, field.values.type()});
  return columns;
}

Buffer<double> encodeColumns(const Mesh& mesh, const Fields& fields,
                             const std::vector<Column>& columns, Range rows, Losses& losses) {
  const Index width = widthOf(columns);
  Buffer<double> values(rows.size() * width, NAN);
  std::set<std::string> saved;
  Index offset = 0;
  for (const Column& column : columns) {
    const Field* field = fields.find(column.name);
    if (field != nullptr && field->components == column.components && !field->values.isText()) {
      const Array doubles = asDoubles(*field, losses);
      for (Index row = 0; row < rows.size(); ++row)
        std::copy_n(&doubles.as<double>()[(rows.first + row) * column.components], column.stored,
                    &values[row * width + offset]);
      if (column.stored < column.components && !isPadded(mesh, *field))
        losses.addNamed("vectors put back in the plane of the first time step", column.name);
      saved.insert(column.name);
    }
    offset += column.stored;
  }
  for (const Field& field : fields)
    if (field.role == Role::Data && !saved.contains(field.name))
      losses.addNamed(field.values.isText()
                          ? "text arrays dropped"
                          : "arrays dropped because the first time step lacks them",
                      field.name);
  return values;
}

Fields fieldsOfElements(const Mesh& mesh, const Layout& layout, const Team& team, Losses& losses) {
  Fields fields;
  UniqueNames names = freeCellNames(layout.hasMaterials, layout.partitionCount > 0);
  for (const Field& field : mesh.cellFields) {
    if (field.role != Role::Data || (layout.partitionCount > 0 && field.name == partitionArray))
      continue;
    const Field& saved =
        fields.add({names.claim(field.name), field.components,
                    field.values.gather(layout.elements.cells.items(), field.components)});
    if (saved.name != field.name)
      losses.addNamed("cell arrays renamed, as MIXD has its own of that name", field.name);
    if (!field.values.isText() && hasOwnBoundaryValues(field, layout, team))
      losses.addNamed("cell arrays dropped on boundary cells", field.name);
  }
  return fields;
}

} // namespace meshbridge::mixd
