#pragma once

#include "Core/JMesh/Legend.h"
#include "Core/JMesh/Read/Layout.h"

namespace meshbridge::jmesh {

/// The field data of a document: that of its legend, its textures and its metadata.
Fields readNotes(Document& document, const Layout& layout, const Legend& legend);

} // namespace meshbridge::jmesh
