// For formats that store every field as doubles, and its own type beside it.
#pragma once

#include "Core/Base/Export.h"
#include "Core/Base/Losses.h"
#include "Core/Model/Field.h"

namespace meshbridge {

/// The values of a numeric field as doubles. Reports integers that this rounds.
MESHBRIDGE_EXPORT Array asDoubles(const Field& field, Losses& losses);

/// The values in `type` if that holds them exactly, else as they are.
MESHBRIDGE_EXPORT Array narrowedIfExact(Buffer<double> values, ScalarType type);

} // namespace meshbridge
