#pragma once

#include "Core/Format/Choice.h"
#include "Core/MSH/Contents.h"
#include "Core/MSH/TagMap.h"

namespace meshbridge::msh {

/// Reads the points, with NodeTag and NodeEntity, and returns the map from tags to them. Given
/// `records`, it reads only those.
TagMap readNodes(const Portions& portions, const Request& request, Mesh& mesh, Context& context,
                 const Choice* records = nullptr);

/// Which points the nodes would be if all were read. Tags that count up take no memory.
class NodeNumbers {
public:
  explicit NodeNumbers(const Portions& portions);

  Index count() const { return count_; }
  const TagMap& map() const { return map_; }
  /// The records that have the tags of these points.
  Choice recordsOf(const Choice& points) const;

private:
  const Portions& portions_;
  TagMap map_;
  Index count_ = 0;
  bool hasRepeats_ = false;
};

} // namespace meshbridge::msh
