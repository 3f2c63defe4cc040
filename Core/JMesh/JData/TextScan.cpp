#include "Core/JMesh/JData/TextScan.h"

#include "Core/Base/Parallel.h"
#include "Core/JMesh/JData/Node.h"

#include <cstring>

namespace meshbridge::jmesh {
namespace {

const char* findByte(const char* p, const char* end, char wanted) {
  const void* found = std::memchr(p, wanted, end - p);
  return found != nullptr ? static_cast<const char*>(found) : end;
}

/// The next quote or brace. The window keeps the search for each from running far past the others.
const char* findStop(const char* p, const char* limit) {
  constexpr Index window = 8192;
  while (p != limit) {
    const char* end = p + std::min<Index>(window, limit - p);
    p = findByte(p, findByte(p, findByte(p, end, '"'), '}'), '{');
    if (p != end)
      break;
  }
  return p;
}

/// 1 or 0. Without branches, so that the counting loop is vectorised.
std::uint8_t isInNumber(char c) {
  return (c > ' ') & (c != ',') & (c != '[') & (c != ']');
}

} // namespace

std::string wordAt(const char* p, const char* end) {
  if (p == end)
    return "the end";
  const char* last = p + 1;
  while (last != end && last - p < 24 && isInNumber(*last) != 0)
    ++last;
  return excerpt({p, last});
}

const char* parseSpecialString(const char* p, const char* end, double& value) {
  if (p == end || *p != '"')
    return nullptr;
  const char* last = p + std::min<Index>(end - p, 8);
  const char* quote = std::find(p + 1, last, '"');
  const std::optional<double> number = specialNumber({p + 1, quote});
  if (quote == last || !number)
    return nullptr;
  value = *number;
  const char* next = skipSpace(quote + 1, end);
  return next != end && *next == ':' ? nullptr : quote + 1;
}

const char* endOfMemberArray(const char* p, const char* limit) {
  double ignored = 0;
  const char* stop = findStop(p, limit);
  while (const char* next = parseSpecialString(stop, limit, ignored))
    stop = findStop(next, limit);
  if (stop == limit)
    return limit;
  while (stop - p > 1 && (isSpace(stop[-1]) || stop[-1] == ','))
    --stop;
  return stop - p > 1 && stop[-1] == ']' ? stop : nullptr;
}

const char* endOfNumberArray(const char* p, const char* limit) {
  double ignored = 0;
  for (Index depth = 0; p != nullptr && p != limit;) {
    if (*p == '"' || *p == '{' || *p == '}') {
      p = parseSpecialString(p, limit, ignored);
      continue;
    }
    depth += (*p == '[' ? 1 : 0) - (*p == ']' ? 1 : 0);
    ++p;
    if (depth == 0)
      break;
  }
  return p;
}

TextChunk countChunk(const char* begin, const char* end) {
  TextChunk chunk{begin, end};
  // Counters of one byte let the compiler take a whole vector register of text at a time.
  constexpr Index block = 224;
  for (const char* p = begin; p < end; p += std::min<Index>(block, end - p)) {
    std::uint8_t numbers = 0;
    std::uint8_t opens = 0;
    std::uint8_t closes = 0;
    std::uint8_t reals = 0;
    const Index size = std::min<Index>(block, end - p);
    for (Index i = 0; i < size; ++i) {
      const std::uint8_t isInside = isInNumber(p[i]);
      numbers += isInside & (isInNumber(p[i - 1]) ^ 1);
      opens += p[i] == '[' ? 1 : 0;
      closes += p[i] == ']' ? 1 : 0;
      reals |= isInside & ((p[i] > '9') | (p[i] == '.') | (p[i] == '"'));
    }
    chunk.numbers += numbers;
    chunk.opens += opens;
    chunk.closes += closes;
    chunk.hasReals = chunk.hasReals || reals != 0;
  }
  return chunk;
}

std::vector<TextChunk> cutIntoChunks(const char* begin, const char* end) {
  constexpr Index size = 1 << 18;
  const char* first = skipSpace(begin, end);
  const bool hasRows = first != end && *first == '[';
  std::vector<TextChunk> chunks;
  for (const char* p = begin; p != end;) {
    // Cutting all at once would bring the whole file into memory.
    const Index done = sizeOf(chunks);
    for (; p != end && sizeOf(chunks) - done < Index{32} * threadCount(); p = chunks.back().end) {
      const char* cut = findByte(p + std::min<Index>(size, end - p), end, hasRows ? '[' : ',');
      chunks.push_back({p, hasRows || cut == end ? cut : cut + 1});
    }
    parallelFor(sizeOf(chunks) - done, 1, [&](Index i, Index) {
      chunks[done + i] = countChunk(chunks[done + i].begin, chunks[done + i].end);
    });
  }
  for (std::size_t i = 1; i < chunks.size(); ++i)
    chunks[i].first = chunks[i - 1].first + chunks[i - 1].numbers;
  return chunks;
}

} // namespace meshbridge::jmesh
