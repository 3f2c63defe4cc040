// An element of versions 1 and 2, which has its own type and tags.
#pragma once

#include "Core/MSH/Contents.h"

#include <fmt/core.h>

namespace meshbridge::msh {

/// All of an element but its nodes.
struct Header {
  Index tag = 0;
  std::int32_t physical = 0; ///< with its sign
  std::int32_t entity = 0;
  std::int32_t partition = 0;
  bool isGhostElsewhere = false;
};

[[noreturn, gnu::noinline]] inline void failAbout(Cursor in, const std::string& cause) {
  in.fail(cause);
}

[[gnu::always_inline]] inline void readType(Cursor& in, Run& run) {
  const int id = in.integer("an element type");
  if (run.type == nullptr || run.type->id != id)
    run.type = findType(id);
  if (run.type == nullptr)
    failAbout(in, describeUnknownType(id));
}

/// Leaves the element's type in `run`.
[[gnu::always_inline]] inline Header readHeader(Cursor& in, Run& run) {
  const int version = in.encoding().version;
  Header header;
  while (in.isBinary() && run.left <= 0) {
    readType(in, run);
    run.left = in.integer("the number of elements in a run");
    run.tagCount = in.integer("the number of tags");
  }
  --run.left;
  header.tag = in.shortTag("an element tag");
  if (!in.isBinary()) {
    readType(in, run);
    run.tagCount = version == 10 ? 2 : in.integer("the number of tags");
  }
  // From 2.2 on, the third tag counts the partitions, and the element's own is the fourth.
  const Index partitionAt = version < 22 ? 2 : 3;
  for (Index i = 0; i < run.tagCount; ++i) {
    const std::int32_t value = in.integer("a tag");
    if (i == 0)
      header.physical = value == INT32_MIN ? 0 : value;
    else if (i == 1)
      header.entity = value;
    else if (i == partitionAt)
      header.partition = value == INT32_MIN ? 0 : std::abs(value);
    else if (i > partitionAt && value < 0)
      header.isGhostElsewhere = true;
  }
  if (version == 10 && in.integer("the number of nodes") != run.type->nodes)
    failAbout(in, fmt::format("element {} of type {} must have {} nodes", header.tag, run.type->id,
                              run.type->nodes));
  return header;
}

} // namespace meshbridge::msh
