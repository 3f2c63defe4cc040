#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace meshbridge {

/// What the name of a DAGMC group says.
enum class Material : std::uint8_t { None, Ordinary, Graveyard, Outside };

Material materialNamed(const std::string& groupName);

bool statesDensity(const std::string& groupName);
std::optional<double> densityIn(const std::string& groupName);

/// Whether it is a condition on surfaces, such as boundary:vacuum.
bool namesBoundary(const std::string& groupName);
/// Whether it tells something of a volume beside its material, such as temp:600.
bool namesProperty(const std::string& groupName);

/// The name under which DAGMC takes a group for a material.
std::string asMaterial(const std::string& groupName);

} // namespace meshbridge
