#pragma once

#include "Core/Base/Export.h"
#include "Core/Model/Array.h"

#include <string_view>

namespace meshbridge {

/// What happens to an array when a mesh is saved in another format than it came from.
enum class Role : std::uint8_t {
  Data,        ///< written as a field
  Bookkeeping, ///< numbering, metadata or a restatement of groups: left out, and no loss
  Structure,   ///< meaningful in its own format only: left out, and reported as a loss
};

struct Field {
  std::string name;
  int components = 1;
  Array values;
  Role role = Role::Data;

  Index tupleCount() const { return values.size() / components; }
};

/// The arrays of the points, of the cells or of the whole mesh, in order.
class MESHBRIDGE_EXPORT Fields {
public:
  Field* find(std::string_view name);
  const Field* find(std::string_view name) const;
  /// Adds a field, replacing one of the same name.
  Field& add(Field field);
  void remove(std::string_view name);
  template <class Predicate>
  void removeIf(Predicate predicate) {
    std::erase_if(fields_, predicate);
  }

  auto begin() { return fields_.begin(); }
  auto end() { return fields_.end(); }
  auto begin() const { return fields_.begin(); }
  auto end() const { return fields_.end(); }
  Index size() const { return sizeOf(fields_); }
  bool empty() const { return fields_.empty(); }

  /// The tuples `ids` of every field; an id of -1 gives a missing value.
  Fields gather(std::span<const Index> ids) const;

private:
  std::vector<Field> fields_;
};

} // namespace meshbridge
