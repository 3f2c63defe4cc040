#include "PVDFile.h"

#include "Core/Base/Error.h"
#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"
#include "Core/IO/InputFile.h"
#include "Core/IO/OutputFile.h"

#include <vtkNew.h>
#include <vtkXMLDataElement.h>
#include <vtkXMLDataParser.h>

#include <cmath>
#include <filesystem>
#include <fmt/core.h>
#include <map>
#include <sstream>

namespace meshbridge::tool {

PVDSteps readPVD(const std::string& path) {
  std::istringstream text{std::string(InputFile(path).text())};
  const vtkNew<vtkXMLDataParser> parser;
  parser->SetStream(&text);
  const int shown = vtkObject::GetGlobalWarningDisplay();
  vtkObject::GlobalWarningDisplayOff();
  const bool isParsed = parser->Parse() != 0 && parser->GetRootElement() != nullptr;
  vtkObject::SetGlobalWarningDisplay(shown);
  vtkXMLDataElement* list =
      isParsed ? parser->GetRootElement()->FindNestedElementWithName("Collection") : nullptr;
  if (list == nullptr || list->GetNumberOfNestedElements() == 0)
    throw Error(path, "this is not XML with a Collection of at least one DataSet");

  std::map<double, std::string> byTime;
  for (int i = 0; i < list->GetNumberOfNestedElements(); ++i) {
    const std::string place = fmt::format("DataSet {}", i + 1);
    const char* file = list->GetNestedElement(i)->GetAttribute("file");
    const char* step = list->GetNestedElement(i)->GetAttribute("timestep");
    const std::optional<double> time = step != nullptr && *step != '\0' ? toReal(trim(step)) : 0.0;
    if (file == nullptr || !lowerCase(file).ends_with(".vtu") || !time || !std::isfinite(*time))
      throw Error(path, place, "it must name a .vtu file, and its timestep must be a number");
    if (!byTime.emplace(*time, std::filesystem::path(path).parent_path() / file).second)
      throw Error(path, place, "several files for one time are not read; save them from ParaView");
  }
  PVDSteps steps;
  for (auto& [time, file] : byTime) {
    steps.times.push_back(time);
    steps.paths.push_back(std::move(file));
  }
  return steps;
}

void writePVD(const std::string& path, const PVDSteps& steps, StagedFiles& files) {
  OutputFile file(files, path);
  file.write("<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n"
             "  <Collection>\n");
  for (std::size_t step = 0; step < steps.paths.size(); ++step)
    file.write(fmt::format("    <DataSet timestep=\"{}\" part=\"0\" file=\"{}\"/>\n",
                           steps.times[step],
                           escapedForXML(std::filesystem::path(steps.paths[step]).filename())));
  file.write("  </Collection>\n</VTKFile>\n");
  file.close();
}

bool isForbiddenInXML(char c) {
  return static_cast<unsigned char>(c) < ' ' && c != '\t' && c != '\n' && c != '\r';
}

std::string escapedForXML(const std::string& text) {
  std::string escaped;
  for (const char c : text)
    if (std::string_view("\"&<>\t\n\r").find(c) != std::string_view::npos)
      escaped += "&#" + std::to_string(c) + ";";
    else if (!isForbiddenInXML(c))
      escaped += c;
  return escaped;
}

} // namespace meshbridge::tool
