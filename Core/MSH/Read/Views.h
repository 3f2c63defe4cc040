#pragma once

#include "Core/MSH/Contents.h"

namespace meshbridge::msh {

struct Section {
  const Contents* contents;
  const DataSection* data;
};
using Sections = std::vector<Section>;

/// A field through time. Gmsh calls it a view.
struct View {
  std::string name; ///< unique among the arrays of its kind
  Place place = Place::Node;
  int components = 1;
  ScalarType type = ScalarType::Float64;
  /// For each time, the sections that together give the values.
  std::map<double, Sections> steps;

  bool isSteady() const { return steps.size() == 1; }
};

/// Gathers the data sections of all files into views.
std::vector<View> findViews(const Portions& portions, Context& context);

} // namespace meshbridge::msh
