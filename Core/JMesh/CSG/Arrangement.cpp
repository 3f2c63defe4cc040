// CGAL's ready-made Boolean operations refuse a result that touches itself, as a box does when an
// inscribed cylinder is taken out of it, and each of them multiplies the triangles of coplanar
// faces. So every original face is cut once here, by all surfaces that cross it.
#include "Core/JMesh/CSG/Arrangement.h"

#ifndef MESHBRIDGE_USE_CGAL

namespace meshbridge::jmesh {

Arrangement arrange(const SnappedSolids&, const std::function<void(Index, Index)>&) {
  throw Unevaluable("this MeshBridge was built with MESHBRIDGE_USE_CGAL off; the compiled ParaView "
                    "plugin and its command evaluate CSG",
                    -1);
}

} // namespace meshbridge::jmesh

#else

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Polygon_mesh_processing/orient_polygon_soup.h>
#include <CGAL/Polygon_mesh_processing/orientation.h>
#include <CGAL/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Side_of_triangle_mesh.h>
#include <CGAL/Surface_mesh.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <deque>
#include <map>

namespace meshbridge::jmesh {
namespace {

namespace pmp = CGAL::Polygon_mesh_processing;
using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
using Point = Kernel::Point_3;
using Triangle = Kernel::Triangle_3;
using Skin = CGAL::Surface_mesh<Point>;
using Face = Skin::Face_index;
using Primitive = CGAL::AABB_face_graph_triangle_primitive<Skin>;
#if CGAL_VERSION_MAJOR >= 6
using Tree = CGAL::AABB_tree<CGAL::AABB_traits_3<Kernel, Primitive>>;
template <class T, class Variant>
const T* getIf(const Variant& variant) {
  return std::get_if<T>(&variant);
}
#else
using Tree = CGAL::AABB_tree<CGAL::AABB_traits<Kernel, Primitive>>;
template <class T, class Variant>
const T* getIf(const Variant& variant) {
  return boost::get<T>(&variant);
}
#endif
using Triangulation = CGAL::Constrained_Delaunay_triangulation_2<
    Kernel,
    CGAL::Triangulation_data_structure_2<
        CGAL::Triangulation_vertex_base_with_info_2<std::optional<Index>, Kernel>,
        CGAL::Constrained_triangulation_face_base_2<Kernel>>,
    CGAL::Exact_intersections_tag>;
using Charge = std::function<void(Index, Index)>;

/// What a face must be cut along.
struct Cuts {
  std::set<Index> points;
  std::set<Edge> segments;
  std::set<Index> solids; ///< that the segments come from

  void add(const Edge& segment, Index solid) {
    points.insert({segment.first, segment.second});
    segments.insert(segment);
    solids.insert(solid);
  }
};

struct Solid {
  Skin skin;
  Tree tree;
  CGAL::Bbox_3 box;
  std::vector<Index> neighbours;
  std::map<Face, Cuts> cuts;

  Triangle triangle(Face face) const {
    const Skin::Halfedge_index edge = skin.halfedge(face);
    return {skin.point(skin.source(edge)), skin.point(skin.target(edge)),
            skin.point(skin.target(skin.next(edge)))};
  }
};

Point pointAt(Vec3 p) {
  return {p.x, p.y, p.z};
}

/// The nearest point that lies exactly on all the planes.
Point project(Point point, const std::vector<PlanePoints>& planes) {
  std::vector<Kernel::Vector_3> fixed;
  for (const auto& [a, b, c] : planes) {
    const Kernel::Vector_3 normal = CGAL::normal(pointAt(a), pointAt(b), pointAt(c));
    Kernel::Vector_3 free = normal;
    for (const Kernel::Vector_3& other : fixed)
      free -= (free * other) / (other * other) * other;
    if (!CGAL::coplanar(pointAt(a), pointAt(b), pointAt(c), point))
      point += ((pointAt(a) - point) * normal) / (free * normal) * free;
    fixed.push_back(free);
  }
  return point;
}

/// Face i of the skin is facet i of the surface.
void build(const Surface& surface, std::vector<Point> points, Index index, Solid& solid) {
  std::vector<std::array<std::size_t, 3>> triangles;
  for (const Facet& facet : surface.facets)
    std::copy(facet.corners.begin(), facet.corners.end(), triangles.emplace_back().begin());
  if (!pmp::orient_polygon_soup(points, triangles))
    throw Unevaluable("touches itself or has only one side", index);

  for (const Point& point : points) {
    solid.skin.add_vertex(point);
    solid.box += point.bbox();
  }
  const auto vertex = [](std::size_t i) { return Skin::Vertex_index(static_cast<unsigned>(i)); };
  for (const auto& [a, b, c] : triangles)
    if (solid.skin.add_face(vertex(a), vertex(b), vertex(c)) == Skin::null_face())
      throw Unevaluable("touches itself", index);
  if (!CGAL::is_closed(solid.skin))
    throw Unevaluable("is not closed", index);
  if (pmp::does_self_intersect(solid.skin))
    throw Unevaluable("crosses itself or has faces without area", index);
  pmp::orient_to_bound_a_volume(solid.skin);
  solid.tree.insert(solid.skin.faces().begin(), solid.skin.faces().end(), solid.skin);
}

/// The plane of a triangle, seen along an axis that it faces.
struct View {
  explicit View(const Triangle& triangle) : plane(triangle.supporting_plane()) {
    const Kernel::Vector_3 normal = plane.orthogonal_vector();
    for (const int other : {1, 2})
      if (CGAL::is_zero(normal[axis]) ||
          std::abs(CGAL::to_double(normal[other])) > 2 * std::abs(CGAL::to_double(normal[axis])))
        axis = other;
    const bool isFromBehind = CGAL::is_negative(normal[axis]);
    u = (axis + (isFromBehind ? 2 : 1)) % 3;
    v = 3 - axis - u;
  }

