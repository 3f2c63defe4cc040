#include "Core/JMesh/Read/Dialect.h"

#include "Core/Base/Error.h"
#include "Core/Base/Numbers.h"
#include "Core/JMesh/Read/Contents.h"

#include <fmt/core.h>

namespace meshbridge::jmesh {
namespace {

/// How far into the file a parser came before it failed.
Index reachOf(const Error& error) {
  return toInteger(error.place().substr(error.place().find(' ') + 1)).value_or(0);
}

/// The number of distinct edges, with a penalty for each from a point to itself. True cells share
/// their edges, and cells made of scrambled indices do not.
Index disorderOf(const Cells& cells) {
  const Index sampling = 1 + cells.size() / 100'000;
  std::vector<std::pair<Index, Index>> edges;
  Index collapsed = 0;
  for (Index cell = 0; cell < cells.size(); ++cell)
    for (int i = 1; i < std::min(cells.nodeCount(cell), 4); ++i)
      for (int j = 0; j < i; ++j) {
        const std::pair<Index, Index> edge = std::minmax(cells.node(cell, i), cells.node(cell, j));
        if (edge.first % sampling != 0)
          continue;
        if (edge.first == edge.second)
          ++collapsed;
        else
          edges.push_back(edge);
      }
  std::sort(edges.begin(), edges.end());
  return 3 * collapsed + (std::unique(edges.begin(), edges.end()) - edges.begin());
}

constexpr Index unreadable = INT64_MAX;

Index disorderAs(Syntax syntax, InputFile& file, const Settings& settings) {
  try {
    Context silent;
    return disorderOf(Contents(file, syntax, settings, silent).readGeometry(silent).cells);
  } catch (const Error&) {
    return unreadable;
  }
}

/// Null if the file does not parse as little-endian, but does as big-endian.
std::optional<BinaryTraits> traitsAsLittleEndian(InputFile& file) {
  Context silent;
  try {
    const Document document(file, Syntax::LittleEndian, silent);
    BinaryTraits traits = document.traits();
    if (const Node* info = document.roots().front().find("_DataInfo_"))
      traits.isOrderOpen = traits.isOrderOpen && info->find(Legend::key) == nullptr;
    return traits;
  } catch (const Error& asLittle) {
    try {
      const Document document(file, Syntax::BigEndian, silent);
      return std::nullopt;
    } catch (const Error& asBig) {
      // A length in the wrong order is nearly always too large, and so fails early.
      if (reachOf(asBig) <= reachOf(asLittle))
        throw Error(asLittle);
      throw;
    }
  }
}

} // namespace

Syntax detectBinarySyntax(InputFile& file, const Settings& settings, Context& context) {
  const std::optional<BinaryTraits> little = traitsAsLittleEndian(file);
  if (little &&
      (!little->isOrderOpen || (!little->prefersOtherOrder &&
                                disorderAs(Syntax::LittleEndian, file, settings) != unreadable)))
    return Syntax::LittleEndian;

  Context silent;
  const bool hasTables =
      (little ? *little : Document(file, Syntax::BigEndian, silent).traits()).hasTables;
  if (!little && !hasTables)
    return Syntax::BigEndian;
  const Index byRows = disorderAs(Syntax::BigEndian, file, settings);
  const Index byColumns =
      hasTables ? disorderAs(Syntax::BigEndianByColumns, file, settings) : unreadable;
  if (std::min(byRows, byColumns) == unreadable)
    return little && !little->prefersOtherOrder ? Syntax::LittleEndian : Syntax::BigEndian;
  const char* tables = byColumns < byRows
                           ? " with tables by columns, as JSONLab wrote them until 2022"
                           : " with tables by rows";
  context.warn(file.path(), fmt::format("the file does not tell its draft of BJData; assumed "
                                        "big-endian{}. BinaryLayout overrides this",
                                        hasTables ? tables : ""));
  return byColumns < byRows ? Syntax::BigEndianByColumns : Syntax::BigEndian;
}

} // namespace meshbridge::jmesh
