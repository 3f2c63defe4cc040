#pragma once

#include "Core/IO/OutputFile.h"
#include "Core/JMesh/JData/Codecs.h"
#include "Core/JMesh/JData/Node.h"

namespace meshbridge::jmesh {

/// Writes a document, value by value.
class Emitter {
public:
  virtual ~Emitter() = default;

  /// Whether NaN and infinity are written as numbers, not as texts.
  virtual bool hasAllReals() const = 0;

  /// `bracket` is { or [.
  virtual void open(char bracket) = 0;
  virtual void close() = 0;
  /// Starts a member of an object, whose value comes next.
  virtual Emitter& key(std::string_view name) = 0;

  virtual void text(std::string_view value) = 0;
  virtual void integer(Index value) = 0;
  virtual void real(double value) = 0;
  virtual void flag(bool value) = 0;
  virtual void null() = 0;
  /// A vector of numbers, or a table if `width` is not 0.
  virtual void numbers(const Array& values, Index width) = 0;
  /// Rows of integers, of any lengths.
  virtual void rows(const Array& values, std::span<const Index> ends) = 0;
  virtual void bytes(std::string_view data) = 0;
};

/// Strict JSON.
std::unique_ptr<Emitter> makeTextEmitter(OutputFile& file);
/// BJData draft 2.
std::unique_ptr<Emitter> makeBinaryEmitter(OutputFile& file);

/// How arrays of numbers are stored.
struct Storage {
  bool isAnnotated = false;
  const Codec* codec = nullptr; ///< for annotated arrays
};

/// Writes numbers or text. Unless it is annotated, `shape` has one or two dimensions.
void writeArray(Emitter& out, const Array& values, const Shape& shape, const Storage& storage);

} // namespace meshbridge::jmesh
