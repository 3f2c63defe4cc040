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

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace meshbridge;
  static const Folder folder;
  const std::string path = testing::unpackInput({reinterpret_cast<const char*>(data), size},
                                                MESHBRIDGE_FUZZ_KIND, folder.path);
  const Format& format = *formatToRead(path);
  // Saving is slow, and is tried on some inputs only.
  if (testing::exercise(format, path) && size % 8 == 0)
    testing::exerciseWriter(format, path, formats()[size / 8 % formats().size()]);
  return 0;
}
