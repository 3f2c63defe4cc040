// What a first pass finds in a file: the small sections in full, and where the large ones are.
#pragma once

#include "Core/Base/Context.h"
#include "Core/Base/Extension.h"
#include "Core/MSH/Cursor.h"
#include "Core/MSH/ElementTypes.h"
#include "Core/Model/Array.h"

#include <deque>
#include <limits>
#include <map>
#include <optional>
#include <set>

namespace meshbridge::msh {

/// The value of what a file does not give.
constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// The dimension and tag of an entity or a physical group.
using Key = std::pair<int, std::int32_t>;

struct Entity {
  std::vector<std::int32_t> physicals;
  std::vector<std::int32_t> boundary;
  /// For a part of a partitioned entity, or an interface within it: that entity.
  std::optional<Key> parent;
  std::int32_t partition = 0;
};

/// Records are read in blocks of at most this many, each by one thread.
inline constexpr Index blockSize = 16384;

struct NodeBlock {
  Cursor records;
  /// In 4.1 the tags come apart from the records.
  std::optional<Cursor> tags;
  Index count = 0;
  Key entity{-1, 0};
  /// Values after each node's coordinates; -1 where each node names its entity, and so tells.
  int parameters = 0;
};

/// Elements of one type and entity, in version 4.
struct ElementBlock {
  Cursor records;
  Index count = 0;
  const ElementType* type = nullptr;
  Key entity;
};

/// In binary version 2, the header of a run of elements, and how many of them are still to come.
struct Run {
  const ElementType* type = nullptr;
  Index tagCount = 0;
  Index left = 0;
};

/// Elements of any types, in versions 1 and 2.
struct ElementBatch {
  Cursor records;
  Run run;
  Index count = 0;
  Index cellNodes = 0;
};

struct PeriodicLink {
  Key entity;
  std::int32_t master = 0;
  std::optional<std::array<double, 16>> transform;
  /// The tag of a node, then that of its master, and so on.
  std::vector<Index> nodes;
};

enum class Place : std::uint8_t { Node, Element, ElementNode };

/// Basis function i is the sum over j of coefficients[i][j] * u^a * v^b * w^c, where
/// powers[j] = (a, b, c).
struct Basis {
  std::vector<std::vector<double>> coefficients;
  std::vector<std::vector<double>> powers;
};

/// An $InterpolationScheme, which numbers these shapes from 1.
inline constexpr std::array schemeShapes{CellType::Vertex, CellType::Line,      CellType::Triangle,
                                         CellType::Quad,   CellType::Tetra,     CellType::Pyramid,
                                         CellType::Wedge,  CellType::Hexahedron};
struct Scheme {
  std::map<CellType, Basis> bases;
  bool isDamaged = false;
};

/// One field at one step, or one partition's share of that.
struct DataSection {
  Place place = Place::Node;
  std::string name;
  std::string schemeName;
  std::shared_ptr<const Scheme> scheme;
  double time = 0;
  Index step = 0;
  std::optional<std::int32_t> partition;
  int components = 1;
  Index count = 0;
  Cursor records;
  /// A warning has told so. It still gives its step a time.
  bool isDamaged = false;
};

/// Pairs of an entity and a physical tag. A negative tag reverses the entity in that group.
using SignedTags = std::set<std::pair<Key, std::int32_t>>;

inline constexpr Extension typesExtension{"$MeshBridgeTypes", 1};

/// A portion of a file: one mesh, and the data up to the next. Most files are one portion.
struct Contents {
  explicit Contents(std::shared_ptr<const Document> shared)
      : document(std::move(shared)), file(*document) {}

  bool isWhole() const { return hasNodes && (hasElements || !data.empty()); }
  bool isPartitioned() const { return partitionCount > 0 || !partitions.empty(); }

  std::shared_ptr<const Document> document;
  const Document& file;
  /// It was translated from a list format, so its tags mean nothing to other files.
  bool wasLists = false;
  Encoding encoding;
  std::deque<WordIndex> indices;

  /// A dimension of -1 stands for any.
  std::map<Key, std::string> physicalNames;
  std::map<Key, Entity> entities;
  std::vector<Key> physicals; ///< may repeat
  /// In version 4, only of the entities that a group may reverse.
  SignedTags signedTags;

  /// The number of partitions of the whole mesh, where the file says.
  Index partitionCount = 0;
  /// Those that the elements here are in, ghosts aside.
  std::set<std::int32_t> partitions;
  std::set<std::int32_t> ghostEntities;
  /// In version 2.2, the elements that list further partitions.
  Index listedGhosts = 0;
  /// The tags of ghost elements, and the partition that owns each.
  Buffer<Index> ghostTags;
  Buffer<std::int32_t> ghostOwners;

  bool hasNodes = false;
  bool hasElements = false;
  /// The bytes of those sections, by which a copy is known.
  std::vector<std::string_view> nodeText;
  std::vector<std::string_view> elementText;
  std::vector<NodeBlock> nodeBlocks;
  std::vector<ElementBlock> elementBlocks;
  std::vector<ElementBatch> elementBatches;
  /// In versions 1 and 2: the entities in several groups, whose elements may be repeated.
  std::set<Key> sharedEntities;
  std::map<const ElementType*, Index> typeCounts;

  std::vector<PeriodicLink> periodicLinks;
  std::vector<DataSection> data;
  /// What $MeshBridgeTypes says the fields were before they were saved as doubles.
  std::map<std::pair<Place, std::string>, ScalarType> dataTypes;

  /// The state of the mesh that its data is for; -1 for any.
  Index frame = -1;
  /// Its nodes and elements are read, as they are no copy of others.
  bool addsToMesh = false;
};

/// Cursors point into them, so they do not move.
using Portions = std::vector<std::shared_ptr<Contents>>;

/// At least one portion.
Portions scanFile(const std::string& path, Context& context);

} // namespace meshbridge::msh
