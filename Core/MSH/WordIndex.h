#pragma once

#include "Core/Base/Buffer.h"

namespace meshbridge::msh {

inline bool isBlank(char c) {
  return static_cast<unsigned char>(c) <= ' ';
}

/// Counts the words of a text, so that one can step over millions without parsing them. This is
/// what lets several threads, or ranks, start in the middle of a section.
class WordIndex {
public:
  /// `begin` must be a blank, or the end.
  WordIndex(const char* begin, const char* end);

  /// The end of the `count`th word after `position`, which is not inside a word. Null if there
  /// are too few.
  const char* skip(const char* position, Index count) const;

private:
  const char* begin_;
  const char* end_;
  /// The words that start before each page.
  Buffer<Index> before_;
};

/// As WordIndex::skip, in time proportional to the distance.
const char* skipWords(const char* position, const char* end, Index count);

} // namespace meshbridge::msh
