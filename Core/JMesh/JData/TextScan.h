#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Base/Text.h"

#include <vector>

/// Finds the extent of arrays in JSON text, and counts what is in them, without converting it.
namespace meshbridge::jmesh {

/// A run of whole elements of an array.
struct TextChunk {
  const char* begin;
  const char* end;
  Index first = 0; ///< how many numbers come before it
  Index numbers = 0;
  Index opens = 0;
  Index closes = 0;
  bool hasReals = false;
};

inline const char* skipSpace(const char* p, const char* end) {
  while (p != end && *p <= ' ' && isSpace(*p))
    ++p;
  return p;
}

/// What stands at `p`, for a message.
std::string wordAt(const char* p, const char* end);

/// Reads a quoted "_NaN_" or the like that is not a key. Returns its end, or null.
const char* parseSpecialString(const char* p, const char* end, double& value);

/// The end of the last ] before the next string or brace: the end of the array at `p`, if its
/// brackets balance. Null if something else comes last, and `limit` if the text ends first.
const char* endOfMemberArray(const char* p, const char* limit);

/// The end of the array at `p`. Null if it holds a string or an object, and `limit` if the text
/// ends first.
const char* endOfNumberArray(const char* p, const char* limit);

/// `begin` must follow a bracket, a comma or a space.
TextChunk countChunk(const char* begin, const char* end);

/// Cuts the inside of an array between its elements, and counts each part.
std::vector<TextChunk> cutIntoChunks(const char* begin, const char* end);

} // namespace meshbridge::jmesh
