// The remarks of a minf that mean something: our own, and those of gustaf and its forerunner.
#pragma once

#include "Core/Base/Context.h"
#include "Core/MIXD/Minf.h"

namespace meshbridge::mixd {

void readRemarks(std::string_view text, const std::string& path, Minf& info, Context& context);
std::string formatRemarks(const Minf& info);

} // namespace meshbridge::mixd
