#pragma once

#include "Core/JMesh/Read/Grouping.h"
#include "Core/JMesh/Read/PropertyArrays.h"

namespace meshbridge::jmesh {

/// A file taken as one syntax, surveyed and ready to be read.
class Contents {
public:
  Contents(InputFile& file, Syntax syntax, const Settings& settings, Context& context);

  Description describe() const;
  /// The vertices and cells as the file has them.
  Mesh readGeometry(Context& context);
  /// The same with groups and fields, and with CSG evaluated.
  Mesh read(const Request& request, Context& context);

private:
  Document document_;
  Legend legend_;
  Scene scene_;
  Grouping grouping_;
  PropertyArrays pointArrays_;
  PropertyArrays cellArrays_;
  std::vector<Placement> placements_;
};

} // namespace meshbridge::jmesh
