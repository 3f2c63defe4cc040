#pragma once

#include "Core/Base/Context.h"
#include "Core/IO/InputFile.h"
#include "Core/JMesh/JData/Node.h"

#include <atomic>
#include <deque>

namespace meshbridge::jmesh {

enum class Syntax : std::uint8_t {
  Text,
  LittleEndian,       ///< BJData from draft 2 on
  BigEndian,          ///< UBJSON, and BJData draft 1
  BigEndianByColumns, ///< the same with N-D arrays column-major, against the draft
};

/// What a binary file shows of the syntax that it was written in.
struct BinaryTraits {
  bool isOrderOpen = true;        ///< it parses in the other byte order too
  bool prefersOtherOrder = false; ///< its numbers look more like a mesh's in that order
  bool hasTables = false;         ///< it has N-D arrays whose order is not marked
};

/// Whether the start of a file is BJData or UBJSON rather than JSON.
bool isBinary(std::string_view head);

/// A parsed file, and the place to report on it. Nodes point into the file, which must outlive it.
class Document {
public:
  /// Parses the structure and resolves links. Bulk arrays are only skipped over.
  Document(InputFile& file, Syntax syntax, Context& context);

  /// The top-level values.
  const std::vector<Node>& roots() const { return roots_; }
  std::string_view content() const { return content_; }
  const std::string& path() const { return file_.path(); }
  Context& context() const { return *context_; }
  const BinaryTraits& traits() const { return traits_; }

  /// Starts a pass over the document, with a fresh allowance for spend().
  void begin(Context& context);
  /// Accounts for memory or work, and fails once a pass takes more than the file's size allows.
  void spend(const char* at, Index bytes);
  /// Accounts for looking at a node, which links can have us do over and over.
  void visit(const Node& node) { spend(node.at, 256); }
  /// Reports that so many more bytes of the file have been decoded. Safe from several threads.
  void advance(Index bytes);

  [[noreturn]] void fail(const char* at, const std::string& cause) const;
  [[noreturn]] void fail(const Node& node, const std::string& cause) const { fail(node.at, cause); }
  void warn(const std::string& message) const { context_->warn(file_.path(), message); }
  void omit(const std::string& message) const { context_->omit(file_.path(), message); }

  /// Calls `read` for a part that the mesh can do without. If that fails, warns that `what` was
  /// left out, and returns false.
  bool tolerate(const std::string& what, const std::function<void()>& read);

  /// Holds text, or a node, for as long as the document lives.
  std::string_view keep(std::string text) { return texts_.emplace_back(std::move(text)); }
  const Node& keep(Node node) { return nodes_.emplace_back(std::move(node)); }
  /// The same for text from the file, which is copied only if it is not UTF-8.
  std::string_view keepAsUtf8(std::string_view bytes);

private:
  InputFile& file_;
  Syntax syntax_;
  std::string_view content_;
  Context* context_ = nullptr;
  Index allowance_ = 0;
  std::atomic<Index> decoded_ = 0;
  int faultsLeft_ = 0; ///< how many more parts may be left out
  std::deque<std::string> texts_;
  std::deque<Node> nodes_;
  std::vector<Node> roots_;
  BinaryTraits traits_;
};

[[noreturn]] void failForNesting(const Document& document, const char* at);

} // namespace meshbridge::jmesh