  Kernel::Point_2 flatten(const Point& p) const { return {p[u], p[v]}; }
  Point lift(const Kernel::Point_2& p) const {
    const Kernel::Vector_3 normal = plane.orthogonal_vector();
    std::array<Kernel::FT, 3> xyz;
    xyz.at(u) = p.x();
    xyz.at(v) = p.y();
    xyz.at(axis) = -(plane.d() + normal[u] * p.x() + normal[v] * p.y()) / normal[axis];
    return {xyz[0], xyz[1], xyz[2]};
  }

  Kernel::Plane_3 plane;
  int axis = 0;
  int u;
  int v;
};

class Arranger {
public:
  Arranger(const SnappedSolids& input, const Charge& charge)
      : input_(input), charge_(charge), solids_(input.solids.size()) {}

  Arrangement arrange() {
    for (Index i = 0; i < sizeOf(solids_); ++i) {
      build(input_.solids[i], exactPoints(i), i, solids_[i]);
      for (Index j = 0; j < i; ++j)
        if (CGAL::do_overlap(solids_[i].box, solids_[j].box)) {
          charge_(1, 0);
          solids_[i].neighbours.push_back(j);
          solids_[j].neighbours.push_back(i);
        }
    }
    for (Index i = 0; i < sizeOf(solids_); ++i)
      for (const Index j : solids_[i].neighbours)
        if (i < j)
          solids_[i].skin.num_faces() < solids_[j].skin.num_faces() ? intersect(i, j)
                                                                    : intersect(j, i);
    // This round only finds the points where the cuts of different solids cross.
    for (const Solid& solid : solids_)
      for (const auto& [face, cuts] : solid.cuts)
        if (cuts.solids.size() > 1)
          triangulate(solid.triangle(face), cuts);
    sharePoints();

    Arrangement result;
    for (Index i = 0; i < sizeOf(solids_); ++i)
      addRegions(i, result.regions);
    for (const Point& point : points_) {
      const auto round = [&](int axis) {
        const Kernel::FT value = point[axis];
        return value.approx().is_point() ? value.approx().inf() : CGAL::to_double(value.exact());
      };
      const auto given = unprojected_.find(point);
      result.points.push_back(given != unprojected_.end() ? given->second
                                                          : Vec3{round(0), round(1), round(2)});
    }
    return result;
  }

private:
  std::vector<Point> exactPoints(Index solid) {
    std::vector<Point> points;
    for (const Vec3& position : input_.solids[solid].points) {
      const std::vector<PlanePoints>& planes = input_.planes[solid][points.size()];
      points.push_back(project(pointAt(position), planes));
      if (!planes.empty())
        unprojected_.emplace(points.back(), position);
    }
    return points;
  }

  Index numberOf(const Point& point) {
    const auto [entry, isNew] = numbers_.try_emplace(point, sizeOf(points_));
    if (isNew)
      points_.push_back(point);
    return entry->second;
  }

  /// Coplanar faces need no cuts: the faces around them outline their overlap.
  void intersect(Index first, Index second) {
    Solid& a = solids_[first];
    Solid& b = solids_[second];
    std::vector<Face> hits;
    for (const Face face : a.skin.faces()) {
      const Triangle own = a.triangle(face);
      hits.clear();
      b.tree.all_intersected_primitives(own, std::back_inserter(hits));
      charge_(0, sizeOf(hits));
      for (const Face hit : hits) {
        const Triangle other = b.triangle(hit);
        const auto isInPlane = [&](int i) {
          return CGAL::coplanar(own[0], own[1], own[2], other[i]);
        };
        if (isInPlane(0) && isInPlane(1) && isInPlane(2))
          continue;
        const auto common = CGAL::intersection(own, other).value();
        if (const auto* segment = getIf<Kernel::Segment_3>(common)) {
          const Edge ends = edgeOf(numberOf(segment->source()), numberOf(segment->target()));
          a.cuts[face].add(ends, second);
          b.cuts[hit].add(ends, first);
        } else {
          numberOf(*getIf<Point>(common));
        }
      }
    }
  }

