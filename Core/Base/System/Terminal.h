// For a program of our own. A library leaves signals to its host, so Core calls none of this.
#pragma once

namespace meshbridge::os {

/// From here on, a request to stop only makes wasInterrupted() true, and a second one ends the
/// process. A limit on the size of files fails the write, as a full disk does.
void catchInterruptions();
bool wasInterrupted();

bool errorsGoToTerminal();

} // namespace meshbridge::os
