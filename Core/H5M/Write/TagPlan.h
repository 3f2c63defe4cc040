#pragma once

#include "Core/Base/Losses.h"
#include "Core/H5M/Model.h"
#include "Core/H5M/TagText.h"
#include "Core/H5M/Write/Origins.h"

namespace meshbridge::h5m {

/// The values of a tag for all points or all cells, in the type they are written in.
struct Column {
  Array values;
  Index width = 0; ///< scalars for each item
  /// How many of them each item has: 0 for no value. Empty if all have `width`.
  Buffer<Index> lengths;

  std::span<const char> operator[](Index item) const {
    const Index size = byteSize(values.type());
    return std::span<const char>(values.bytes())
        .subspan(item * width * size, (lengths.empty() ? width : lengths[item]) * size);
  }
};

/// A tag to write, of a type that MOAB has, and with new ids in its handles.
struct PlannedTag {
  Tag tag;
  std::array<std::optional<Column>, 2> columns; ///< of the points and of the cells
  std::array<std::optional<Form>, 3> forms;
};

/// Which fields go into a tag: of the points, the cells and the whole mesh.
struct TagSources {
  Tag tag;
  std::array<Field*, 3> fields{};
  std::array<const Field*, 2> lengths{}; ///< for a tag of variable length
  std::array<bool, 3> isRestored{};      ///< whether the field was read from this tag
};

/// Gives each field of the mesh a tag: the restored one it came from, else one of its own name.
std::vector<TagSources> assignFields(Mesh& mesh, std::vector<Tag> restored, Losses& losses);

/// Whether the tag is made from field data that MOAB could load from the attribute `global`, but
/// not save there. Such a value goes on the set that holds the whole file.
bool needsFileSet(const TagSources& sources);

/// Takes the values out of the fields.
PlannedTag planTag(TagSources sources, const Origins& origins, const IdMap& map, Losses& losses);

/// Whether all values are integers that MOAB keeps as they are.
bool fitsInt32(const Array& values);

} // namespace meshbridge::h5m