  /// Gives each face all points that lie on it, so that no edge of the result has a hanging node.
  void sharePoints() {
    std::vector<Face> hits;
    for (Index point = 0; point < sizeOf(points_); ++point) {
      const CGAL::Bbox_3 box = points_[point].bbox();
      for (Solid& solid : solids_) {
        if (!CGAL::do_overlap(box, solid.box))
          continue;
        hits.clear();
        solid.tree.all_intersected_primitives(box, std::back_inserter(hits));
        // Proving that a point lies on a face is slow, and mostly known already.
        for (const Face hit : hits)
          if (const auto cuts = solid.cuts.find(hit);
              (cuts == solid.cuts.end() || !cuts->second.points.contains(point)) &&
              solid.triangle(hit).has_on(points_[point]))
            solid.cuts[hit].points.insert(point);
      }
      charge_(0, 0);
    }
  }

  Triangulation triangulate(const Triangle& triangle, const Cuts& cuts) {
    const View view(triangle);
    Triangulation result;
    std::map<Index, Triangulation::Vertex_handle> vertices;
    const auto vertexOf = [&](Index point) {
      const auto [entry, isNew] = vertices.try_emplace(point);
      if (isNew)
        (entry->second = result.insert(view.flatten(points_[point])))->info() = point;
      return entry->second;
    };
    for (int corner = 0; corner < 3; ++corner)
      vertexOf(numberOf(triangle[corner]));
    for (const Index point : cuts.points)
      vertexOf(point);
    for (const auto& [from, to] : cuts.segments) {
      const std::size_t before = result.number_of_vertices();
      result.insert_constraint(vertexOf(from), vertexOf(to));
      charge_(0, static_cast<Index>(result.number_of_vertices() - before));
    }
    for (const Triangulation::Vertex_handle vertex : result.finite_vertex_handles())
      if (!vertex->info())
        vertex->info() = numberOf(view.lift(vertex->point()));
    return result;
  }

  void addRegions(Index index, std::vector<Region>& regions) {
    const Solid& solid = solids_[index];
    std::vector<Facet> facets;
    std::set<Edge> seams;
    for (const Face face : solid.skin.faces()) {
      const Triangle whole = solid.triangle(face);
      const Index source = input_.solids[index].facets[face].source;
      const auto cuts = solid.cuts.find(face);
      if (cuts == solid.cuts.end()) {
        facets.push_back({{numberOf(whole[0]), numberOf(whole[1]), numberOf(whole[2])}, source});
        continue;
      }
      const Triangulation parts = triangulate(whole, cuts->second);
      for (const Triangulation::Face_handle part : parts.finite_face_handles()) {
        const auto corner = [&](int i) { return *part->vertex(i % 3)->info(); };
        facets.push_back({{corner(0), corner(1), corner(2)}, source});
        for (int i = 0; i < 3; ++i)
          if (part->is_constrained(i))
            seams.insert(edgeOf(corner(i + 1), corner(i + 2)));
      }
    }
    for (std::vector<Facet>& part : connectedParts(facets, seams)) {
      charge_(0, 0);
      const auto [a, b, c] = part.front().corners;
      regions.push_back(
          {index, std::move(part), contactsOf({points_[a], points_[b], points_[c]}, solid)});
    }
  }

  std::vector<Contact> contactsOf(const Triangle& triangle, const Solid& owner) const {
    const auto normalOf = [](const Triangle& t) { return CGAL::normal(t[0], t[1], t[2]); };
    const Point centre = CGAL::centroid(triangle);
    std::vector<Contact> contacts;
    for (const Index index : owner.neighbours) {
      const Solid& other = solids_[index];
      if (!CGAL::do_overlap(centre.bbox(), other.box))
        continue;
      if (const auto shared = other.tree.any_intersected_primitive(centre)) {
        const bool facesAlike = normalOf(triangle) * normalOf(other.triangle(*shared)) > 0;
        contacts.push_back({index, facesAlike, !facesAlike});
      } else if (CGAL::Side_of_triangle_mesh<Skin, Kernel>(other.tree)(centre) ==
                 CGAL::ON_BOUNDED_SIDE) {
        contacts.push_back({index, true, true});
      }
    }
    return contacts;
  }

  const SnappedSolids& input_;
  const Charge& charge_;
  std::deque<Solid> solids_;
  std::vector<Point> points_;
  std::map<Point, Index> numbers_;
  std::map<Point, Vec3> unprojected_;
};

} // namespace

Arrangement arrange(const SnappedSolids& solids, const Charge& charge) {
  try {
    return Arranger(solids, charge).arrange();
  } catch (const CGAL::Failure_exception& failure) {
    throw Unevaluable("CGAL failed: " + failure.expression() + " " + failure.message(), -1);
  }
}

} // namespace meshbridge::jmesh

#endif
