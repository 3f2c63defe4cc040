// Reads each file named, and exits with 0 if all were read or cleanly refused.
#include "Core/Format/Registry.h"
#include "Testing/Fuzz/Exercise.h"

#include <cstdio>

int main(int count, char** arguments) {
  for (const char* path : std::span(arguments + 1, count - 1)) {
    std::printf("%s: ", path);
    std::fflush(stdout);
    const meshbridge::Format* format = meshbridge::formatToRead(path);
    std::puts(format != nullptr && meshbridge::testing::exercise(*format, path) ? "read"
                                                                                : "refused");
  }
}
