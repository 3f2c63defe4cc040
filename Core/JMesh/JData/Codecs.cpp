#include "Core/JMesh/JData/Codecs.h"

#include "Core/Base/Text.h"
#include "Core/JMesh/JData/Base64.h"

#include <array>
#include <climits>
#include <libdeflate.h>
#include <lz4.h>
#include <lz4frame.h>
#include <lzma.h>
#include <memory>
#include <zstd.h>

namespace meshbridge::jmesh {
namespace {

template <class T, class Free>
std::unique_ptr<T, Free> own(T* handle, Free free) {
  if (handle == nullptr)
    throw std::bad_alloc();
  return {handle, free};
}

/// The bytes that one member of a compressed stream takes, and those that it gives.
struct Member {
  std::size_t packed = 0; ///< 0 if it is damaged, or gives more than there is room for
  std::size_t expanded = 0;
};

/// Parallel compressors cut their input into parts, and join the complete streams of these.
template <Member expandMember(std::string_view, std::span<char>)>
bool expandMembers(std::string_view packed, std::span<char> out) {
  const std::string_view magic = packed.substr(0, 2);
  do {
    // Some decoders need room even for a member that is empty.
    std::array<char, 1> spare{};
    const Member member = expandMember(packed, out.empty() ? spare : out);
    if (member.packed == 0 || member.expanded > out.size())
      return false;
    packed.remove_prefix(member.packed);
    out = out.subspan(member.expanded);
  } while (!out.empty() || packed.starts_with(magic));
  return true;
}

/// Producers mix up zlib and gzip, so the data decide.
Member expandDeflate(std::string_view packed, std::span<char> out) {
  const auto decoder = own(libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
  const auto expand = packed.starts_with("\x1F\x8B") ? libdeflate_gzip_decompress_ex
                                                     : libdeflate_zlib_decompress_ex;
  Member member;
  const libdeflate_result result = expand(decoder.get(), packed.data(), packed.size(), out.data(),
                                          out.size(), &member.packed, &member.expanded);
  return result == LIBDEFLATE_SUCCESS ? member : Member();
}

template <auto deflate>
Buffer<char> compressDeflate(std::string_view bytes) {
  const auto encoder = own(libdeflate_alloc_compressor(6), libdeflate_free_compressor);
  Buffer<char> out(static_cast<Index>(libdeflate_gzip_compress_bound(encoder.get(), bytes.size())));
  out.resize(deflate(encoder.get(), bytes.data(), bytes.size(), out.data(), out.size()));
  return out;
}

/// Runs an initialised stream to its end.
Member runLzma(lzma_stream& stream, std::string_view in, std::span<char> out) {
  stream.next_in = reinterpret_cast<const std::uint8_t*>(in.data());
  stream.avail_in = in.size();
  stream.next_out = reinterpret_cast<std::uint8_t*>(out.data());
  stream.avail_out = out.size();
  lzma_ret status = LZMA_OK;
  while (status == LZMA_OK)
    status = lzma_code(&stream, LZMA_FINISH);
  const Member member{stream.total_in, stream.total_out};
  lzma_end(&stream);
  if (status == LZMA_MEM_ERROR)
    throw std::bad_alloc();
  return status == LZMA_STREAM_END ? member : Member();
}

Member expandLzma(std::string_view packed, std::span<char> out) {
  constexpr std::uint64_t dictionaryLimit = 600 << 20;
  // The automatic decoder knows xz and lzip, but is fussy about the header of plain LZMA.
  const bool hasMagic = packed.starts_with("LZIP") || packed.starts_with("\xFD\x37zXZ");
  lzma_stream stream = LZMA_STREAM_INIT;
  if ((hasMagic ? lzma_auto_decoder(&stream, dictionaryLimit, 0)
                : lzma_alone_decoder(&stream, dictionaryLimit)) != LZMA_OK)
    throw std::bad_alloc();
  return runLzma(stream, packed, out);
}

Buffer<char> compressLzma(std::string_view bytes) {
  Buffer<char> out(sizeOf(bytes) + sizeOf(bytes) / 3 + 256);
  lzma_options_lzma options{};
  lzma_lzma_preset(&options, 2);
  lzma_stream stream = LZMA_STREAM_INIT;
  if (lzma_alone_encoder(&stream, &options) != LZMA_OK)
    throw std::bad_alloc();
  out.resize(static_cast<Index>(runLzma(stream, bytes, out).expanded));
  return out;
}

Member expandLz4Frame(std::string_view packed, std::span<char> out) {
  LZ4F_dctx* handle = nullptr;
  LZ4F_createDecompressionContext(&handle, LZ4F_VERSION);
  const auto decoder = own(handle, LZ4F_freeDecompressionContext);
  Member member{packed.size(), out.size()};
  const std::size_t missing =
      LZ4F_decompress(handle, out.data(), &member.expanded, packed.data(), &member.packed, nullptr);
  return missing == 0 ? member : Member();
}

bool expandLz4(std::string_view packed, std::span<char> out) {
  if (packed.starts_with("\x04\x22\x4D\x18"))
    return expandMembers<expandLz4Frame>(packed, out);
  return packed.size() <= INT_MAX && out.size() <= INT_MAX &&
         LZ4_decompress_safe(packed.data(), out.data(), static_cast<int>(packed.size()),
                             static_cast<int>(out.size())) == sizeOf(out);
}

Buffer<char> compressLz4(std::string_view bytes) {
  if (bytes.size() > LZ4_MAX_INPUT_SIZE)
    return {};
  const int size = static_cast<int>(bytes.size());
  Buffer<char> out(LZ4_compressBound(size));
  out.resize(LZ4_compress_default(bytes.data(), out.data(), size, static_cast<int>(out.size())));
  return out;
}

bool expandZstd(std::string_view packed, std::span<char> out) {
  return ZSTD_decompress(out.data(), out.size(), packed.data(), packed.size()) == out.size();
}

Buffer<char> compressZstd(std::string_view bytes) {
  Buffer<char> out(static_cast<Index>(ZSTD_compressBound(bytes.size())));
  const std::size_t size =
      ZSTD_compress(out.data(), out.size(), bytes.data(), bytes.size(), ZSTD_CLEVEL_DEFAULT);
  out.resize(ZSTD_isError(size) != 0 ? 0 : static_cast<Index>(size));
  return out;
}

/// Producers disagree on how often such data are encoded.
bool expandBase64(std::string_view packed, std::span<char> out) {
  std::optional<Buffer<char>> decoded;
  for (int round = 0; round < 2 && packed.size() > out.size(); ++round) {
    decoded = decodeBase64(packed);
    if (!decoded)
      return false;
    packed = {decoded->begin(), decoded->end()};
  }
  if (packed.size() == out.size())
    std::copy(packed.begin(), packed.end(), out.begin());
  return packed.size() == out.size();
}

constexpr auto table = std::to_array<Codec>({
    {"zlib", expandMembers<expandDeflate>, compressDeflate<libdeflate_zlib_compress>},
    {"gzip", expandMembers<expandDeflate>, compressDeflate<libdeflate_gzip_compress>},
    {"lzma", expandMembers<expandLzma>, compressLzma},
    {"lzip", expandMembers<expandLzma>, nullptr},
    {"lz4", expandLz4, compressLz4},
    {"lz4hc", expandLz4, nullptr},
    {"zstd", expandZstd, compressZstd},
    {"base64", expandBase64, nullptr},
});

} // namespace

std::span<const Codec> codecs() {
  return table;
}

const Codec* codecNamed(std::string_view name) {
  const std::string wanted = lowerCase(name);
  for (const Codec& codec : table)
    if (codec.name == wanted)
      return &codec;
  return nullptr;
}

} // namespace meshbridge::jmesh
