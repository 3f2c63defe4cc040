#include "Core/JMesh/JData/Enumeration.h"

#include "Core/JMesh/JData/Arrays.h"

#include <cmath>
#include <fmt/core.h>

namespace meshbridge::jmesh {

Enumeration::Enumeration(Document& document, const Node& node)
    : document_(document), node_(node), keys_(decodeAny(document, member("_EnumKey_")).values) {}

/// Enumerations do not nest, which also keeps links from making a cycle of them.
const Node& Enumeration::member(const char* key) const {
  const Node* found = node_.find(key);
  if (found == nullptr || isOne(*found))
    document_.fail(node_, fmt::format("an enumeration needs an array {}", key));
  return *found;
}

Outline Enumeration::outline() const {
  Outline outline = outlineOf(document_, member("_EnumValue_"));
  return {std::move(outline.shape), keys_.isInteger(), keys_.isText(), outline.isRegular};
}

NdArray Enumeration::places() const {
  NdArray places = decodeNumbers(document_, member("_EnumValue_"), "_EnumValue_");
  for (Index i = 0; i < places.values.size(); ++i)
    if (const double place = places.values.number(i);
        !std::isnan(place) &&
        (place < 0 || place > static_cast<double>(keys_.size()) || place != std::floor(place)))
      document_.fail(node_, fmt::format("_EnumValue_ holds {}, but _EnumKey_ has {} values", place,
                                        keys_.size()));
  places.values = places.values.converted(ScalarType::Int32);
  return places;
}

NdArray Enumeration::decode() const {
  NdArray array = places();
  Buffer<Index> indices;
  for (const std::int32_t place : array.values.as<std::int32_t>()) {
    indices.push_back(place - 1);
    document_.spend(node_.at,
                    40 + (keys_.isText() && place > 0 ? sizeOf(keys_.strings()[place - 1]) : 0));
  }
  array.values = keys_.gather(indices, 1);
  return array;
}

} // namespace meshbridge::jmesh
