#include "Core/HDF5/Dataset.h"

#include "Core/Base/Limits.h"
#include "Core/Base/Numbers.h"

#include <fmt/core.h>
#include <hdf5.h>

namespace meshbridge::hdf5 {
namespace {

/// Small enough to stay in the cache between reading and converting.
constexpr Index blockSize = 1 << 17;

/// What a byte that was never written, and a chunk, count for in the file's budget. Both take next
/// to no room in a file, but memory and time to read.
constexpr Index unwrittenCost = 32;
constexpr Index chunkCost = 4096;

} // namespace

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
  const bool isNative = H5Tequal(stored.id(), memoryType_.id()) > 0;
  const auto valueSize = static_cast<Index>(H5Tget_size(stored.id()));
  if (H5Pget_layout(settings.id()) == H5D_CHUNKED)
    openChunked(settings.id(), valueSize, isNative);
  else
    openContiguous(valueSize, isNative);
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
  const Index size = saturatedProduct(values, byteSize(type_.scalar));
  file().spend(path(), size);
  const auto stored = static_cast<Index>(H5Dget_storage_size(id()));
  const Index unwritten = size - std::min(size, saturatedProduct(stored, limits::expansionRatio));
  file().spend(path() + ", which is mostly unwritten", unwrittenCost * unwritten);
  blockRows_ = std::max<Index>(1, blockSize / std::max<Index>(rowSize(), 1));
}

void Dataset::openContiguous(Index valueSize, bool isNative) {
  const auto stored = static_cast<Index>(H5Dget_storage_size(id()));
  const Index needed = saturatedProduct(rows_ * (width_ / type_.width), valueSize);
  const haddr_t offset = H5Dget_offset(id());
  if (stored == 0 || needed == 0 || type_.kind == ValueType::Unsupported)
    return;
  const Index room = file().input().size() - needed;
  if (stored < needed || room < 0 || (offset != HADDR_UNDEF && offset > static_cast<haddr_t>(room)))
    fail(fmt::format("this claims {} bytes of data, which the file does not hold", needed));
  if (isNative && offset != HADDR_UNDEF) {
    route_ = Route::Plain;
    offset_ = static_cast<Index>(offset);
  }
}

void Dataset::readFilters(Id settings) {
  for (int i = 0; i < H5Pget_nfilters(settings); ++i) {
    unsigned flags = 0;
    unsigned parameter = 0;
    std::size_t count = 1;
    const H5Z_filter_t filter =
        H5Pget_filter2(settings, i, &flags, &count, &parameter, 0, nullptr, nullptr);
    // HDF5's own N-bit and scale-offset filters trust their input, and cannot be checked for it.
    if (filter < H5Z_FILTER_DEFLATE || filter > H5Z_FILTER_SZIP)
      fail(fmt::format("this needs the HDF5 filter {}, but only deflate, SZIP, shuffle and "
                       "Fletcher32 are read; `h5repack -f GZIP=1` converts the file",
                       filter));
    pipeline_.filters.push_back(static_cast<Filter>(filter));
    if (filter == H5Z_FILTER_SHUFFLE)
      pipeline_.shuffleSize = parameter;
  }
  unsigned options = 0;
  H5Pget_chunk_opts(settings, &options);
  hasPlainEdges_ = (options & H5D_CHUNK_DONT_FILTER_PARTIAL_CHUNKS) != 0;
}

void Dataset::openChunked(Id settings, Index valueSize, bool isNative) {
  readFilters(settings);
  std::array<hsize_t, H5S_MAX_RANK> chunk{};
  if (check(H5Pget_chunk(settings, H5S_MAX_RANK, chunk.data())) != rank() || rank() == 0 ||
      std::count(chunk.begin(), chunk.begin() + rank(), 0) > 0 || valueSize == 0)
    fail("the file is damaged: the chunks do not fit the dataset");
  chunk_.assign(chunk.begin(), chunk.begin() + rank());
  chunkSize_ = valueSize;
  Index chunks = 1;
  for (int axis = 0; axis < rank(); ++axis) {
    chunkSize_ = saturatedProduct(chunkSize_, chunk_[axis]);
    chunks = saturatedProduct(chunks, (shape_[axis] - 1) / chunk_[axis] + 1);
  }
  file().spend(path() + ", a chunk", chunkSize_);
  file().spend(path() + ", its chunks", saturatedProduct(chunks, chunkCost));
  const std::vector<Filter>& filters = pipeline_.filters;
  if (isNative && rank() <= 2 && std::count(filters.begin(), filters.end(), Filter::Szip) == 0)
    route_ = Route::Chunks;
  blockRows_ =
      chunk_[0] * (route_ == Route::Chunks ? 1 : std::max<Index>(1, blockRows_ / chunk_[0]));
}

void Dataset::requireNumbers() const {
  if (type_.kind != ValueType::Number)
    fail("the values must be numbers");
}

void Dataset::requireIntegers() const {
  if (!type_.isInteger())
    fail("the values must be integers");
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

void Dataset::readInto(const Choice& rows, ScalarType scalar, char* target) const {
  if (rows.size() == rows.hull().size())
    return readInto(rows.hull(), scalar, target);
  const auto consume = [&](Range block, const char* values) {
    rows.forEach(block, [&](Range chosen, Index place) {
      convert(values + (chosen.first - block.first) * rowSize(), type_.scalar,
              target + place * width_ * byteSize(scalar), scalar, chosen.size() * width_);
    });
  };
  forBlocks(rows.hull(), consume, [&](Range block) { return rows.countIn(block) > 0; });
}

Array Dataset::read(const Choice& rows) const {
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
