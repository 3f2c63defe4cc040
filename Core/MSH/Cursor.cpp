#include "Core/MSH/Cursor.h"

#include "Core/Base/Search.h"
#include "Core/Base/Text.h"

#include <fmt/core.h>

namespace meshbridge::msh {

void Cursor::beginValues() {
  if (encoding_.binary) {
    // One line end only: the values may start with bytes that look like blanks.
    if (at_[-1] != '\n')
      line();
    isBinary_ = true;
    return;
  }
  if (at_[-1] == '\n')
    --at_;
  const char* end = at_ + parallelFindAny(rest(), "$#");
  mayHaveRemarks_ = end != end_ && *end == '#';
  while (end != end_ && *end == '#')
    end = std::find_if(afterRemarks(end, end_), end_, [](char c) { return c == '$' || c == '#'; });
  end_ = end;
}

void Cursor::readByteOrder() {
  encoding_.order = std::endian::native;
  beginValues();
  const std::int32_t one = integer("the byte-order mark");
  if (one != 1 && byteSwapped(one) != 1)
    fail(fmt::format("expected the byte-order mark 1, found {}", one));
  if (one != 1)
    encoding_.order =
        std::endian::native == std::endian::big ? std::endian::little : std::endian::big;
}

void Cursor::endValues() {
  end_ = fileEnd_;
  index_ = nullptr;
  isBinary_ = false;
  mayHaveRemarks_ = true;
}

Index Cursor::checkCount(Index count, const char* what) const {
  if (count < 0)
    fail(fmt::format("{} is {}", what, count));
  if (count > end_ - at_)
    fail(fmt::format("{} is {}, but the {} ends after {} more bytes", what, count,
                     reachesFileEnd() ? "file" : "section", end_ - at_));
  return count;
}

int Cursor::dimension() {
  const int value = integer("a dimension");
  if (value < 0 || value > 3)
    fail(fmt::format("expected a dimension from 0 to 3, found {}", value));
  return value;
}

void Cursor::skip(Record record, Index count, const char* what) {
  const char* next = nullptr;
  if (isBinary_) {
    const Index tagBytes = encoding_.version == 41 ? encoding_.sizeBytes : 4;
    const Index bytes =
        saturatedProduct(count, 4 * record.integers + tagBytes * record.tags + 8 * record.reals);
    next = bytes <= end_ - at_ ? at_ + bytes : nullptr;
  } else {
    next = afterWords(saturatedProduct(count, record.integers + record.tags + record.reals));
  }
  if (next == nullptr)
    failAt(end_, fmt::format("the {} ends before the last of {}",
                             reachesFileEnd() ? "file" : "section", what));
  at_ = next;
}

const char* Cursor::afterWords(Index count) const {
  if (!mayHaveRemarks_)
    return index_ != nullptr ? index_->skip(at_, count) : skipWords(at_, end_, count);
  Cursor ahead = *this;
  for (; count > 0; --count)
    if (ahead.word().empty())
      return nullptr;
  return ahead.at_;
}

const char* Cursor::afterRemarks(const char* at, const char* end) {
  while (at != end && (*at == '#' || isBlank(*at)))
    at = *at == '#' ? std::find_if(at, end, [](char c) { return c == '\n' || c == '\r'; }) : at + 1;
  return at;
}

std::string_view Cursor::word() {
  skipRemarks();
  const char* start = at_;
  while (!endsWord(at_))
    ++at_;
  return {start, static_cast<std::size_t>(at_ - start)};
}

std::string_view Cursor::line() {
  const char* start = at_;
  // A lone carriage return ends a line too, unless binary values may follow it.
  while (at_ != end_ && *at_ != '\n' &&
         (*at_ != '\r' || encoding_.binary || (at_ + 1 != end_ && at_[1] == '\n')))
    ++at_;
  const std::string_view text(start, at_ - start);
  if (at_ != end_ && *at_ == '\n')
    ++at_;
  return trim(text);
}

std::string Cursor::name() {
  skipRemarks();
  if (at_ == end_)
    failExpected(*this, at_, "a name");
  const std::string_view text = line();
  if (!text.starts_with('"'))
    return toUtf8(text);
  // A name may have quotes in it, and so may a remark after it.
  std::size_t last = std::string_view::npos;
  for (std::size_t at = text.find('"', 1); at != std::string_view::npos;) {
    last = std::exchange(at, text.find('"', at + 1));
    if (trim(text.substr(last + 1)).starts_with('#'))
      break;
  }
  return toUtf8(text.substr(1, last - 1));
}

void Cursor::failAt(const char* position, const std::string& cause) const {
  file_->failAt(position, encoding_.binary, cause);
}

void Cursor::failExpected(Cursor cursor, const char* position, const char* what) {
  cursor.at_ = position;
  if (cursor.isBinary_ && position != cursor.end_)
    cursor.fail(fmt::format("{} is out of range", what));
  cursor.endValues();
  const std::string_view found = cursor.word();
  cursor.fail(fmt::format("expected {}, {}", what,
                          found.empty() ? "but the file ends" : "found " + excerpt(found)));
}

std::pair<Index, const char*> Cursor::anyInteger(Cursor cursor, const char* what) {
  cursor.skipRemarks();
  Index value = 0;
  const char* next = parseInteger(cursor.at_, cursor.end_, value);
  if (next == nullptr || !cursor.endsWord(next))
    failExpected(cursor, cursor.at_, what);
  return {value, next};
}

std::pair<double, const char*> Cursor::anyReal(Cursor cursor, const char* what) {
  cursor.skipRemarks();
  double value = 0;
  const char* next = parseReal(cursor.at_, cursor.end_, value);
  if (next == nullptr || !cursor.endsWord(next))
    failExpected(cursor, cursor.at_, what);
  return {value, next};
}

} // namespace meshbridge::msh
