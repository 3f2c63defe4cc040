#include "Core/HDF5/Dataset.h"

#include "Core/IO/Numbers.h"
#include "Core/IO/Parallel.h"

#include <cstring>
#include <fmt/core.h>
#include <hdf5.h>

namespace meshbridge::hdf5 {
namespace {

/// Small enough to stay in the cache between reading and converting.
constexpr Index blockSize = 1 << 17;
constexpr Index taskSize = 1 << 19;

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

  /// Returns false if the chunk was never written.
  bool fetchChunk(const std::array<hsize_t, 2>& corner, std::uint32_t& skipped) {
    const std::lock_guard lock(library_);
    const Restraint restraint;
    hsize_t size = 0;
    if (H5Dget_chunk_storage_size(data_.id(), corner.data(), &size) < 0 || size == 0)
      return false;
    if (size > static_cast<hsize_t>(data_.file().input().size()))
      data_.fail(fmt::format("the chunk at row {} claims to be larger than the file", corner[0]));
    chunk_.resize(static_cast<Index>(size));
    data_.check(H5Dread_chunk(data_.id(), H5P_DEFAULT, corner.data(), &skipped, chunk_.data()));
    return true;
  }

  bool readChunks(Range rows, char* target) {
    const Index top = rows.first / data_.blockRows_ * data_.blockRows_;
    const Index rowSize = data_.rowSize();
    const Index chunkRowSize = data_.chunkColumns_ * data_.type_.size();
    for (Index left = 0; left < rowSize; left += chunkRowSize) {
      std::uint32_t skipped = 0;
      if (!fetchChunk({static_cast<hsize_t>(top), static_cast<hsize_t>(left / data_.type_.size())},
                      skipped))
        return false;
      data_.file().advance(chunk_.size());
      if (const char* fault = codec_.decode(chunk_, data_.blockRows_ * chunkRowSize, skipped))
        data_.fail(fmt::format("the chunk at row {} is damaged: {}", top, fault));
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

Dataset::Dataset(Object object) : Object(std::move(object)) {
  // This comes first, since even asking for the shape of a virtual dataset opens other files.
  const Handle settings(check(H5Dget_create_plist(id())));
  if (H5Pget_layout(settings.id()) == H5D_VIRTUAL)
    fail("this is a virtual dataset, and such datasets are not followed");
  if (H5Pget_external_count(settings.id()) != 0)
    fail("this keeps its data in another file, and external storage is not followed");

  const Handle stored(check(H5Dget_type(id())));
  type_ = classify(stored.id());
  if (type_.kind == ValueType::VariableText)
    type_ = {ValueType::Unsupported};
  memoryType_ = memoryTypeFor(stored.id());
  readShape();
  chooseRoute(settings.id(), H5Tequal(stored.id(), memoryType_.id()) > 0);
}

void Dataset::readShape() {
  const Handle space(check(H5Dget_space(id())));
  std::vector<hsize_t> shape(check(H5Sget_simple_extent_ndims(space.id())));
  check(H5Sget_simple_extent_dims(space.id(), shape.data(), nullptr));
  for (const hsize_t length : shape)
    shape_.push_back(static_cast<Index>(std::min<hsize_t>(length, INT64_MAX)));
  rows_ = shape.empty() ? (H5Sget_simple_extent_type(space.id()) == H5S_SCALAR ? 1 : 0) : shape_[0];
  width_ = type_.width;
  for (std::size_t axis = 1; axis < shape_.size(); ++axis)
    width_ = saturatedProduct(width_, shape_[axis]);
  // An empty table, too, must not claim more rows or columns than the file could fill.
  const Index values = saturatedProduct(std::max<Index>(rows_, 1), std::max<Index>(width_, 1));
  file().spend(path(), saturatedProduct(values, byteSize(type_.scalar)));
  blockRows_ = std::max<Index>(1, blockSize / std::max<Index>(rowSize(), 1));
}

void Dataset::chooseRoute(Id settings, bool isNative) {
  const H5D_layout_t layout = H5Pget_layout(settings);
  if (layout != H5D_CHUNKED) {
    const auto stored = static_cast<Index>(H5Dget_storage_size(id()));
    const Handle type(H5Dget_type(id()));
    const Index needed = saturatedProduct(rows_ * (width_ / type_.width),
                                          static_cast<Index>(H5Tget_size(type.id())));
    const haddr_t offset = H5Dget_offset(id());
    if (stored == 0 || needed == 0 || type_.kind == ValueType::Unsupported)
      return;
    const Index room = file().input().size() - needed;
    if (stored < needed || room < 0 ||
        (offset != HADDR_UNDEF && offset > static_cast<haddr_t>(room)))
      fail(fmt::format("this claims {} bytes of data, which the file does not hold", needed));
    if (isNative && offset != HADDR_UNDEF) {
      route_ = Route::Plain;
      offset_ = static_cast<Index>(offset);
    }
    return;
  }

  bool isKnown = isNative && rank() <= 2;
  for (int i = 0; i < H5Pget_nfilters(settings); ++i) {
    unsigned flags = 0;
    unsigned parameter = 0;
    std::size_t count = 1;
    const H5Z_filter_t filter =
        H5Pget_filter2(settings, i, &flags, &count, &parameter, 0, nullptr, nullptr);
    if (filter < H5Z_FILTER_DEFLATE || filter > H5Z_FILTER_SCALEOFFSET)
      fail(fmt::format("this needs the HDF5 filter plugin {}, and plugins are not loaded; "
                       "`h5repack -f GZIP=1` converts the file",
                       filter));
    isKnown = isKnown && filter <= H5Z_FILTER_FLETCHER32;
    pipeline_.filters.push_back(static_cast<Filter>(filter));
    if (filter == H5Z_FILTER_SHUFFLE)
      pipeline_.shuffleSize = parameter;
  }
  std::array<hsize_t, H5S_MAX_RANK> chunk{};
  if (check(H5Pget_chunk(settings, H5S_MAX_RANK, chunk.data())) != rank() || rank() == 0)
    fail("the file is damaged: the chunks do not fit the dataset");
  Index chunkSize = type_.size();
  for (int axis = 0; axis < rank(); ++axis)
    chunkSize = saturatedProduct(chunkSize, static_cast<Index>(chunk[axis]));
  if (chunkSize == 0)
    fail("the file is damaged: the chunks are empty");
  file().spend(path() + ", a chunk", chunkSize);
  const auto chunkRows = static_cast<Index>(chunk[0]);
  // HDF5 can be told to leave the chunks at the edges unfiltered.
  unsigned options = 0;
  H5Pget_chunk_opts(settings, &options);
  if (isKnown && options == 0) {
    route_ = Route::Chunks;
    blockRows_ = chunkRows;
    chunkColumns_ = rank() == 2 ? static_cast<Index>(chunk[1]) : 1;
  } else {
    blockRows_ = std::max<Index>(1, blockRows_ / chunkRows) * chunkRows;
  }
}

void Dataset::requireNumbers() const {
  if (type_.kind != ValueType::Number)
    fail("the values must be numbers");
}

void Dataset::requireIntegers() const {
  if (!type_.isInteger())
    fail("the values must be integers");
}

void Dataset::scan(Range rows, char* target, const Consumer& consume, const Wanted& wanted) const {
  if (type_.kind == ValueType::Unsupported)
    fail("the values are of a type that cannot be read");
  if (rows.size() <= 0 || width_ == 0)
    return;
  if (rows.first < 0 || rows.end > rows_)
    fail(fmt::format("row {} is needed, but there are only {}", rows.end - 1, rows_));
  const Index firstBlock = rows.first / blockRows_;
  const Index blocks = (rows.end - 1) / blockRows_ + 1 - firstBlock;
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

void Dataset::forBlocks(Range rows, const Consumer& consume, const Wanted& wanted) const {
  scan(rows, nullptr, consume, wanted);
}

void Dataset::readInto(Range rows, ScalarType scalar, char* target) const {
  if (scalar == type_.scalar) {
    scan(rows, target, {}, {});
    return;
  }
  forBlocks(rows, [&](Range part, const char* values) {
    convert(values, type_.scalar, target + (part.first - rows.first) * width_ * byteSize(scalar),
            scalar, part.size() * width_);
  });
}

Array Dataset::read(Range rows) const {
  Array values(type_.scalar, rows.size() * width_);
  readInto(rows, type_.scalar, values.bytes().data());
  return values;
}

Buffer<Index> Dataset::integers() const {
  if (rows_ == 0)
    return {};
  requireIntegers();
  Buffer<Index> values(rows_ * width_);
  // Unsigned values past the signed range come out negative, which no caller accepts.
  readInto({0, rows_}, type_.scalar == ScalarType::UInt64 ? ScalarType::UInt64 : ScalarType::Int64,
           reinterpret_cast<char*>(values.data()));
  return values;
}

void convert(const char* source, ScalarType from, char* target, ScalarType to, Index count) {
  if (from == to) {
    std::copy_n(source, count * byteSize(to), target);
    return;
  }
  Array values(from, count);
  std::copy_n(source, values.bytes().size(), values.bytes().data());
  values = values.converted(to);
  std::copy(values.bytes().begin(), values.bytes().end(), target);
}

} // namespace meshbridge::hdf5
