#pragma once

#include "Core/Base/Losses.h"
#include "Core/JMesh/Legend.h"

namespace meshbridge::jmesh {

/// Enters the mesh's groups in the legend, each with a Tag of its own: its number where it can.
void assignTags(const Mesh& mesh, bool isOwn, Legend& legend);

/// The Properties of the points or of the cells, by their keys: the labels that stand for groups,
/// then the mesh's fields, which are taken from it and entered in the legend.
Fields takeProperties(Mesh& mesh, bool ofPoints, Legend& legend, Losses& losses);

/// Removes the fields that could not be read back, and renames those with reserved names.
void makeFieldsReadable(Fields& fields, Losses& losses);

} // namespace meshbridge::jmesh
