#pragma once

#include "Core/Base/ByteOrder.h"
#include "Core/Base/Numbers.h"
#include "Core/MSH/Document.h"
#include "Core/MSH/WordIndex.h"

#include <tuple>

namespace meshbridge::msh {

/// What $MeshFormat says.
struct Encoding {
  int version = 10; ///< 10, 20, 21, 22, 40 or 41
  bool binary = false;
  std::endian order = std::endian::native;
  int sizeBytes = 8;

  bool operator==(const Encoding&) const = default;
};

/// The number of values of each kind in a record.
struct Record {
  Index integers = 0;
  Index tags = 0;
  Index reals = 0;
};

/// A place in a file, which reads values as text or as binary so that one parser serves both.
/// It is cheap to copy, and its readers are inlined by force, as large loops consist of them.
/// Each `what` names the expected value for an error message. In text, a remark runs from "#" to
/// the end of its line.
class Cursor {
public:
  Cursor() = default;
  explicit Cursor(const Document& file)
      : file_(&file), at_(file.text().data()), end_(at_ + file.text().size()), fileEnd_(end_) {}

  const Encoding& encoding() const { return encoding_; }
  void setEncoding(Encoding encoding) { encoding_ = encoding; }
  const Document& file() const { return *file_; }
  const char* position() const { return at_; }
  std::string_view rest() const { return {at_, static_cast<std::size_t>(end_ - at_)}; }
  void moveTo(const char* position) { at_ = position; }

  /// Starts on values in the file's own encoding. In a text file they end at the next "$".
  void beginValues();
  /// Starts on binary values, with the 1 that tells their byte order.
  void readByteOrder();
  /// Returns to text, and to the whole file.
  void endValues();
  bool isBinary() const { return isBinary_; }
  void useIndex(const WordIndex* index) { index_ = index; }

  /// A C int.
  [[gnu::always_inline]] std::int32_t integer(const char* what) {
    if (isBinary_)
      return binary<std::int32_t>(what);
    const char* start = at_;
    const Index value = textInteger(what);
    if (value != static_cast<std::int32_t>(value))
      failExpected(*this, start, what);
    return static_cast<std::int32_t>(value);
  }
  /// A size_t.
  [[gnu::always_inline]] Index size(const char* what) {
    const char* start = at_;
    const Index value = !isBinary_                 ? textInteger(what)
                        : encoding_.sizeBytes == 8 ? binary<Index>(what)
                                                   : binary<std::uint32_t>(what);
    if (value < 0)
      failExpected(*this, start, what);
    return value;
  }
  /// An int in binary, and of any size in text.
  [[gnu::always_inline]] Index shortTag(const char* what) {
    return isBinary_ ? binary<std::int32_t>(what) : textInteger(what);
  }
  /// The tag of a node or element.
  [[gnu::always_inline]] Index tag(const char* what) {
    return encoding_.version == 41 ? size(what) : shortTag(what);
  }
  [[gnu::always_inline]] double real(const char* what) {
    if (isBinary_)
      return binary<double>(what);
    skipBlanks();
    double value = 0;
    const char* next = parseReal(at_, end_, value);
    if (next == nullptr || (next != end_ && !isBlank(*next)))
      std::tie(value, next) = anyReal(*this, what);
    at_ = next;
    return value;
  }
  /// A size_t that counts what follows, checked against the bytes that are left.
  Index count(const char* what) { return checkCount(size(what), what); }
  Index checkCount(Index count, const char* what) const;
  /// A dimension, from 0 to 3.
  int dimension();

  /// Steps over records, or fails if the section or the file ends first.
  void skip(Record record, Index count, const char* what);

  [[gnu::always_inline]] void skipBlanks() {
    while (at_ != end_ && isBlank(*at_))
      ++at_;
  }
  /// Steps over remarks too.
  [[gnu::always_inline]] void skipRemarks() {
    skipBlanks();
    if (at_ != end_ && *at_ == '#')
      at_ = afterRemarks(at_, end_);
  }
  /// The next word; empty at the end.
  std::string_view word();
  /// The rest of the line, trimmed. Moves to the start of the next.
  std::string_view line();
  /// A name on the rest of this or on the next line, without its quotes, as UTF-8.
  std::string name();

  [[noreturn]] void fail(const std::string& cause) const { failAt(at_, cause); }
  [[noreturn]] void failAt(const char* position, const std::string& cause) const;
  /// Whether the values run to the end of the file, so that the section has no end.
  bool reachesFileEnd() const { return end_ == fileEnd_; }

private:
  // These take a copy, so that a cursor in a tight loop can stay in registers.
  [[noreturn]] static void failExpected(Cursor cursor, const char* position, const char* what);
  static std::pair<Index, const char*> anyInteger(Cursor cursor, const char* what);
  static std::pair<double, const char*> anyReal(Cursor cursor, const char* what);
  static const char* afterRemarks(const char* at, const char* end);

  bool endsWord(const char* at) const { return at == end_ || isBlank(*at) || *at == '#'; }
  const char* afterWords(Index count) const;

  template <class T>
  [[gnu::always_inline]] T binary(const char* what) {
    if (end_ - at_ < static_cast<Index>(sizeof(T)))
      failExpected(*this, end_, what);
    at_ += sizeof(T);
    return load<T>(at_ - sizeof(T), encoding_.order);
  }

  /// Most of a large file is integers of up to 8 digits, which this converts without a loop.
  [[gnu::always_inline]] Index textInteger(const char* what) {
    skipBlanks();
    if (end_ - at_ > 8) {
      std::uint64_t digits = load<std::uint64_t>(at_, std::endian::little) ^ 0x3030303030303030;
      const std::uint64_t others = (digits | (digits + 0x0606060606060606)) & 0xF0F0F0F0F0F0F0F0;
      const int length = std::countr_zero(others) / 8;
      if (length > 0 && isBlank(at_[length])) {
        at_ += length;
        digits <<= 64 - 8 * length;
        digits = (digits * 2561) >> 8 & 0x00FF00FF00FF00FF;
        digits = (digits * 6553601) >> 16 & 0x0000FFFF0000FFFF;
        return static_cast<Index>((digits * 42949672960001) >> 32);
      }
    }
    const auto [value, next] = anyInteger(*this, what);
    at_ = next;
    return value;
  }

  const Document* file_ = nullptr;
  const char* at_ = nullptr;
  const char* end_ = nullptr;
  const char* fileEnd_ = nullptr;
  const WordIndex* index_ = nullptr;
  Encoding encoding_;
  bool isBinary_ = false;
  bool mayHaveRemarks_ = true;
};

} // namespace meshbridge::msh
