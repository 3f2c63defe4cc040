#pragma once

#include "vtkMeshBridgeWritersModule.h"

#include "Core/Base/Losses.h"
#include "Core/Model/Mesh.h"

class vtkDataObject;
class vtkMultiProcessController;

namespace meshbridge {

/// Makes one mesh of any data set or composite data, whose blocks become groups.
///
/// With a controller, all ranks must call this; rank 0 gets the whole mesh, or the first Error of
/// any rank, and the others get an empty one.
VTKMESHBRIDGEWRITERS_EXPORT Mesh collectMesh(vtkDataObject* data,
                                             vtkMultiProcessController* controller, Losses& losses);

} // namespace meshbridge
