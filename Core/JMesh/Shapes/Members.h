#pragma once

#include "Core/JMesh/JData/Document.h"
#include "Core/Model/Vec3.h"

namespace meshbridge::jmesh {

/// Reads and checks the members of a shape. Each fault is an Error that names the shape.
class Members {
public:
  Members(Document& document, const Node& shape, std::string title, Index resolution)
      : document_(document), shape_(shape), title_(std::move(title)), resolution_(resolution) {}

  bool has(const char* key) const { return shape_.find(key) != nullptr; }
  /// Between `fewest` and `most` finite numbers.
  std::vector<double> numbers(const char* key, int fewest, int most) const;
  /// `count` numbers above 0, or of at least 0 but not all 0 if `allowsZero`.
  std::vector<double> lengths(const char* key, int count, bool allowsZero = false) const;
  /// Two or three coordinates.
  Vec3 point(const char* key) const;
  /// O, or the origin.
  Vec3 origin() const { return has("O") ? point("O") : Vec3{}; }
  /// N at unit length, or +z.
  Vec3 normal() const {
    return has("N") ? direction(point("N"), "N must not be zero") : Vec3{0, 0, 1};
  }
  Vec3 direction(Vec3 vector, const char* complaint) const;

  /// Entry `axis` of a list of counts, if it has one; `isShared` has one count stand for all axes.
  Index count(const char* key, int axis, Index fewest, Index fallback, bool isShared) const;
  /// The segments of a full turn: the first Segment, else the Resolution.
  Index around() const { return count("Segment", 0, 3, resolution_, false); }
  Index resolution() const { return resolution_; }

  [[noreturn]] void fail(const std::string& cause) const;

private:
  Document& document_;
  const Node& shape_;
  std::string title_;
  Index resolution_;
};

} // namespace meshbridge::jmesh
