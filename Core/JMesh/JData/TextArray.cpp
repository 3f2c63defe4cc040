#include "Core/JMesh/JData/TextArray.h"

#include "Core/Base/ByteOrder.h"
#include "Core/Base/Numbers.h"
#include "Core/Base/Parallel.h"
#include "Core/Base/Text.h"
#include "Core/JMesh/JData/Collector.h"
#include "Core/JMesh/JData/TextScan.h"
#include "Core/JMesh/Limits.h"

#include <limits>

namespace meshbridge::jmesh {
namespace {

const char* parseValue(const char* p, const char* end, double& value) {
  const auto [next, error] = std::from_chars(p, end, value);
  return error == std::errc() ? next : parseTextNumber(p, end, value);
}

/// Converts up to seven digits at once; a loop over them would mispredict their number.
const char* parseValue(const char* p, const char* end, std::int32_t& value) {
  if (end - p >= 8) {
    std::uint64_t word = load<std::uint64_t>(p, std::endian::little) ^ 0x3030303030303030;
    const int digits =
        std::countr_zero(((word + 0x7676767676767676) | word) & 0x8080808080808080) / 8;
    if (digits > 0 && digits < 8) {
      word <<= 64 - 8 * digits;
      word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FF;
      word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFF;
      value = static_cast<std::int32_t>((word * 10000 + (word >> 32)) & 0xFFFFFFFF);
      return p + digits;
    }
  }
  const auto [next, error] = std::from_chars(p, end, value);
  return error == std::errc() ? next : nullptr;
}

/// Steps over `wanted` and any space before it.
[[gnu::always_inline]] inline bool take(const char*& p, const char* end, char wanted) {
  if (p == end || *p != wanted) {
    p = skipSpace(p, end);
    if (p == end || *p != wanted)
      return false;
  }
  ++p;
  return true;
}

/// Reads a chunk as rows of `width` numbers, or as bare numbers if that is 0. Returns false for
/// anything else.
template <class T>
bool parseChunk(const TextChunk& chunk, Index width, bool isLast, T* out) {
  const char* p = chunk.begin;
  const char* end = chunk.end;
  const Index step = std::max<Index>(width, 1);
  if (chunk.numbers % step != 0)
    return false;
  for (Index rows = chunk.numbers / step; rows > 0; --rows) {
    if (width > 0 && !take(p, end, '['))
      return false;
    for (Index column = 0; column < step; ++column)
      if ((column > 0 && !take(p, end, ',')) ||
          (p = parseValue(skipSpace(p, end), end, *out++)) == nullptr)
        return false;
    if (width > 0 && !take(p, end, ']'))
      return false;
    if (!take(p, end, ',') && !(isLast && rows == 1))
      return false;
  }
  return skipSpace(p, end) == end;
}

class TextArray final : public Bulk {
public:
  TextArray(const char* begin, const char* end, std::vector<TextChunk> chunks)
      : begin_(begin), end_(end), chunks_(std::move(chunks)) {}

  Outline outline(Document& document) const override {
    document.spend(begin_, end_ - begin_);
    const Shape shape = likelyShape();
    return shape.empty() ? decodeAnyForm(document).outline() : Outline{shape, isInteger()};
  }

  NdArray decode(Document& document) const override {
    document.spend(begin_, 4 * (end_ - begin_));
    NdArray result{likelyShape(), {}};
    if (result.shape.empty() || !(isInteger() ? decodeTable<std::int32_t>(document, result)
                                              : decodeTable<double>(document, result)))
      return decodeAnyForm(document);
    return result;
  }

  std::optional<Array> decodePart(Index first, Index end) const override {
    return isInteger() ? decodeChunks<std::int32_t>(first, end) : decodeChunks<double>(first, end);
  }

private:
  template <class T>
  std::optional<Array> decodeChunks(Index first, Index end) const {
    const Shape shape = likelyShape();
    Buffer<T> values;
    Buffer<T> all;
    for (const TextChunk& chunk : chunks_) {
      const Index from = std::max(first, chunk.first);
      const Index to = std::min(end, chunk.first + chunk.numbers);
      if (from >= to)
        continue;
      all.resize(chunk.numbers);
      if (shape.empty() || !parseChunk(chunk, shape.size() == 2 ? shape[1] : 0,
                                       &chunk == &chunks_.back(), all.data()))
        return std::nullopt;
      values.append({&all[from - chunk.first], static_cast<std::size_t>(to - from)});
    }
    return values;
  }

  bool isInteger() const {
    return std::none_of(chunks_.begin(), chunks_.end(),
                        [](const TextChunk& chunk) { return chunk.hasReals; });
  }

