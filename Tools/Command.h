#pragma once

#include "Core/Base/Export.h"

/// The `meshbridge` command, for its own program and for the Python package. Returns the exit code.
extern "C" MESHBRIDGE_EXPORT int meshbridge_main(int count, char** arguments);
