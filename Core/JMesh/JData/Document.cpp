#include "Core/JMesh/JData/Document.h"

#include "Core/Base/Error.h"
#include "Core/Base/Text.h"
#include "Core/JMesh/JData/BinaryParser.h"
#include "Core/JMesh/JData/Links.h"
#include "Core/JMesh/JData/TextParser.h"
#include "Core/JMesh/Limits.h"

#include <fmt/core.h>

namespace meshbridge::jmesh {

bool isBinary(std::string_view head) {
  const std::size_t first = head.find_first_not_of("[{");
  return first > 0 && first != std::string_view::npos &&
         std::string_view("iUIulmLM#$N").find(head[first]) != std::string_view::npos;
}

Document::Document(InputFile& file, Syntax syntax, Context& context)
    : file_(file), syntax_(syntax), content_(syntax == Syntax::Text ? file.text() : file.bytes()) {
  if (trim(content_).empty())
    throw Error(file.path(), "the file is empty");
  begin(context);
  roots_ = syntax == Syntax::Text ? parseText(*this) : parseBinary(*this, syntax, traits_);
  resolveLinks(*this, roots_);
}

void Document::begin(Context& context) {
  context_ = &context;
  allowance_ = limits::expandedBytes(file_.size());
  decoded_ = 0;
  faultsLeft_ = limits::damagedParts;
}

void Document::spend(const char* at, Index bytes) {
  if (bytes > allowance_) {
    faultsLeft_ = 0;
    fail(at, fmt::format("the content expands to more than the limit of {} MiB for a file of "
                         "this size",
                         limits::expandedBytes(file_.size()) >> 20));
  }
  allowance_ -= bytes;
}

void Document::advance(Index bytes) {
  context_->progress(0.9 * static_cast<double>(decoded_ += bytes) /
                     static_cast<double>(content_.size()));
}

void Document::fail(const char* at, const std::string& cause) const {
  if (syntax_ == Syntax::Text)
    file_.failAtLine(at, cause);
  file_.failAtByte(at, cause);
}

bool Document::tolerate(const std::string& what, const std::function<void()>& read) {
  try {
    read();
    return true;
  } catch (const Aborted&) {
    throw;
  } catch (const Error& error) {
    if (--faultsLeft_ < 0 || error.place().empty())
      throw;
    omit(fmt::format("{} was left out: at {}, {}", what, error.place(), error.cause()));
    return false;
  }
}

std::string_view Document::keepAsUtf8(std::string_view bytes) {
  unsigned char all = 0;
  for (const char c : bytes)
    all |= static_cast<unsigned char>(c);
  return all < 128 ? bytes : keep(toUtf8(bytes));
}

void failForNesting(const Document& document, const char* at) {
  document.fail(at, fmt::format("values are nested deeper than the limit of {} levels, or contain "
                                "themselves through a link",
                                limits::nesting));
}

} // namespace meshbridge::jmesh
