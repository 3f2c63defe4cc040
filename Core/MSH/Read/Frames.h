// Which portions of the files make one mesh together, and which repeat or replace it.
#pragma once

#include "Core/MSH/Contents.h"

namespace meshbridge::msh {

/// One state of the mesh. Most files have one; a mesh that moves or is made anew has several.
struct Frame {
  /// Those that add nodes or elements. They are joined by tag.
  Portions portions;
  /// The last portion with data that is for this frame, be it a copy.
  const Contents* dated = nullptr;
  /// They may have elements in common.
  bool mayOverlap = false;
  /// Equal for frames that differ only in where their nodes are.
  Index cells = 0;
};

/// Also tells each portion its frame.
std::vector<Frame> findFrames(const Portions& portions);

/// What the mesh of one portion is to that of another.
enum class Relation : std::uint8_t {
  Within,     ///< has nothing that the other lacks
  Adjoins,    ///< adds to it, and agrees with it wherever they share a tag
  Leans,      ///< cannot be read alone, as when it uses the nodes of others
  Contradicts ///< puts a node elsewhere, or gives an element other nodes
};

/// Reads both, unless their bytes tell.
Relation relationOf(const std::shared_ptr<Contents>& later, const std::shared_ptr<Contents>& first);

/// Whether both have data, and that of one starts at another step or time than the other's.
bool differInTime(const Contents& a, const Contents& b);

} // namespace meshbridge::msh
