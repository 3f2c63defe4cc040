#pragma once

#include "Core/Model/Mesh.h"
#include "Core/Operations/Geometry/Simplex.h"

namespace meshbridge {

/// Volumes as the surfaces of triangles that bound them, as in a DAGMC model.
struct Shells {
  static constexpr std::int32_t outside = -1;
  /// The places in `volumes` of those that the normals leave and enter.
  using Sides = std::array<std::int32_t, 2>;

  struct Volume {
    Index id = 0;
    std::vector<std::string> materials;       ///< names of groups; a sound model has one
    std::vector<std::string> properties = {}; ///< its other groups

    std::string material() const { return materials.empty() ? "" : materials.front(); }
    bool isGraveyard() const;
  };
  struct Surface {
    Sides sides{outside, outside};
    std::vector<std::string> groups = {};
    Index id = 0;             ///< 0 if it has none yet
    bool isMislinked = false; ///< its file links it to other volumes than `sides`
  };

  Buffer<Vec3> points; ///< no two are equal
  Cells triangles;
  /// For each triangle: its place in `surfaces`, and the cell that it is part of, or -1.
  Buffer<std::int32_t> surfaceOf;
  Buffer<Index> cellOf;
  std::vector<Surface> surfaces;
  std::vector<Volume> volumes;

  Index size() const { return triangles.size(); }
  const Sides& sidesAt(Index triangle) const { return surfaces[surfaceOf[triangle]].sides; }
  Simplex simplex(Index triangle) const {
    const auto corner = [&](int i) { return points[triangles.connectivity[3 * triangle + i]]; };
    return {{corner(0), corner(1), corner(2)}, 3};
  }
  void add(const std::array<Index, 3>& corners, std::int32_t surface, Index cell);
  Box box() const;
};

/// Adds faces of a mesh to Shells, with the points that they need.
class ShellFiller {
public:
  ShellFiller(const Mesh& mesh, Shells& shells);

  /// For each point of the mesh, the first at the same position, but for rounding.
  const Buffer<Index>& sites() const { return sites_; }
  /// `corners` are points of the mesh. Triangles with a repeated position are left out.
  void addLoop(std::span<const Index> corners, std::int32_t surface, Index cell);

private:
  void addTriangle(std::array<Index, 3> corners, std::int32_t surface, Index cell);

  const Mesh& mesh_;
  Shells& shells_;
  Buffer<Index> sites_;
  Buffer<Index> places_;
};

/// Removes the marked volumes, and all surfaces and points that no other needs.
void removeVolumes(Shells& shells, const std::vector<bool>& marks);

} // namespace meshbridge
