// In the Python package, which links no VTK, the command knows .vtu files only to say so.
#include "VTUFormat.h"

#include "Core/Base/Error.h"

namespace meshbridge::tool {
namespace {

template <class Result>
std::unique_ptr<Result> refuseVTU(const std::string& path, const Options&) {
  throw Error(path, "the command of the Python package has no VTK, and so no .vtu or .pvd; use "
                    "meshbridge.read and meshbridge.write with PyVista or VTK, or the command that "
                    "comes with the compiled plugin");
}

} // namespace

Format makeVTUFormat() {
  return {.name = "VTU",
          .writeOptions = {{"WriteAllTimeSteps", false, "Not available without VTK"}},
          .open = refuseVTU<Source>,
          .create = refuseVTU<Sink>};
}

} // namespace meshbridge::tool
