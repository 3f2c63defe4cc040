// Entities and periodic links as field data, so that they pass through filters to the writer.
#pragma once

#include "Core/MSH/Contents.h"
#include "Core/MSH/TagMap.h"
#include "Core/Model/Mesh.h"

namespace meshbridge::msh {

/// The entities of the model, each with the signed tags of those that bound it.
using Topology = std::map<Key, std::vector<std::int32_t>>;

void packTopology(const Portions& portions, Mesh& mesh);
Topology unpackTopology(const Mesh& mesh);

/// Of the signed tags, those of entities that are reversed in a group.
void packReversals(const Portions& portions, Mesh& mesh);
SignedTags unpackReversals(const Mesh& mesh);

/// Also adds the point array PeriodicMaster.
void packPeriodicLinks(const Portions& portions, const TagMap& nodes, Mesh& mesh);
std::vector<PeriodicLink> unpackPeriodicLinks(const Mesh& mesh);

/// A field of integers with so many components, or null.
const Array* findIntegers(const Fields& fields, const char* name, int components = 1);

} // namespace meshbridge::msh
