#pragma once

#include "Core/IO/InputFile.h"

namespace meshbridge::msh {

/// The content of a file, expanded if it is gzip and decoded if it is UTF-16.
class Document {
public:
  explicit Document(const std::string& path);

  const std::string& path() const { return file_.path(); }
  /// The size on the disk.
  Index size() const { return file_.size(); }
  std::string_view text() const { return text_; }
  void checkUnchanged() const { file_.checkUnchanged(); }
  /// Puts a translation in the place of the content.
  void replaceText(Buffer<char> text);

  /// Throws an Error placed at the byte, or else the line, of a position in text().
  [[noreturn]] void failAt(const char* position, bool isBinary, const std::string& cause) const;

private:
  InputFile file_;
  Buffer<char> own_;
  std::string decoded_;
  std::string_view text_;
};

/// The start of a file's text(), for telling its format.
std::string readTextHead(const std::string& path);

} // namespace meshbridge::msh
