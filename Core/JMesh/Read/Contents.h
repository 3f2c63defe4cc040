#pragma once

#include "Core/Format/Ranks/Excerpts.h"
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
  /// As that of a Source.
  std::shared_ptr<Excerpts> excerpts(const Request& request, Context& context);

private:
  class Pieces;

  void addValues(std::span<const Placement> placements, const Request& request, Mesh& mesh);

  Document document_;
  Legend legend_;
  Scene scene_;
  Grouping grouping_;
  PropertyArrays pointArrays_;
  PropertyArrays cellArrays_;
  std::vector<Placement> placements_;
};

} // namespace meshbridge::jmesh
