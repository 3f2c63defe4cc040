#pragma once

#include "Core/JMesh/JData/Document.h"

namespace meshbridge::jmesh {

/// Skips the JSON array at `p` if it holds only numbers and arrays of numbers, whose syntax is
/// checked when they are decoded. Otherwise returns null and leaves `p` alone. The search is faster
/// for the value of an object's member, as a quote or a brace must then come next.
std::unique_ptr<Bulk> scanTextArray(Document& document, const char*& p, bool isMember);

/// Reads a number, or a word or string that stands for one: null, true, NaN, "_Inf_" and so on.
/// Returns its end, or null if there is none.
const char* parseTextNumber(const char* p, const char* end, double& value);

} // namespace meshbridge::jmesh
