#pragma once

#include "Core/JMesh/Read/Layout.h"

namespace meshbridge::jmesh {

/// One CSG tree. An operand that is used twice is there once.
struct Expression {
  struct Term {
    Category operation;          ///< an operator's, or Figure for a solid
    std::vector<Index> operands; ///< earlier terms, or the one solid
  };

  Index root;                             ///< the item of the outermost operator
  std::vector<Term> terms;                ///< the last one is the result
  std::vector<std::vector<Index>> solids; ///< the items that together make each solid

  /// Given for each solid a set of bits, each telling whether it contains some place, tells the
  /// same of the result.
  std::uint8_t evaluate(std::span<const std::uint8_t> inSolids) const;
};

/// A tree for each operator that is no other's operand. Fails on unknown names and on cycles.
std::vector<Expression> findExpressions(Document& document, const Layout& layout);

} // namespace meshbridge::jmesh