  /// The shape of a vector or a table, if the counts and the first row suggest one.
  Shape likelyShape() const {
    Index numbers = 0;
    Index rows = 0;
    for (const TextChunk& chunk : chunks_) {
      numbers += chunk.numbers;
      rows += chunk.opens;
    }
    if (rows == 0)
      return {numbers};
    const char* row = skipSpace(begin_ + 1, end_);
    if (row == end_ || *row != '[')
      return {};
    const TextChunk first = countChunk(row + 1, std::find(row, end_, ']'));
    if (first.opens > 0 || first.numbers == 0 || saturatedProduct(rows, first.numbers) != numbers)
      return {};
    return {rows, first.numbers};
  }

  template <class T>
  bool decodeTable(Document& document, NdArray& result) const {
    Buffer<T> values(product(result.shape));
    const Index width = result.shape.size() == 2 ? result.shape[1] : 0;
    const Index count = sizeOf(chunks_);
    std::atomic<bool> isSound = true;
    parallelFor(count, 1, [&](Index i, Index) {
      const TextChunk& chunk = chunks_[i];
      if (isSound && !parseChunk(chunk, width, i + 1 == count, values.data() + chunk.first))
        isSound = false;
      document.advance(chunk.end - chunk.begin);
    });
    result.values = std::move(values);
    return isSound;
  }

  static const char* collectNumber(const char* p, const char* end, Collector& collector) {
    const auto endsHere = [&](const char* next) {
      return next != nullptr && next != end && (*next == ',' || *next == ']' || isSpace(*next));
    };
    Index integer = 0;
    if (const char* next = parseInteger(p, end, integer); endsHere(next)) {
      collector.addInteger(integer);
      return next;
    }
    std::uint64_t huge = 0;
    if (const auto [next, error] = std::from_chars(p, end, huge);
        error == std::errc() && endsHere(next)) {
      collector.addUnsigned(huge);
      return next;
    }
    double real = 0;
    const char* next = parseTextNumber(p, end, real);
    collector.addReal(real);
    return endsHere(next) ? next : nullptr;
  }

  /// The slow way, which takes any nesting and finds the place of a fault.
  NdArray decodeAnyForm(Document& document) const {
    Collector collector;
    bool followsValue = false;
    const char* p = begin_;
    do {
      const char* next = p + 1;
      if (*p == ']' && collector.depth() > 0) {
        collector.close();
        followsValue = true;
      } else if (followsValue) {
        if (*p != ',')
          document.fail(p, "expected a comma or ], but found " + wordAt(p, end_));
        followsValue = false;
      } else if (*p == '[') {
        if (collector.depth() >= limits::nesting)
          failForNesting(document, p);
        collector.open();
      } else {
        next = collectNumber(p, end_, collector);
        if (next == nullptr)
          document.fail(p, "expected a number, but found " + wordAt(p, end_));
        followsValue = true;
      }
      p = skipSpace(next, end_);
    } while (collector.depth() > 0 && p != end_);
    if (p != end_ || collector.depth() > 0)
      document.fail(p, "expected a key after the array, but found " + wordAt(p, end_));
    document.advance(end_ - begin_);
    return collector.finish();
  }

  const char* begin_;
  const char* end_;
  std::vector<TextChunk> chunks_;
};

} // namespace

std::unique_ptr<Bulk> scanTextArray(Document& document, const char*& p, bool isMember) {
  const char* limit = document.content().data() + document.content().size();
  const char* end = isMember ? endOfMemberArray(p, limit) : endOfNumberArray(p, limit);
  if (end == limit && (isMember || end[-1] != ']'))
    document.fail(limit, "the file ends inside an array");
  if (end == nullptr)
    return nullptr;
  std::vector<TextChunk> chunks = cutIntoChunks(p + 1, end - 1);
  Index balance = 0;
  for (const TextChunk& chunk : chunks)
    balance += chunk.opens - chunk.closes;
  if (balance != 0)
    return nullptr;
  return std::make_unique<TextArray>(std::exchange(p, end), end, std::move(chunks));
}

const char* parseTextNumber(const char* p, const char* end, double& value) {
  if (const char* next = parseSpecialString(p, end, value))
    return next;
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  using Word = std::pair<std::string_view, double>;
  for (const auto& [word, meaning] : {Word{"null", nan}, Word{"true", 1}, Word{"false", 0}})
    if (std::string_view(p, end).starts_with(word)) {
      value = meaning;
      return p + word.size();
    }
  return parseReal(p, end, value);
}

} // namespace meshbridge::jmesh
