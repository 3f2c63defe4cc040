#pragma once

#include "Core/Base/Export.h"
#include "Core/Format/Format.h"

namespace meshbridge {

/// Several files as the time steps of one mesh. They play at their own times if those rise from
/// file to file, and otherwise at 0, 1, 2, ...
MESHBRIDGE_EXPORT std::unique_ptr<Source>
openSeries(const Format& format, std::vector<std::string> paths, Options options);

/// The same for files whose times a list gives, rising. Each shows its own first step.
MESHBRIDGE_EXPORT std::unique_ptr<Source> openSeries(const Format& format,
                                                     std::vector<std::string> paths,
                                                     std::vector<double> times, Options options);

} // namespace meshbridge
