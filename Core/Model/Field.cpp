#include "Core/Model/Field.h"

namespace meshbridge {

const Field* Fields::find(std::string_view name) const {
  for (const Field& field : fields_)
    if (field.name == name)
      return &field;
  return nullptr;
}

Field* Fields::find(std::string_view name) {
  return const_cast<Field*>(std::as_const(*this).find(name));
}

Field& Fields::add(Field field) {
  if (Field* existing = find(field.name))
    return *existing = std::move(field);
  return fields_.emplace_back(std::move(field));
}

void Fields::remove(std::string_view name) {
  removeIf([name = std::string(name)](const Field& field) { return field.name == name; });
}

Fields Fields::gather(std::span<const Index> ids) const {
  Fields result;
  for (const Field& field : fields_)
    result.fields_.push_back(
        {field.name, field.components, field.values.gather(ids, field.components), field.role});
  return result;
}

} // namespace meshbridge
