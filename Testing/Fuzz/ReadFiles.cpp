// Reads each file named, saves a copy beside it, and exits with 0 if all were read or cleanly
// refused.
#include "Core/Format/Registry.h"
#include "Testing/Fuzz/Exercise.h"

#include <cstdio>

int main(int count, char** arguments) {
  for (const char* path : std::span(arguments + 1, count - 1)) {
    std::printf("%s: ", path);
    std::fflush(stdout);
    const meshbridge::Format* format = meshbridge::formatToRead(path);
    const bool isRead = format != nullptr && meshbridge::testing::exercise(*format, path);
    for (const bool ticksGroup : {false, true})
      if (isRead)
        meshbridge::testing::exerciseWriter(*format, path, *format, ticksGroup);
    std::puts(isRead ? "read" : "refused");
  }
}
