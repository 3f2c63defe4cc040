#include "Core/Operations/Volumes/Materials.h"

#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"

namespace meshbridge {
namespace {

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// The "steel" of "temp:300/mat:steel/rho:8", given "mat:".
std::optional<std::string> propertyOf(const std::string& groupName, const std::string& key) {
  const std::string name = "/" + lowerCase(groupName);
  const std::size_t found = name.find("/" + key);
  if (found == std::string::npos)
    return std::nullopt;
  const std::size_t start = found + 1 + key.size();
  return name.substr(start, name.find('/', start) - start);
}

} // namespace

Material materialNamed(const std::string& groupName) {
  std::optional<std::string> material = propertyOf(groupName, "mat:");
  // Old models have names such as mat_5_comp_rho_1, and a bare graveyard.
  const std::string name = lowerCase(groupName.substr(0, groupName.find('/')));
  const bool isOld = !material && (name.starts_with("mat_") || name == "graveyard");
  if (isOld)
    material = name;
  if (!material)
    return Material::None;
  if (material->ends_with("_comp") || (isOld && contains(name, "_comp_")))
    return Material::Outside;
  return contains(*material, "graveyard") ? Material::Graveyard : Material::Ordinary;
}

bool statesDensity(const std::string& groupName) {
  return propertyOf(groupName, "rho:").has_value();
}

std::optional<double> densityIn(const std::string& groupName) {
  if (const std::optional<std::string> density = propertyOf(groupName, "rho:"))
    return toReal(trim(*density));
  const std::size_t old = groupName.starts_with("mat_") ? groupName.find("_rho_") : 0;
  if (old == 0 || old == std::string::npos)
    return std::nullopt;
  return toReal(groupName.substr(old + 5, groupName.find('_', old + 5) - old - 5));
}

bool namesBoundary(const std::string& groupName) {
  return groupName.starts_with("boundary:");
}

bool namesProperty(const std::string& groupName) {
  const Material material = materialNamed(groupName);
  return material == Material::Outside
             ? groupName.starts_with("mat:")
             : material == Material::None &&
                   (groupName.starts_with("temp:") || groupName.starts_with("importance:") ||
                    groupName.starts_with("tally:"));
}

std::string asMaterial(const std::string& groupName) {
  if (propertyOf(groupName, "mat:"))
    return lowerCase(groupName).starts_with("mat:") ? "mat:" + groupName.substr(4) : groupName;
  // DAGMC splits a name at these characters, and takes _comp for the space around all volumes.
  const std::size_t end = statesDensity(groupName) ? groupName.find("/rho:") : std::string::npos;
  std::string name = groupName.substr(0, end);
  std::replace_if(
      name.begin(), name.end(), [](char c) { return c == '/' || c == ':'; }, '_');
  if (const std::size_t comp = name.find("_comp"); comp != std::string::npos)
    name[comp] = '-';
  return "mat:" + name + (end == std::string::npos ? "" : groupName.substr(end));
}

} // namespace meshbridge
