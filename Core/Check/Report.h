#pragma once

#include "Core/Check/Check.h"

namespace meshbridge {

/// The columns Aspect, Count, Section and Where: the verdict, the faults, and the notes.
Fields tableOf(const Checkup& checkup);
std::string jsonOf(const Checkup& checkup);

} // namespace meshbridge
