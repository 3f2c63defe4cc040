#pragma once

#include "Core/Base/Options.h"

namespace meshbridge::generator {

/// The element Documentation with an option's help.
std::string documentationOf(const Option& option);

/// ParaView's properties for the options. They call the setters of Common/OptionMacros.h.
std::string propertiesOf(const Options& options);

} // namespace meshbridge::generator
