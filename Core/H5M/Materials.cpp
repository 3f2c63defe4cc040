#include "Core/H5M/Materials.h"

#include "Core/Base/Text.h"

#include <optional>

namespace meshbridge::h5m {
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

} // namespace meshbridge::h5m
