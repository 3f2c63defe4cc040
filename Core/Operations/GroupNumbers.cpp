#include "Core/Operations/GroupNumbers.h"

#include "Core/Base/Numbers.h"

namespace meshbridge {

void reportRenumbering(const Group& group, Index saved, Losses& losses) {
  // A group of a negative label has no number, and shows the label in its name, as in "Zone -3".
  const bool hasLabel =
      group.number != -1 || toInteger(group.name.substr(group.name.rfind(' ') + 1)).value_or(0) < 0;
  if (hasLabel && saved != group.number)
    losses.addNamed("groups given another number", group.name);
}

} // namespace meshbridge
