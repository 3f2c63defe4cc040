#pragma once

#include "Core/Base/Losses.h"
#include "Core/Model/Mesh.h"

namespace meshbridge::jmesh {

/// JMesh has no vertex cells. Turns the groups that have no other cells into groups of points.
void moveVertexGroupsToPoints(Mesh& mesh, Losses& losses);

/// If each point has one vertex cell and there is no other cell, which is how a file without cells
/// is read, removes the cells and returns true.
bool removeCloudCells(Mesh& mesh, Losses& losses);

} // namespace meshbridge::jmesh
