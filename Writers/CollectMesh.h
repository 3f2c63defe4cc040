#pragma once

#include "vtkMeshBridgeWritersModule.h"

#include "Core/Format/Joining.h"

class vtkAlgorithm;
class vtkDataObject;
class vtkMultiProcessController;

namespace meshbridge {

/// Makes one mesh of any data set or composite data, whose blocks become groups.
///
/// With a controller, all ranks must call this; rank 0 gets the whole mesh, or the first Error of
/// any rank, and the others get an empty one.
VTKMESHBRIDGEWRITERS_EXPORT Mesh collectMesh(vtkDataObject* data,
                                             vtkMultiProcessController* controller, Losses& losses,
                                             Joining joining = Joining::Plain);

/// This rank's piece of that mesh. Throws NeedsWholeMesh if the ranks' data are not such pieces.
Mesh collectPiece(vtkDataObject* data, const Team& team, Losses& losses);

/// Whether any algorithm that feeds this one has failed, on any rank. All ranks must ask.
VTKMESHBRIDGEWRITERS_EXPORT bool hasFailedInput(vtkAlgorithm* algorithm,
                                                vtkMultiProcessController* controller);

/// All ranks must ask.
VTKMESHBRIDGEWRITERS_EXPORT bool onAnyRank(bool holds, vtkMultiProcessController* controller);

} // namespace meshbridge
