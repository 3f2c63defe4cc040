#pragma once

#include "Core/Base/Context.h"
#include "Core/Base/Extension.h"
#include "Core/Base/System/FileStamp.h"
#include "Core/HDF5/ValueType.h"
#include "Core/IO/InputFile.h"

#include <array>
#include <atomic>
#include <optional>
#include <unordered_set>

namespace meshbridge::hdf5 {

class Dataset;
class File;

struct Attribute {
  ValueType type;
  Array values; ///< of type.scalar; text of variable length is padded to type.width

  std::vector<std::string> texts() const { return unpackTexts(values, type.width); }
};

/// A group of a file being read, and the base of a dataset. Every failure throws an Error that
/// names the object.
class Object {
public:
  const std::string& path() const { return path_; }
  File& file() const { return *file_; }
  [[noreturn]] void fail(const std::string& cause) const;
  void warn(const std::string& message) const;
  /// As Context::omit().
  void omit(const std::string& message) const;

  /// The members' names, in alphabetical order.
  std::vector<std::string> members() const;
  bool has(const std::string& name) const;
  bool hasGroup(const std::string& name) const;
  Object group(const std::string& name) const;
  /// A member or, with slashes in the name, something deeper.
  Dataset dataset(const std::string& name) const;
  /// The type that a committed datatype or a dataset has.
  ValueType typeOf(const std::string& name) const;

  std::vector<std::string> attributeNames() const;
  bool hasAttribute(const std::string& name) const;
  std::optional<Attribute> attribute(const std::string& name) const;
  /// An attribute that must be one integer, one text, or one member of an enumeration.
  Index integer(const std::string& name) const;
  std::string text(const std::string& name) const;
  std::string enumerator(const std::string& name) const;
  /// As Extension::isReadable(), for the version that an attribute may state.
  bool canRead(const Extension& extension, const std::string& versionAttribute) const;

protected:
  friend class File;
  Object(File& file, std::string path, Handle handle)
      : file_(&file), path_(std::move(path)), handle_(std::move(handle)) {}

  Id id() const { return handle_.id(); }
  /// Passes on what an HDF5 call returned, unless that tells of a failure.
  Id check(Id result) const;

private:
  Object open(const std::string& name) const;

  File* file_;
  std::string path_;
  Handle handle_;
};

/// An HDF5 file, open for reading. Nothing that it refers to outside itself is followed.
///
/// HDF5 shares one cache among all who have a file open, so that a rewritten file would look
/// unchanged. A File should therefore live for one operation only.
class File {
public:
  File(const std::string& path, Context& context);

  const InputFile& input() const { return input_; }
  Context& context() const { return context_; }
  Object root();
  /// Differs once the file has been changed or replaced.
  FileStamp stamp() const { return stampOf(input_.path()); }

  /// Counts memory that `place` is about to need, once, against what the file's size justifies.
  void spend(const std::string& place, Index bytes);
  /// Reports progress, given more bytes of the file that are dealt with. Safe from any thread.
  void advance(Index bytes);

private:
  friend class Object;

  InputFile input_;
  Context& context_;
  Access access_;
  Handle links_;
  Handle handle_;
  Index budget_;
  std::unordered_set<std::string> paidFor_;
  std::atomic<Index> done_ = 0;
};

/// Whether this is an HDF5 file with that member in its root group, or one too damaged to tell.
bool mayHold(const std::string& path, std::string_view member);

} // namespace meshbridge::hdf5
