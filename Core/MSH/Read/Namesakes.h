#pragma once

#include "Core/MSH/Read/Views.h"

namespace meshbridge::msh {

/// Sorts data sections of one name, in the order of the files, into views. Sections for one step
/// are shares of it if they are for other partitions, nodes or elements, and else of other views.
std::vector<Sections> separateNamesakes(const Sections& sections);

} // namespace meshbridge::msh
