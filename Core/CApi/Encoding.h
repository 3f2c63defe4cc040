// Core's types as JSON, and back.
#pragma once

#include "Core/CApi/Job.h"

namespace meshbridge::capi {

/// These give the arrays' memory away.
Json encode(Array values);
Json encode(Fields fields);
/// With `splitsFaces`, polyhedra are also given as the two cell arrays of VTK 9.4 and later.
Json encode(Grid grid, bool splitsFaces);
Json encodeFrame(Frame frame, const Json& request);
/// With the members of each group, for NumPy.
Json encodeArrays(Mesh mesh, const std::vector<double>& times);

Array decodeArray(const Json& array);
Field decodeField(const Json& field);
Fields decodeFields(const Json& fields);
Grid decodeGrid(const Json& grid);

WedgeSense wedgeSenseOf(const Json& request);
/// Paths are hexadecimal, since JSON cannot hold every name that a file may have.
std::string decodePath(const Json& path);

/// Sets the options that `values` names. Throws an Error for a name or type that does not fit.
Options withValues(Options options, const Json& values);

} // namespace meshbridge::capi
