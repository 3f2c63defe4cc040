#pragma once

#include "Core/Base/Buffer.h"

#include <memory>
#include <vector>

struct libdeflate_compressor;

namespace meshbridge::hdf5 {

/// HDF5's numbers for the filters that ChunkCodec knows.
enum class Filter : std::uint8_t { Deflate = 1, Shuffle = 2, Fletcher32 = 3, Szip = 4 };

struct Pipeline {
  std::vector<Filter> filters; ///< in the order of writing
  Index shuffleSize = 1;
};

/// Applies and undoes the filters of chunks without HDF5, so that each thread can have its own.
class ChunkCodec {
public:
  explicit ChunkCodec(Pipeline pipeline);

  /// Turns stored bytes into the chunk's `size` bytes. `skipped` has a bit for each filter that
  /// was not applied. Returns null, or what is wrong. With SZIP only the size is checked,
  /// and the bytes are of no use.
  const char* decode(Buffer<char>& bytes, Index size, unsigned skipped);
  void encode(Buffer<char>& bytes, int level);

private:
  bool inflate(Buffer<char>& bytes, Index largest);
  bool deflateQuickly(Buffer<char>& bytes);
  void deflate(Buffer<char>& bytes, int level);
  void shuffle(Buffer<char>& bytes, bool undo);

  Pipeline pipeline_;
  Buffer<char> scratch_;
  Buffer<char> workspace_;
  std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> deflater_;
};

} // namespace meshbridge::hdf5
