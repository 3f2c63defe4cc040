// The parts of a check, and the record that they share.
#pragma once

#include "Core/Check/Check.h"

namespace meshbridge::check {

class Findings {
public:
  explicit Findings(Index cells) : faults_(cells, 0) {}

  /// Records `count` things, if there are any. placeOf(i) names the first few.
  void add(Fault fault, std::string what, Index count,
           const std::function<std::string(Index)>& placeOf = {});
  void add(Fault fault, std::string what, const std::vector<std::string>& places);
  /// Cells that are not there are ignored.
  void mark(Index cell, Fault fault);
  Checkup finish();

private:
  Buffer<std::uint8_t> faults_;
  std::vector<std::pair<Fault, Finding>> found_;
};

struct Subject {
  Subject(const Mesh& own, const FileFacts& ownFacts);

  /// With the cell's group.
  std::string describe(Index cell) const;
  /// Marks and reports cells, which may repeat.
  void report(Fault fault, std::string what, Buffer<Index> cells);
  void notePoints(std::string what, const Buffer<Index>& points);

  const Mesh& mesh;
  const FileFacts& facts;
  Buffer<Index> sites; ///< for each point, the first at the same position
  std::array<bool, 4> hasDimension{};
  int dimension = 0;
  bool isFlat = false; ///< it has faces, and lies in a plane along two axes
  Findings findings;
};

/// Coordinates, and degenerate and inverted cells; the worst quality.
void checkShapes(Subject& subject);
void checkRepeats(Subject& subject);
void checkOrientation(Subject& subject);
/// How cells of the highest dimension meet each other and their boundary cells.
void checkSides(Subject& subject);
/// Unused and coincident points, and separate pieces.
void notePointsAndPieces(Subject& subject);
void checkVolumes(const Shells& model, Findings& findings);

} // namespace meshbridge::check
