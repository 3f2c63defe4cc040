// Prints the number of cells in a file of any of the formats, with Core alone.
#include "Core/Format/Reader.h"
#include "Core/Format/Registry.h"
#include "Core/IO/Error.h"

#include <iostream>

int main(int count, char** arguments) {
  using namespace meshbridge;
  const Format* format = count == 2 ? formatToRead(arguments[1]) : nullptr;
  if (format == nullptr) {
    std::cerr << "usage: count MESH\n";
    return 2;
  }
  try {
    Context context;
    std::cout << readFile(*format, arguments[1], format->readOptions, context).cellCount() << '\n';
  } catch (const Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
