#pragma once

#include "Core/JMesh/Legend.h"
#include "Core/JMesh/Read/Block.h"

namespace meshbridge::jmesh {

/// Makes a block for each item of the layout: counts its entries and fits its properties to them.
/// Adds the textures among the properties to the layout's notes.
void survey(Scene& scene, const Legend& legend);

/// The values of a property, decoded unless they were before.
Array valuesOf(Document& document, const Block& block, const Property& property);

/// As Document::tolerate(), for a property.
bool tolerate(Document& document, const Block& block, const Property& property,
              const std::function<void()>& read);

} // namespace meshbridge::jmesh
