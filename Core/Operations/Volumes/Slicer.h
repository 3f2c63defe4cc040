#pragma once

#include "Core/Operations/Volumes/Closure.h"

namespace meshbridge {

/// Cuts volumes with planes, and fills the sections.
class Slicer {
public:
  /// `precision` is that of the coordinates, as a fraction. Points so near a plane lie in it.
  Slicer(Shells shells, double precision);

  /// Triangles with their material as their group, and the cell arrays Volume and Density. A volume
  /// that is not closed gives only lines, and an entry in `leaks`.
  Mesh slice(Vec3 origin, Vec3 normal, std::vector<std::string>& leaks) const;

private:
  Shells shells_;
  std::vector<VolumeFigures> figures_;
  double noise_;
  std::vector<Group> materials_;
  std::vector<GroupIndex> materialOf_;
};

} // namespace meshbridge
