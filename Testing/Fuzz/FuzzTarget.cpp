// The libFuzzer target for the files with the extension MESHBRIDGE_FUZZ_KIND.
#include "Core/Format/Registry.h"
#include "Testing/Fuzz/Exercise.h"
#include "Testing/Fuzz/Inputs.h"

#include <filesystem>

namespace {

struct Folder {
  Folder() {
    if (mkdtemp(path.data()) == nullptr)
      std::abort();
  }
  ~Folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }

  std::string path = std::filesystem::temp_directory_path() / "meshbridge-fuzz-XXXXXX";
};

/// Fine shapes, and CSG in exact arithmetic, take a hundred times as long as parsing. CSG has a run
/// of its own.
meshbridge::Format quickFormatFor(const std::string& path) {
  meshbridge::Format format = *meshbridge::formatToRead(path);
  if (format.name == "JMesh") {
    format.readOptions.set("Resolution", meshbridge::Index{3});
    format.readOptions.set("EvaluateCSG", std::getenv("MESHBRIDGE_FUZZ_CSG") != nullptr);
  }
  return format;
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace meshbridge;
  static const Folder folder;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const std::string path = testing::unpackInput(bytes, MESHBRIDGE_FUZZ_KIND, folder.path);
  static const Format format = quickFormatFor(path);
  // Saving is slow, and is tried on some inputs only. The corpus soon fills with the sizes that are
  // saved, which JMesh's quick runs cannot afford.
  const bool isQuick = format.name == "JMesh";
  const std::size_t lot = isQuick ? std::hash<std::string_view>()(bytes) : size;
  const std::size_t interval = isQuick ? 64 : 8;
  if (testing::exercise(format, path) && lot % interval == 0)
    testing::exerciseWriter(format, path, formats()[lot / interval % formats().size()]);
  return 0;
}
