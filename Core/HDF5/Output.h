#pragma once

#include "Core/Base/Options.h"
#include "Core/Format/Pieces.h"
#include "Core/Format/Sink.h"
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
};

/// A group or dataset of a file being written.
class Node {
public:
  /// Puts the values of some rows at `target`, on any thread. It must not call HDF5.
  using Producer = std::function<void(Range rows, char* target)>;

  Node group(const std::string& name) const;
  Node dataset(const std::string& name, const Datatype& type, Shape shape,
               const Producer& produce) const;
  /// A dataset of numbers or of UTF-8 text.
  Node dataset(const std::string& name, const Array& values, Index columns = 0) const;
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
  void writeChunks(const Datatype& type, Shape shape, Index chunkRows,
                   const Producer& produce) const;

  Output* output_;
  Handle handle_;
};

/// An HDF5 file being written. It is built in memory and then stored by us, because HDF5 cannot
/// close a file on a full disk, and crashes over it when the program ends.
class Output {
public:
  /// A `level` of 1 to 9 has datasets checksummed, shuffled and deflated.
  Output(std::string target, Index level, Saving& saving);
  ~Output();

  Node root();
  /// All nodes and datatypes must be gone.
  void close();

  /// The memory that HDF5 writes to.
  struct Image {
    char* bytes = nullptr;
    std::size_t size = 0;
  };

private:
  friend class Node;

  std::string target_;
  int level_;
  Saving& saving_;
  Access access_;
  Image image_;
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
