// Comparing what points and cells carry: groups and fields.
#pragma once

#include "Core/Base/Export.h"
#include "Core/Base/Hash.h"
#include "Core/Compare/Compare.h"

namespace meshbridge::compare {

/// Whether there is such a field, and it holds values rather than numbering.
bool isCompared(const Field* field);

/// Hashes of the names of each item's groups.
class MESHBRIDGE_EXPORT GroupHashes {
public:
  GroupHashes(const std::vector<Group>& groups, const Membership& membership);
  Hash operator()(Index item) const;

private:
  const Membership& membership_;
  std::vector<Hash> ofGroup_;
  std::vector<Hash> ofOverlap_;
};

/// Adds a difference for each group that only one mesh has.
MESHBRIDGE_EXPORT void compareGroupLists(const Mesh& input, const Mesh& reference,
                                         std::vector<Difference>& found);

/// The data fields of one kind, matched by name.
class MESHBRIDGE_EXPORT FieldComparison {
public:
  /// `kind` is "point", "cell" or "field-data".
  FieldComparison(const Fields& input, const Fields& reference, std::string kind, double tolerance);

  /// Records the differences between the values of two items, and tells whether any is too large.
  bool differ(Index inputItem, Index referenceItem);
  /// A hash of an item's values in the fields that both meshes have.
  Hash hashOf(bool inInput, Index item) const;
  /// For field data, which has no items to match: compares tuples in their order.
  void compareInOrder();

  /// Adds what was found, and returns a field of the differences for each numeric field.
  Fields finish(std::vector<Difference>& found);

private:
  struct Pair {
    const Field* input;
    const Field* reference;
    double allowed;
    Buffer<double> differences;
  };
  static bool differ(Pair& pair, Index inputItem, Index referenceItem);

  std::string kind_;
  std::vector<Pair> pairs_;
  std::vector<Difference> unmatched_;
};

} // namespace meshbridge::compare
