// The pictures of the filters that colour their result.
#pragma once

class vtkSMProxy;

namespace meshbridge {

/// Colours a new representation by the array of its filter, whatever the input was coloured by.
void colorResult(vtkSMProxy* representation);

/// While the faulty or missing cells of a filter are shown, its mesh is translucent.
void showThroughSkin(vtkSMProxy* representation);

} // namespace meshbridge
