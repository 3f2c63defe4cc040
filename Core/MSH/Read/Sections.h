// The first pass over each kind of section. Each starts after the section's name and stops before
// its end marker.
#pragma once

#include "Core/Base/Error.h"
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

void scanDataHeader(Cursor& in, DataSection& section);
void scanDataRecords(Cursor& in, DataSection& section);
/// Steps over one record, and returns its tag.
Index skipDataRecord(Cursor& in, const DataSection& section);

/// The latest scheme of each name.
using Schemes = std::map<std::string, std::shared_ptr<const Scheme>>;
void scanInterpolationScheme(Cursor& in, Schemes& schemes);
/// Returns false, with a warning, if the section is of a later version.
bool scanDataTypes(Cursor& in, Contents& contents, Context& context);

/// For messages: `the data section "u"`, and that something is left out because of an error.
std::string titleOf(const DataSection& section);
std::string leftOut(const std::string& what, const Error& error);

/// The entity that a block of version 4 starts with.
Key readBlockEntity(Cursor& in);
/// Begins the values of a large section, with an index of its words if they are text.
void beginIndexedValues(Cursor& in, std::deque<WordIndex>& indices);

} // namespace meshbridge::msh
