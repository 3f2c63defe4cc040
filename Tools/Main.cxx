#include "Command.h"

int main(int count, char** arguments) {
  return meshbridge_main(count, arguments);
}
