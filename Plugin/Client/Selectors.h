// ParaView 5.11 looks a selector such as //wall up in the flat list of blocks, where a group that
// overlaps others is spread over several names. These have it mean the whole group.
#pragma once

class vtkSMProxy;

namespace meshbridge {

/// Has Extract Block use the tree of groups, unless its selectors fit only the list of blocks.
void chooseAssembly(vtkSMProxy* extractBlock);

/// To the selectors of a representation's visible blocks, colours or opacities, adds the further
/// blocks of the groups that they name.
void completeSelectors(vtkSMProxy* representation, const char* property);

} // namespace meshbridge
