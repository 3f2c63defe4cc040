#pragma once

#include "Core/Grid/Presentation.h"

namespace meshbridge {

/// Works out the Presentation from samples of the fields, which the front end then owns.
class Presenter {
public:
  /// Forgets all that was added before.
  void addMesh(const Blocks& blocks);
  /// Adds the fields of a time step, for one block after the other.
  void addStep(Index block, const Fields& pointFields, const Fields& cellFields);
  Presentation present() const;

private:
  struct Candidate {
    std::string name;
    bool onPoints;
    int components;
    bool isReal;
    /// For each block, the fraction of it that has values.
    std::vector<double> coverage;
  };
  struct BlockFacts {
    Index cells;
    int dimension;
    bool isEnclosure;
  };

  void add(Index block, const Fields& fields, bool onPoints);
  bool coversMost(const Candidate& candidate) const;
  ActiveArrays activeArrays(bool onPoints) const;
  const Candidate* firstPhysical() const;

  std::vector<Candidate> candidates_;
  std::vector<BlockFacts> blocks_;
  int dimension_ = -1;
  bool hasGroups_ = false;
};

} // namespace meshbridge
