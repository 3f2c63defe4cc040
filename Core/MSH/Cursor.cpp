#include "Core/MSH/Cursor.h"

#include "Core/Base/Parallel.h"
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
  end_ = at_ + parallelFind(rest(), '$');
}

void Cursor::endValues() {
  end_ = fileEnd_;
  index_ = nullptr;
  isBinary_ = false;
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
    const Index words = saturatedProduct(count, record.integers + record.tags + record.reals);
    next = index_ != nullptr ? index_->skip(at_, words) : skipWords(at_, end_, words);
  }
  if (next == nullptr)
    failAt(end_, fmt::format("the {} ends before the last of {}",
                             reachesFileEnd() ? "file" : "section", what));
  at_ = next;
}

std::string_view Cursor::word() {
  skipBlanks();
  const char* start = at_;
  while (at_ != end_ && !isBlank(*at_))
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
  skipBlanks();
  if (at_ == end_)
    failExpected(*this, at_, "a name");
  std::string_view text = line();
  if (const std::size_t last = text.rfind('"'); text.starts_with('"'))
    text = text.substr(1, last > 0 ? last - 1 : std::string_view::npos);
  return toUtf8(text);
}

void Cursor::failAt(const char* position, const std::string& cause) const {
  if (encoding_.binary)
    file_->failAtByte(position, cause);
  file_->failAtLine(position, cause);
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
  Index value = 0;
  const char* next = parseInteger(cursor.at_, cursor.end_, value);
  if (next == nullptr || (next != cursor.end_ && !isBlank(*next)))
    failExpected(cursor, cursor.at_, what);
  return {value, next};
}

} // namespace meshbridge::msh
