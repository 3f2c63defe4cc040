// The integers beside the connectivity: boundary codes, materials and partitions.
#pragma once

#include "Core/MIXD/Sizes.h"
#include "Core/Model/Groups.h"
#include "Core/Model/Names.h"

namespace meshbridge::mixd {

/// A face with a positive code.
struct CodedFace {
  Index element;
  std::int32_t face;
  std::int32_t code;
};

/// Those of one record of mrng, which starts at the value `origin`, in its order.
Buffer<CodedFace> readCodedFaces(const Sizes& sizes, const IntegerFile& mrng, Index origin);

/// An open mmat, which has a number for each element.
class Materials {
public:
  Materials(const std::string& path, const Sizes& sizes);

  const std::string& path() const { return file_.path(); }
  /// Without 0, which stands for none.
  std::set<std::int32_t> used() const;
  Buffer<std::int32_t> read(const Choice& elements) const;

private:
  IntegerFile file_;
};

/// The partition of each element, from 0; empty if `path` is, or the file is for another mesh.
Buffer<std::int32_t> readPartitions(const std::string& path, const Sizes& sizes, Context& context);

/// The groups that materials and boundary codes make.
struct CodeGroups {
  std::vector<Group> groups;
  std::map<std::int32_t, GroupIndex> ofMaterial;
  std::map<std::int32_t, GroupIndex> ofBoundary;
};

CodeGroups makeGroups(const Minf& info, const std::set<std::int32_t>& materials,
                      const std::set<std::int32_t>& boundaries, int dimension);

inline constexpr const char* boundaryKind = "RNG";
inline constexpr const char* materialKind = "Material";
inline constexpr const char* partitionArray = "Partition";
/// Field data: nsd, and the names of the vectors that were given a third component.
inline constexpr const char* spaceDimensionsArray = "SpaceDimensions";
inline constexpr const char* paddedVectorsArray = "PaddedVectors";

/// For the arrays of element data: starts with the names of the arrays above taken.
UniqueNames freeCellNames(bool hasMaterials, bool hasPartitions);

} // namespace meshbridge::mixd
