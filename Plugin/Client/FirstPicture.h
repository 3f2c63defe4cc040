#pragma once

class vtkSMProxy;

namespace meshbridge {

/// Gives a new representation of one of our readers the colouring and the blocks that Core chose.
void setFirstPicture(vtkSMProxy* representation);

/// Has vtkMeshBridgeDisplay adapt a representation, in every process that has it.
void adaptDisplay(vtkSMProxy* representation);

} // namespace meshbridge
