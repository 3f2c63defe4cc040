#include "vtkFilledSlice.h"

#include "Core/Format/Filter.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkFilledSlice);

void vtkFilledSlice::SetOrigin(double x, double y, double z) {
  if (std::exchange(this->GetFilter().origin, {x, y, z}) != meshbridge::Vec3{x, y, z})
    this->Modified();
}

void vtkFilledSlice::SetNormal(double x, double y, double z) {
  if (std::exchange(this->GetFilter().normal, {x, y, z}) != meshbridge::Vec3{x, y, z})
    this->Modified();
}
