#pragma once

/// Marks what an installed header declares. The library exports nothing else.
#define MESHBRIDGE_EXPORT __attribute__((visibility("default")))
