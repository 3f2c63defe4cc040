#pragma once

#include "Core/JMesh/Read/Block.h"
#include "Core/JMesh/Read/LabelNames.h"

namespace meshbridge::jmesh {

/// The property that labels the entries of a block.
struct LabelSource {
  Property* property;
  LabelNames names = {};
  /// Of an enumeration whose array shows its texts.
  std::optional<Array> places = {};

  const Array& values() const { return places ? *places : property->values; }
  bool isTag() const { return property->name == "Tag"; }
};

/// iso2mesh has the labels of regions under Value.
bool isFromIso2mesh(const Layout& layout);

/// The first that a block has of: a Tag, an enumeration of texts, integers that are all in the
/// LabelTable, and a Value. Decodes what it must look at.
std::optional<LabelSource> findLabels(Document& document, Block& block, bool hasLegend,
                                      bool valuesAreLabels);

/// Calls visit(first, end, label) for each run of equal numbers. NaN is no label.
template <class Visit>
void forEachRun(const Array& values, const Visit& visit) {
  values.visit([&](auto all) {
    for (Index first = 0, end = 0; first < sizeOf(all); first = end) {
      for (end = first + 1; end < sizeOf(all) && all[end] == all[first];)
        ++end;
      if (!std::isnan(static_cast<double>(all[first])))
        visit(first, end, static_cast<Index>(all[first]));
    }
  });
}

} // namespace meshbridge::jmesh
