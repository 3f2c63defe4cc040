#include "Core/MSH/Document.h"

#include "Core/Base/Error.h"
#include "Core/Base/Limits.h"
#include "Core/Base/Text.h"
#include "Core/IO/Gzip.h"

#include <fmt/core.h>

namespace meshbridge::msh {

Document::Document(const std::string& path) : file_(path) {
  std::string_view bytes = file_.bytes();
  if (isGzip(bytes)) {
    own_ = gunzip(bytes, limits::expandedBytes(size()), path);
    file_.releasePages();
    bytes = {own_.begin(), own_.end()};
  }
  text_ = decodeText(bytes, decoded_);
}

void Document::replaceText(Buffer<char> text) {
  own_ = std::move(text);
  decoded_ = {};
  text_ = {own_.begin(), own_.end()};
  file_.releasePages();
}

void Document::failAt(const char* position, bool isBinary, const std::string& cause) const {
  checkUnchanged();
  throw Error(path(),
              isBinary ? fmt::format("byte {}", position - text_.data())
                       : fmt::format("line {}", 1 + std::count(text_.data(), position, '\n')),
              cause);
}

std::string readTextHead(const std::string& path) {
  constexpr Index size = 1 << 16;
  std::string head = readHead(path, size);
  if (isGzip(head))
    head = gunzipHead(head, size);
  std::string storage;
  return std::string(decodeText(head, storage));
}

} // namespace meshbridge::msh
