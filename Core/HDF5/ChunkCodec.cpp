#include "Core/HDF5/ChunkCodec.h"

#include "Core/Base/ByteOrder.h"

#include <array>
#include <isa-l/igzip_lib.h>
#include <libdeflate.h>
#include <new>

namespace meshbridge::hdf5 {
namespace {

constexpr Index checksumSize = 4;

/// Fletcher's two sums over big-endian 16-bit words, as HDF5 combines them.
std::uint32_t fletcher32(const char* bytes, Index size) {
  constexpr std::uint64_t modulus = 65535;
  constexpr Index lanes = 16;
  constexpr Index stride = 2 * lanes;
  std::uint64_t sum = 0;
  std::uint64_t sumOfSums = 0;
  bool isZero = true;
  Index at = 0;
  // Independent lanes vectorise; 256 rounds cannot overflow them.
  while (size - at >= stride) {
    const Index rounds = std::min<Index>(256, (size - at) / stride);
    std::array<std::uint32_t, lanes> first{};
    std::array<std::uint32_t, lanes> second{};
    for (Index round = 0; round < rounds; ++round, at += stride)
#pragma GCC unroll 1
      for (Index lane = 0; lane < lanes; ++lane) {
        first[lane] += load<std::uint16_t>(bytes + at + 2 * lane, std::endian::little);
        second[lane] += first[lane];
      }
    sumOfSums += sum * lanes * rounds;
    for (Index lane = 0; lane < lanes; ++lane) {
      sum += first[lane];
      sumOfSums += std::uint64_t{second[lane]} * lanes - std::uint64_t{first[lane]} * lane;
    }
    isZero = isZero && sum == 0;
    sum %= modulus;
    sumOfSums %= modulus;
  }
  for (; at < size; at += 2) {
    sum += at + 1 < size ? load<std::uint16_t>(bytes + at, std::endian::little)
                         : load<std::uint8_t>(bytes + at);
    sumOfSums += sum;
  }
  if (isZero && sum == 0)
    return 0;
  // Modulo 65535, swapping the bytes of a word multiplies it by 256. HDF5 writes 0 as 65535.
  const auto finish = [](std::uint64_t value) { return (value * 256 + modulus - 1) % modulus + 1; };
  return static_cast<std::uint32_t>(finish(sumOfSums) << 16 | finish(sum));
}

bool removeChecksum(Buffer<char>& bytes) {
  if (bytes.size() < checksumSize)
    return false;
  const auto stored = load<std::uint32_t>(bytes.end() - checksumSize, std::endian::little);
  bytes.resize(bytes.size() - checksumSize);
  const std::uint32_t sum = fletcher32(bytes.data(), bytes.size());
  // HDF5 before 1.6.3 swapped the bytes of each half.
  return stored == sum || stored == std::rotl(byteSwapped(sum), 16);
}

/// `Size` is a number or, so that the loop vectorises, an integral_constant.
template <class Size>
void interleave(const char* __restrict planes, char* __restrict values, Index count, Size size) {
  for (Index i = 0; i < count; ++i)
    for (Index byte = 0; byte < size; ++byte)
      values[i * size + byte] = planes[byte * count + i];
}

/// The reverse. It goes by blocks, as the compiler cannot tell that planes do not overlap.
template <class Size>
void separate(const char* __restrict values, char* __restrict planes, Index count, Size size) {
  constexpr Index block = 64;
  Index done = 0;
  for (; done + block <= count; done += block) {
    std::array<std::array<char, block>, Size::value> parts;
    for (Index i = 0; i < block; ++i)
      for (Index byte = 0; byte < size; ++byte)
        parts[byte][i] = values[(done + i) * size + byte];
    for (Index byte = 0; byte < size; ++byte)
      std::memcpy(planes + byte * count + done, parts[byte].data(), block);
  }
  for (; done < count; ++done)
    for (Index byte = 0; byte < size; ++byte)
      planes[byte * count + done] = values[done * size + byte];
}

} // namespace

ChunkCodec::ChunkCodec(Pipeline pipeline)
    : pipeline_(std::move(pipeline)), deflater_(nullptr, libdeflate_free_compressor) {}

const char* ChunkCodec::decode(Buffer<char>& bytes, Index size, unsigned skipped) {
  for (Index i = sizeOf(pipeline_.filters) - 1; i >= 0; --i) {
    const Filter filter = pipeline_.filters[i];
    if ((skipped >> i & 1) != 0)
      continue;
    if (filter == Filter::Szip) {
      // The stream starts with the size that it expands to.
      const Index stated =
          bytes.size() < 4 ? 0 : load<std::uint32_t>(bytes.data(), std::endian::little);
      for (Index earlier = 0; earlier < i; ++earlier)
        if (pipeline_.filters[earlier] == Filter::Fletcher32 && (skipped >> earlier & 1) == 0)
          size += checksumSize;
      return stated == size ? nullptr : "it has the wrong size";
    }
    if (filter == Filter::Shuffle)
      shuffle(bytes, true);
    // Earlier filters may have made the chunk a little larger.
    if (filter == Filter::Deflate && !inflate(bytes, size + i * (size / 256 + 64)))
      return "its compressed data is invalid";
    if (filter == Filter::Fletcher32 && !removeChecksum(bytes))
      return "its checksum is wrong";
  }
  return bytes.size() == size ? nullptr : "it has the wrong size";
}

void ChunkCodec::encode(Buffer<char>& bytes, int level) {
  for (const Filter filter : pipeline_.filters) {
    if (filter == Filter::Shuffle)
      shuffle(bytes, false);
    if (filter == Filter::Deflate)
      deflate(bytes, level);
    if (filter == Filter::Fletcher32) {
      const std::uint32_t sum = fletcher32(bytes.data(), bytes.size());
      bytes.resize(bytes.size() + checksumSize);
      store(bytes.end() - checksumSize, sum, std::endian::little);
    }
  }
}

// Shuffled numbers are full of short repeats, on which ISA-L has twice the speed of libdeflate.
bool ChunkCodec::inflate(Buffer<char>& bytes, Index largest) {
  if (bytes.size() > UINT32_MAX)
    return false;
  scratch_.resize(std::min<Index>(largest, UINT32_MAX));
  const auto state = std::make_unique_for_overwrite<inflate_state>();
  isal_inflate_init(state.get());
  state->crc_flag = ISAL_ZLIB;
  state->next_in = reinterpret_cast<std::uint8_t*>(bytes.data());
  state->avail_in = static_cast<std::uint32_t>(bytes.size());
  state->next_out = reinterpret_cast<std::uint8_t*>(scratch_.data());
  state->avail_out = static_cast<std::uint32_t>(scratch_.size());
  if (isal_inflate_stateless(state.get()) != ISAL_DECOMP_OK)
    return false;
  scratch_.resize(state->total_out);
  bytes.swap(scratch_);
  return true;
}

// ISA-L has a few times the speed of libdeflate's quickest level.
bool ChunkCodec::deflateQuickly(Buffer<char>& bytes) {
  if (bytes.size() > INT32_MAX)
    return false;
  workspace_.resize(ISAL_DEF_LVL1_DEFAULT);
  scratch_.resize(bytes.size() + bytes.size() / 256 + 1024);
  const auto stream = std::make_unique_for_overwrite<isal_zstream>();
  isal_deflate_stateless_init(stream.get());
  stream->gzip_flag = IGZIP_ZLIB;
  stream->end_of_stream = 1;
  stream->level = 1;
  stream->level_buf = reinterpret_cast<std::uint8_t*>(workspace_.data());
  stream->level_buf_size = static_cast<std::uint32_t>(workspace_.size());
  stream->next_in = reinterpret_cast<std::uint8_t*>(bytes.data());
  stream->avail_in = static_cast<std::uint32_t>(bytes.size());
  stream->next_out = reinterpret_cast<std::uint8_t*>(scratch_.data());
  stream->avail_out = static_cast<std::uint32_t>(scratch_.size());
  if (isal_deflate_stateless(stream.get()) != COMP_OK)
    return false;
  scratch_.resize(stream->total_out);
  bytes.swap(scratch_);
  return true;
}

void ChunkCodec::deflate(Buffer<char>& bytes, int level) {
  if (level == 1 && deflateQuickly(bytes))
    return;
  if (!deflater_)
    deflater_.reset(libdeflate_alloc_compressor(level));
  if (!deflater_)
    throw std::bad_alloc();
  scratch_.resize(
      static_cast<Index>(libdeflate_zlib_compress_bound(deflater_.get(), bytes.size())));
  scratch_.resize(static_cast<Index>(libdeflate_zlib_compress(
      deflater_.get(), bytes.data(), bytes.size(), scratch_.data(), scratch_.size())));
  bytes.swap(scratch_);
}

void ChunkCodec::shuffle(Buffer<char>& bytes, bool undo) {
  const Index size = pipeline_.shuffleSize;
  if (size < 2 || bytes.size() < size)
    return;
  const Index count = bytes.size() / size;
  scratch_.resize(bytes.size());
  if (!undo && size == 8)
    separate(bytes.data(), scratch_.data(), count, std::integral_constant<Index, 8>());
  else if (!undo && size == 4)
    separate(bytes.data(), scratch_.data(), count, std::integral_constant<Index, 4>());
  else if (!undo)
    interleave(bytes.data(), scratch_.data(), size, count);
  else if (size == 8)
    interleave(bytes.data(), scratch_.data(), count, std::integral_constant<Index, 8>());
  else if (size == 4)
    interleave(bytes.data(), scratch_.data(), count, std::integral_constant<Index, 4>());
  else
    interleave(bytes.data(), scratch_.data(), count, size);
  std::copy(bytes.begin() + count * size, bytes.end(), scratch_.begin() + count * size);
  bytes.swap(scratch_);
}

} // namespace meshbridge::hdf5
