#pragma once

#include "Core/Base/Context.h"
#include "Core/JMesh/JData/Emitter.h"
#include "Core/Model/Mesh.h"

namespace meshbridge::jmesh {

void writeVertices(Emitter& out, const Mesh& mesh, const Fields& properties,
                   const Storage& storage);

/// One keyword for each type of cell, in the order in which the types first occur.
void writeCells(Emitter& out, const Cells& cells, const Fields& properties, const Storage& storage,
                Context& context);

} // namespace meshbridge::jmesh
