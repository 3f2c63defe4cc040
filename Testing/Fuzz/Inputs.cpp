#include "Testing/Fuzz/Inputs.h"

#include <array>
#include <filesystem>
#include <fstream>

namespace meshbridge::testing {
namespace {

constexpr std::string_view separator = "<next file>";
constexpr std::array setParts{"minf",   "mien",  "mxyz",       "mrng",       "data",   "mmat",
                              "mprm",   "edata", "minf.space", "mxyz.space", "xns.in", "mxyz.1",
                              "data.1", "xa.2",  "da.2",       "data.3",     "ia.3"};

void put(const std::string& path, std::string_view bytes) {
  // A new file is much quicker than one that is cut to nothing, which some systems flush.
  std::filesystem::remove(path);
  std::ofstream(path, std::ios::binary) << bytes;
}

std::string contentOf(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

} // namespace

std::string unpackInput(std::string_view bytes, const std::string& kind,
                        const std::string& folder) {
  const std::string stem = folder + "/input.";
  if (kind != "minf") {
    put(stem + kind, bytes);
    return stem + kind;
  }
  const bool isOdd = bytes.size() % 2 == 1;
  for (const char* part : setParts) {
    const std::string_view content = bytes.substr(0, bytes.find(separator));
    bytes.remove_prefix(std::min(content.size() + separator.size(), bytes.size()));
    const std::string path = (part == std::string_view("xns.in") ? folder + "/" : stem) + part;
    if (content.empty())
      std::filesystem::remove(path);
    else
      put(path, content);
  }
  // Each of the files that can be opened is, for some inputs.
  if (isOdd && std::filesystem::exists(folder + "/xns.in"))
    return folder + "/xns.in";
  if (isOdd && std::filesystem::exists(stem + "minf.space"))
    return stem + "minf.space";
  return stem + (std::filesystem::exists(stem + "minf") ? "minf" : "mien");
}

std::string packInput(const std::string& path) {
  if (!path.ends_with(".minf"))
    return contentOf(path);
  std::string bytes;
  for (const char* part : setParts)
    bytes.append(contentOf(std::filesystem::path(path).replace_extension(part))).append(separator);
  return bytes;
}

} // namespace meshbridge::testing
