#include "Core/IO/Gzip.h"

#include "Core/Base/Error.h"

#include <fmt/core.h>
#include <isa-l/igzip_lib.h>
#include <memory>

namespace meshbridge {
namespace {

enum class Outcome : std::uint8_t { Whole, Full, CutShort, Damaged };

/// Expands the member that `packed` starts with, and moves past it. Stops at `most` bytes in all.
Outcome expandMember(std::string_view& packed, Index most, inflate_state& state,
                     Buffer<char>& out) {
  constexpr Index stretch = 1 << 20;
  isal_inflate_init(&state);
  state.crc_flag = ISAL_GZIP;
  while (state.block_state != ISAL_BLOCK_FINISH) {
    const Index size = out.size();
    if (size >= most)
      return Outcome::Full;
    const Index offered = std::min(sizeOf(packed), stretch);
    out.resize(std::min(size + stretch, most));
    state.next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(packed.data()));
    state.avail_in = static_cast<std::uint32_t>(offered);
    state.next_out = reinterpret_cast<std::uint8_t*>(out.data() + size);
    state.avail_out = static_cast<std::uint32_t>(out.size() - size);
    const int status = isal_inflate(&state);
    out.resize(out.size() - state.avail_out);
    if (status != ISAL_DECOMP_OK || state.avail_in > offered)
      return Outcome::Damaged;
    packed.remove_prefix(offered - state.avail_in);
    if (state.block_state != ISAL_BLOCK_FINISH && out.size() == size && state.avail_in == offered)
      return packed.empty() ? Outcome::CutShort : Outcome::Damaged;
  }
  return Outcome::Whole;
}

/// Tapes and some archivers pad a file with zeros.
Outcome expandMembers(std::string_view& packed, Index most, Buffer<char>& out) {
  const auto state = std::make_unique<inflate_state>();
  while (isGzip(packed))
    if (const Outcome outcome = expandMember(packed, most, *state, out); outcome != Outcome::Whole)
      return outcome;
  return packed.find_first_not_of('\0') == std::string_view::npos ? Outcome::Whole
                                                                  : Outcome::Damaged;
}

} // namespace

Buffer<char> gunzip(std::string_view packed, Index limit, const std::string& path) {
  Buffer<char> out;
  std::string_view left = packed;
  const Outcome outcome = expandMembers(left, limit + 1, out);
  if (out.size() > limit)
    throw Error(path,
                fmt::format("the gzip data expand to more than the limit of {} bytes", limit));
  if (outcome != Outcome::Whole)
    throw Error(path, fmt::format("byte {}", packed.size() - left.size()),
                outcome == Outcome::CutShort ? "the file ends within its gzip data"
                                             : "the gzip data are damaged");
  return out;
}

std::string gunzipHead(std::string_view packed, Index count) {
  Buffer<char> out;
  expandMembers(packed, count, out);
  return {out.begin(), out.end()};
}

} // namespace meshbridge
