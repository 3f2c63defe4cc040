#pragma once

#include "Core/Format/Format.h"

namespace meshbridge {

Format makeJMeshFormat();

} // namespace meshbridge
