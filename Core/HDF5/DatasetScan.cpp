// Reads the blocks of a dataset on all threads.

#include "Core/Base/Numbers.h"
#include "Core/Base/Parallel.h"
#include "Core/HDF5/Dataset.h"

#include <cstring>
#include <fmt/core.h>
#include <hdf5.h>

namespace meshbridge::hdf5 {
namespace {

herr_t readStoredChunk(hid_t data, const hsize_t* corner, std::uint32_t& skipped,
                       Buffer<char>& chunk) {
#if H5_VERSION_GE(2, 0, 0)
  auto size = static_cast<std::size_t>(chunk.size());
  return H5Dread_chunk2(data, H5P_DEFAULT, corner, &skipped, chunk.data(), &size);
#else
  return H5Dread_chunk(data, H5P_DEFAULT, corner, &skipped, chunk.data());
#endif
}

} // namespace

/// What one thread needs to read blocks. `library` serialises the calls to HDF5.
class Dataset::BlockReader {
public:
  BlockReader(const Dataset& data, std::mutex& library)
      : data_(data), library_(library), codec_(data.pipeline_) {}

  /// Returns the values of rows within one block: at `target` if that is not null.
  const char* read(Range rows, char* target) {
    const Index size = rows.size() * data_.rowSize();
    if (target == nullptr) {
      block_.resize(size);
      target = block_.data();
    }
    if (data_.route_ == Route::Plain) {
      data_.file().input().read(data_.offset_ + rows.first * data_.rowSize(), target, size);
      data_.file().advance(size);
    } else if (data_.route_ == Route::Library || !readChunks(rows, target)) {
      checkChunks(rows);
      readThroughLibrary(rows, target);
      data_.file().advance(0);
    }
    return target;
  }

private:
  void readThroughLibrary(Range rows, char* target) {
    const std::lock_guard lock(library_);
    const Restraint restraint;
    std::vector<hsize_t> start(data_.shape_.size());
    std::vector<hsize_t> count(data_.shape_.begin(), data_.shape_.end());
    const Handle stored(data_.check(H5Dget_space(data_.id())));
    if (!count.empty()) {
      start[0] = rows.first;
      count[0] = rows.size();
      H5Sselect_hyperslab(stored.id(), H5S_SELECT_SET, start.data(), nullptr, count.data(),
                          nullptr);
    }
    const Handle memory(H5Screate_simple(data_.rank(), count.data(), nullptr));
    // HDF5 may leave the place of data that was never written as it is.
    std::fill_n(target, rows.size() * data_.rowSize(), 0);
    data_.check(
        H5Dread(data_.id(), data_.memoryType_.id(), memory.id(), stored.id(), H5P_DEFAULT, target));
  }

  /// Puts the chunk at `corner` in chunk_, decoded. Returns false if it was never written.
  bool loadChunk(const std::vector<hsize_t>& corner) {
    std::uint32_t skipped = 0;
    {
      const std::lock_guard lock(library_);
      const Restraint restraint;
      hsize_t size = 0;
      if (H5Dget_chunk_storage_size(data_.id(), corner.data(), &size) < 0 || size == 0)
        return false;
      if (size > static_cast<hsize_t>(data_.file().input().size()))
        data_.fail(fmt::format("the chunk at row {} claims to be larger than the file", corner[0]));
      chunk_.resize(static_cast<Index>(size));
      data_.check(readStoredChunk(data_.id(), corner.data(), skipped, chunk_));
    }
    for (int axis = 0; data_.hasPlainEdges_ && axis < data_.rank(); ++axis)
      if (static_cast<Index>(corner[axis]) + data_.chunk_[axis] > data_.shape_[axis])
        skipped = ~0U;
    data_.file().advance(chunk_.size());
    if (const char* fault = codec_.decode(chunk_, data_.chunkSize_, skipped))
      data_.fail(fmt::format("the chunk at row {} is damaged: {}", corner[0], fault));
    return true;
  }

  /// HDF5 would read past the end of a chunk that is shorter than it should be.
  void checkChunks(Range rows) {
    if (data_.chunk_.empty())
      return;
    std::vector<hsize_t> corner(data_.chunk_.size());
    corner[0] = rows.first / data_.chunk_[0] * data_.chunk_[0];
    while (static_cast<Index>(corner[0]) < rows.end) {
      loadChunk(corner);
      int axis = data_.rank() - 1;
      while (static_cast<Index>(corner[axis] += data_.chunk_[axis]) >= data_.shape_[axis] &&
             axis > 0)
        corner[axis--] = 0;
    }
  }

  bool readChunks(Range rows, char* target) {
    const Index top = rows.first / data_.blockRows_ * data_.blockRows_;
    const Index rowSize = data_.rowSize();
    const Index chunkRowSize = data_.chunkSize_ / data_.blockRows_;
    for (Index left = 0; left < rowSize; left += chunkRowSize) {
      if (!loadChunk({static_cast<hsize_t>(top), static_cast<hsize_t>(left / data_.type_.size())}))
        return false;
      const char* source = chunk_.data() + (rows.first - top) * chunkRowSize;
      const Index used = std::min(chunkRowSize, rowSize - left);
      const auto copyRows = [&](auto size) {
        for (Index row = 0; row < rows.size(); ++row)
          std::memcpy(target + row * rowSize + left, source + row * chunkRowSize, size);
      };
      if (chunkRowSize == rowSize)
        std::memcpy(target, source, rows.size() * rowSize);
      else if (used == 8)
        copyRows(std::integral_constant<std::size_t, 8>());
      else
        copyRows(used);
    }
    return true;
  }

  const Dataset& data_;
  std::mutex& library_;
  ChunkCodec codec_;
  Buffer<char> chunk_;
  Buffer<char> block_;
};

void Dataset::scan(Range rows, char* target, const Consumer& consume, const Wanted& wanted) const {
  if (type_.kind == ValueType::Unsupported)
    fail("the values are of a type that cannot be read");
  if (rows.size() <= 0 || width_ == 0)
    return;
  if (rows.first < 0 || rows.end > rows_)
    fail(fmt::format("row {} is needed, but there are only {}", rows.end - 1, rows_));
  const Index firstBlock = rows.first / blockRows_;
  const Index blocks = (rows.end - 1) / blockRows_ + 1 - firstBlock;
  constexpr Index taskSize = 1 << 19;
  std::mutex library;
  parallelFor(blocks, taskSize / saturatedProduct(blockRows_, rowSize()),
              [&](Index from, Index to) {
                BlockReader reader(*this, library);
                for (Index block = firstBlock + from; block < firstBlock + to; ++block) {
                  const Range part{std::max(rows.first, block * blockRows_),
                                   std::min(rows.end, (block + 1) * blockRows_)};
                  if (wanted && !wanted(part))
                    continue;
                  char* place =
                      target == nullptr ? nullptr : target + (part.first - rows.first) * rowSize();
                  const char* values = reader.read(part, place);
                  if (consume)
                    consume(part, values);
                }
              });
}

} // namespace meshbridge::hdf5
