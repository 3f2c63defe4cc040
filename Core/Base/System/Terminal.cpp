#include "Core/Base/System/Terminal.h"

#include <csignal>
#include <unistd.h>

namespace meshbridge::os {
namespace {

volatile std::sig_atomic_t isInterrupted = 0;

void onInterrupt(int signal) {
  isInterrupted = 1;
  std::signal(signal, SIG_DFL);
}

} // namespace

void catchInterruptions() {
  std::signal(SIGINT, onInterrupt);
  std::signal(SIGTERM, onInterrupt);
  std::signal(SIGXFSZ, SIG_IGN);
}

bool wasInterrupted() {
  return isInterrupted != 0;
}

bool errorsGoToTerminal() {
  return isatty(STDERR_FILENO) != 0;
}

} // namespace meshbridge::os
