#pragma once

#include <cstdint>
#include <string>

namespace meshbridge::h5m {

/// What the name of a DAGMC group says.
enum class Material : std::uint8_t { None, Ordinary, Graveyard, Outside };

Material materialNamed(const std::string& groupName);

bool statesDensity(const std::string& groupName);

} // namespace meshbridge::h5m
