#include "Core/H5M/Model.h"

namespace meshbridge::h5m {

Array Tag::filler() const {
  return defaultValue && !isVariable ? *defaultValue : Array::missing(type.scalar, type.width);
}

Array Tag::toArray(std::span<const char> bytes) const {
  Array values(type.scalar, 0);
  values.bytes().append(bytes);
  return values;
}

const Tag* Model::findTag(std::string_view name) const {
  const auto found =
      std::find_if(tags.begin(), tags.end(), [&](const Tag& tag) { return tag.name == name; });
  return found == tags.end() ? nullptr : &*found;
}

Tag* Model::findTag(std::string_view name) {
  return const_cast<Tag*>(std::as_const(*this).findTag(name));
}

} // namespace meshbridge::h5m
