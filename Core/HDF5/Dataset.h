#pragma once

#include "Core/Format/Choice.h"
#include "Core/HDF5/ChunkCodec.h"
#include "Core/HDF5/File.h"

namespace meshbridge::hdf5 {

/// A dataset as a table: each row holds width() scalars of type().scalar.
///
/// Its size has been checked against the file's. Plain and deflated data is read on all threads.
class Dataset : public Object {
public:
  /// Gets rows and their values, on any thread. It must not call HDF5.
  using Consumer = std::function<void(Range rows, const char* values)>;
  using Wanted = std::function<bool(Range rows)>;

  const ValueType& type() const { return type_; }
  int rank() const { return static_cast<int>(shape_.size()); }
  Index rows() const { return rows_; }
  Index width() const { return width_; }
  /// How many rows are stored, and best read, together.
  Index blockRows() const { return blockRows_; }
  /// Fails unless the values are numbers, or integers.
  void requireNumbers() const;
  void requireIntegers() const;

  /// Passes on the rows a block at a time, but for blocks that are not `wanted`.
  void forBlocks(Range rows, const Consumer& consume, const Wanted& wanted = {}) const;
  /// Puts the rows at `target`, as values of the type `scalar`.
  void readInto(Range rows, ScalarType scalar, char* target) const;
  void readInto(const Choice& rows, ScalarType scalar, char* target) const;
  Array read(const Choice& rows) const;
  Array read() const { return read(Choice({0, rows_})); }
  /// All values, which must be integers.
  Buffer<Index> integers() const;

private:
  friend class Object;
  class BlockReader;
  enum class Route : std::uint8_t { Library, Plain, Chunks };

  explicit Dataset(Object object);
  void readShape();
  void openContiguous(Index valueSize, bool isNative);
  void openChunked(Id settings, Index valueSize, bool isNative);
  void readFilters(Id settings);
  void scan(Range rows, char* target, const Consumer& consume, const Wanted& wanted) const;
  Index rowSize() const { return width_ * byteSize(type_.scalar); }

  ValueType type_;
  Handle memoryType_;
  std::vector<Index> shape_;
  Index rows_ = 0;
  Index width_ = 0;
  Index blockRows_ = 1;
  Route route_ = Route::Library;
  Index offset_ = 0;
  std::vector<Index> chunk_; ///< the shape of a chunk; empty if there are none
  Index chunkSize_ = 0;
  bool hasPlainEdges_ = false; ///< chunks that reach past the edge are not filtered
  Pipeline pipeline_;
};

/// Converts `count` numbers, as Array::converted() does.
void convert(const char* source, ScalarType from, char* target, ScalarType to, Index count);

} // namespace meshbridge::hdf5
