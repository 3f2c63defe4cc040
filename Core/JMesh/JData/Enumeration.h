#pragma once

#include "Core/JMesh/JData/Document.h"

namespace meshbridge::jmesh {

/// A JData enumeration: the distinct values in _EnumKey_, and their places in _EnumValue_.
class Enumeration {
public:
  static bool isOne(const Node& node) { return node.find("_EnumKey_") != nullptr; }

  Enumeration(Document& document, const Node& node);

  const Array& keys() const { return keys_; }
  Outline outline() const;
  /// They count from 1, and 0 stands for no value.
  NdArray places() const;
  NdArray decode() const;

private:
  const Node& member(const char* key) const;

  Document& document_;
  const Node& node_;
  Array keys_;
};

} // namespace meshbridge::jmesh
