// ParaView's .pvd file, as far as it lists one .vtu for each time.
#pragma once

#include "Core/IO/StagedFiles.h"

namespace meshbridge::tool {

struct PVDSteps {
  std::vector<std::string> paths;
  std::vector<double> times; ///< rising
};

PVDSteps readPVD(const std::string& path);
/// The listed files must lie beside `path`.
void writePVD(const std::string& path, const PVDSteps& steps, StagedFiles& files);

bool isForbiddenInXML(char c);
/// As the value of an attribute, without the characters that are forbidden.
std::string escapedForXML(const std::string& text);

} // namespace meshbridge::tool
