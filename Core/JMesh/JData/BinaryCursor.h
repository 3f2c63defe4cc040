#pragma once

#include "Core/JMesh/JData/Document.h"
#include "Core/JMesh/JData/Elements.h"

namespace meshbridge::jmesh {

/// Takes the single values of a binary document, one after the other.
class BinaryCursor {
public:
  BinaryCursor(Document& document, std::endian order, BinaryTraits& traits)
      : document_(document), p_(document.content().data()), end_(p_ + document.content().size()),
        order_(order), traits_(traits) {}

  Document& document() const { return document_; }
  std::endian order() const { return order_; }
  const char* position() const { return p_; }
  void moveTo(const char* position) { p_ = position; }
  std::string_view rest() const { return {p_, end_}; }

  std::string_view take(Index size) {
    if (size > end_ - p_)
      failAtEnd(size);
    p_ += size;
    return {p_ - size, p_};
  }
  /// The next marker, past any that say to do nothing.
  char peek() {
    while (p_ != end_ && *p_ == 'N')
      ++p_;
    if (p_ == end_)
      document_.fail(p_, "the file ends inside an object or array");
    return *p_;
  }
  char marker() {
    peek();
    return *p_++;
  }
  bool takeIf(char wanted) {
    const bool isThere = p_ != end_ && *p_ == wanted;
    p_ += isThere ? 1 : 0;
    return isThere;
  }

  Node number(const Element& element) { return numberAt(take(element.size).data(), element); }
  Node numberAt(const char* at, const Element& element) const;
  /// A number that is written out in decimal digits.
  Node decimal(const char* at, std::string_view digits) const;
  /// A length, after the marker of its type.
  Index count(char type);
  std::string_view string() { return document_.keepAsUtf8(take(count(marker()))); }

private:
  [[noreturn]] void failAtEnd(Index size) const;

  Document& document_;
  const char* p_;
  const char* end_;
  std::endian order_;
  BinaryTraits& traits_;
};

} // namespace meshbridge::jmesh
