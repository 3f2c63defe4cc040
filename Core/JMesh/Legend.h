#pragma once

#include "Core/Base/Extension.h"
#include "Core/JMesh/JData/Document.h"
#include "Core/JMesh/JData/Emitter.h"
#include "Core/Model/Mesh.h"

namespace meshbridge::jmesh {

/// What a saved mesh has beyond JMesh's keywords. It lies in _DataInfo_, where other programs pass
/// over it. docs/jmesh.md describes its members.
struct Legend {
  static constexpr const char* key = "MeshBridge";
  static constexpr Extension extension{"the legend _DataInfo_.MeshBridge", 1};
  /// The property with each entry's place in `overlaps`, counted from 1; 0 for none.
  static constexpr const char* overlapKey = "GroupSet";

  /// The true name and type of a property.
  struct Entry {
    std::string key;
    std::string name;
    ScalarType type;
    int components;
  };

  bool isPresent = false;
  bool hasSinglePoints = false;
  bool hasVertexCells = false; ///< one on each point
  std::optional<double> time;

  std::vector<Group> groups; ///< written by their labels
  std::vector<Index> tags;   ///< the Tag that stands for each group
  std::optional<Index> untagged;
  std::vector<std::vector<GroupIndex>> overlaps;

  std::vector<Entry> pointArrays;
  std::vector<Entry> cellArrays;
  Fields fields;

  /// Converts numbers to the type they were saved from, unless integers could not hold them.
  static Array restoreType(Array values, ScalarType type);
};

/// Not present if the file has none or one of a later version, or has several documents.
Legend readLegend(Document& document);

void writeLegend(Emitter& out, const Legend& legend, const Storage& storage);

} // namespace meshbridge::jmesh
