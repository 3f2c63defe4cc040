// The first pass over each kind of section. Each starts after the section's name and stops before
// its end marker.
#pragma once

#include "Core/MSH/Contents.h"

namespace meshbridge::msh {

void scanPhysicalNames(Cursor& in, Contents& contents);
void scanEntities(Cursor& in, Contents& contents);
void scanPartitionedEntities(Cursor& in, Contents& contents);
void scanGhostElements(Cursor& in, Contents& contents);
void scanPeriodic(Cursor& in, Contents& contents);

void scanNodes(Cursor& in, Contents& contents, bool parametric, Context& context);
void scanElementBlocks(Cursor& in, Contents& contents, Context& context);
void scanElementList(Cursor& in, Contents& contents);

/// Returns false if the file ends within the section.
bool scanData(Cursor& in, Contents& contents, Place place);
void scanInterpolationScheme(Cursor& in, Contents& contents);
void scanDataTypes(Cursor& in, Contents& contents);

/// The entity that a block of version 4 starts with.
Key readBlockEntity(Cursor& in);
/// Begins the values of a large section, with an index of its words if they are text.
void beginIndexedValues(Cursor& in, std::deque<WordIndex>& indices);

} // namespace meshbridge::msh
