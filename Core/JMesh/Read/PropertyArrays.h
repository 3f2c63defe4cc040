#pragma once

#include "Core/JMesh/Read/Block.h"

namespace meshbridge::jmesh {

/// The arrays of the points, or of the cells, that the properties of all blocks make together.
class PropertyArrays {
public:
  PropertyArrays(const Scene& scene, bool holdsPoints);

  std::vector<ArrayInfo> describe() const;
  /// Whether no array of numbers lacks a block. A gap may change its type.
  bool areComplete() const;
  /// Decodes the arrays that are not skipped, for `count` points or cells.
  Fields read(std::span<const Placement> placements, Index count,
              const std::set<std::string>& skipped) const;

private:
  struct Contribution {
    Index block;
    const Property* property;
  };
  struct Plan {
    std::string name;
    std::vector<Contribution> contributions;
  };
  /// Both fail, with a warning, if a property is damaged.
  bool decode(const Plan& plan, std::span<const Placement> placements, int components,
              std::vector<Array>& parts) const;
  std::optional<Field> assemble(const Plan& plan, std::span<const Placement> placements,
                                Index count) const;

  const Scene& scene_;
  std::vector<Plan> plans_;
};

} // namespace meshbridge::jmesh
