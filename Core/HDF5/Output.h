#pragma once

#include "Core/Base/Options.h"
#include "Core/Format/Sink.h"
#include "Core/HDF5/ChunkSupply.h"
#include "Core/HDF5/Driver.h"
#include "Core/HDF5/ValueType.h"

namespace meshbridge::hdf5 {

class Output;

/// A datatype of a file being written.
struct Datatype {
  explicit Datatype(const ValueType& type) : value(type), handle(makeType(type)) {}
  Datatype(const ValueType& type, Handle made) : value(type), handle(std::move(made)) {}

  ValueType value;
  Handle handle;
};

struct Shape {
  Index rows = 0;
  Index columns = 0; ///< 0 for a dataset of one dimension
  bool canGrow = false;
  /// The rows that this rank gives. By default, rank 0 gives all.
  std::optional<Choice> own = {};

  static Shape of(Slot slot, Index columns = 0, bool canGrow = false) {
    return {slot.total, columns, canGrow, Choice({slot.before, slot.before + slot.count})};
  }
};

/// A group or dataset of a file being written.
class Node {
public:
  Node group(const std::string& name) const;
  Node dataset(const std::string& name, const Datatype& type, const Shape& shape,
               const Producer& produce) const;
  /// A dataset of numbers or of UTF-8 text.
  Node dataset(const std::string& name, const Array& values, Index columns = 0) const;
  /// This rank's rows of one of numbers, which are in `values` from the row `skipped` on.
  Node dataset(const std::string& name, const Array& values, const Shape& shape,
               Index skipped) const;
  /// A dataset of ASCII texts of variable length.
  void variableTexts(const std::string& name, const std::vector<std::string>& texts) const;

  /// Stores a type under a name, for attributes and datasets to share.
  Datatype commit(const std::string& name, const ValueType& type) const;
  /// The same for an enumeration over bytes whose members count from 1.
  Datatype commitEnumeration(const std::string& name, std::span<const char* const> members) const;

  /// An attribute with as many values of the type as `values` holds: a scalar if that is one.
  void attribute(const std::string& name, const Datatype& type, const Array& values) const;
  void attribute(const std::string& name, const std::string& text) const;
  template <class T>
  requires std::is_arithmetic_v<T>
  void attribute(const std::string& name, T value) const {
    attribute(name, Datatype(ValueType::number(scalarTypeOf<T>())), Buffer<T>{value});
  }
  void comment(const std::string& text) const;

private:
  friend class Output;
  Node(Output& output, Id id);
  Id check(Id result) const;
  void writePlain(const Choice& rows, Index rowSize, const Producer& produce) const;
  void writeChunks(const ChunkSupply& supply, Index valueSize) const;
  /// Where chunks go in the file, given the first row and the size of each.
  Buffer<Index> placeChunks(Buffer<std::array<Index, 2>> chunks) const;

  Output* output_;
  Handle handle_;
};

/// An HDF5 file being written. HDF5 lays it out on rank 0, and each rank stores its own rows. All
/// ranks must make the same calls.
class Output {
public:
  /// A `level` of 1 to 9 has datasets checksummed, shuffled and deflated.
  Output(std::string target, Index level, Saving& saving, const Team& team);

  Node root();
  /// All nodes and datatypes must be gone.
  void close();

private:
  friend class Node;

  std::string target_;
  int level_;
  Saving& saving_;
  Team team_;
  OutputFile file_;
  Access access_;
  Driver driver_;
  Handle handle_;
  Index datasets_ = 0;
};

/// The option of both writers that gives Output its level.
Option compressionOption(Index level);

/// The present time in UTC, in a format of strftime().
std::string currentTime(const char* format);

/// Cuts each text at its first NUL, where HDF5's texts end, and reports that under `name`.
void cutAtNul(std::span<std::string> texts, const std::string& name, Losses& losses);

} // namespace meshbridge::hdf5
