#pragma once

#include "Core/Format/Choice.h"
#include "Core/Format/Ranks/Spread.h"
#include "Core/MIXD/ElementKinds.h"

namespace meshbridge::mixd {

/// The cells of a rank that are saved as elements.
struct Elements {
  const ElementKind* kind = nullptr;
  Choice cells = Choice();
  Slot slot = {};

  /// Calls visit(element, its nodes) for some of them, counted from 0 on this rank.
  template <class Visit>
  void forEach(const Cells& all, Range elements, const Visit& visit) const {
    const Index width = kind->nodes;
    cells.forPlaces(elements, [&](Range run, Index first) {
      all.connectivity.visit([&](const auto& connectivity) {
        const auto* nodes = connectivity.data() + all.offsets[run.first];
        for (Index element = first; element < first + run.size(); ++element, nodes += width)
          visit(element, nodes);
      });
    });
  }
};

} // namespace meshbridge::mixd
