#pragma once

#include "Core/JMesh/JData/Document.h"

#include <map>

namespace meshbridge::jmesh {

/// What numbered labels are called. A label with an empty name stands for no group.
using LabelNames = std::map<Index, std::string>;

inline constexpr const char* labelTableKey = "LabelTable";

/// Reads JGIFTI's table: an object whose keys are the labels, or records with a Key and a Label.
LabelNames readLabelTable(Document& document, const Node& table);

/// The names of the places in an enumeration of texts.
LabelNames namesOfPlaces(const Array& keys);

} // namespace meshbridge::jmesh
