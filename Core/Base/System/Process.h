// What the operating system gives this process.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace meshbridge::os {

int processId();

/// Empty if it is not set.
std::string environmentVariable(const char* name);

/// How many cores' worth of time the process may use, if its control groups set a quota. The
/// kernel's files are looked for under `root`.
std::optional<double> processorQuota(const std::string& root = "");

/// Asks for large pages under a block from malloc().
void adviseLargePages(void* block);

/// Gives back the memory of a stretch of such a block, whose content is lost.
void discardPages(void* first, void* end);

/// strtod() as in the C locale, whatever that of the process.
double plainStringToReal(const std::string& text);

} // namespace meshbridge::os
