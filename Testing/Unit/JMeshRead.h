#pragma once

#include "Core/Operations/Measure.h"
#include "Testing/Unit/Support.h"

namespace meshbridge::testing {

using Numbers = std::vector<double>;
using Ids = std::vector<Index>;
using Members = std::map<std::string, Ids>;
using Texts = std::vector<std::string>;

inline const std::string cube =
    R"("MeshVertex3":[[0,0,0],[1,0,0],[1,1,0],[0,1,0],[0,0,1],[1,0,1],[1,1,1],[0,1,1]],)";

class JMeshRead : public FileTest {
protected:
  /// Reads an object with these members.
  Mesh open(const std::string& members, const Settings& settings = {}) {
    return openFile("{" + members + "}", settings);
  }
  Mesh openFile(const std::string& content, const Settings& settings = {}) {
    put("a.jmsh", content);
    return read("a.jmsh", settings);
  }
  std::string refusal(const std::string& members) {
    return errorOf([&] { open(members); });
  }
  /// The values of an array, read as a texture.
  Numbers valuesOf(const std::string& array) {
    return numbers(open(R"("Texture2D":)" + array).meshFields, "Texture2D");
  }
};

inline Numbers sizesOf(const Mesh& mesh) {
  Numbers sizes;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    sizes.push_back(std::round(cellSize(mesh, cell) * 6e9) / 1e9);
  return sizes;
}

} // namespace meshbridge::testing
