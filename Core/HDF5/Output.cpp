#include "Core/HDF5/Output.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/HDF5/ChunkCodec.h"
#include "Core/IO/OutputFile.h"

#include <ctime>
#include <fmt/chrono.h>
#include <hdf5.h>

namespace meshbridge::hdf5 {
namespace {

constexpr Index chunkSize = 1 << 16;
constexpr Index batchSize = 1 << 22;

Handle makeSpace(Shape shape, Index rows) {
  const std::array<hsize_t, 2> size{static_cast<hsize_t>(rows),
                                    static_cast<hsize_t>(shape.columns)};
  const std::array<hsize_t, 2> largest{shape.canGrow ? H5S_UNLIMITED : size[0], size[1]};
  return Handle(H5Screate_simple(shape.columns > 0 ? 2 : 1, size.data(), largest.data()));
}

Index rowSizeOf(const Datatype& type, Shape shape) {
  return type.value.size() * std::max<Index>(shape.columns, 1);
}

/// Has HDF5 keep the file in `image`, and leave it there on closing.
H5FD_file_image_callbacks_t callbacksFor(Output::Image& image) {
  H5FD_file_image_callbacks_t callbacks{};
  callbacks.image_realloc = [](void*, std::size_t size, H5FD_file_image_op_t, void* data) -> void* {
    auto& kept = *static_cast<Output::Image*>(data);
    void* grown = std::realloc(kept.bytes, std::max<std::size_t>(size, 1));
    if (grown != nullptr)
      kept = {static_cast<char*>(grown), size};
    return grown;
  };
  callbacks.image_free = [](void*, H5FD_file_image_op_t, void*) -> herr_t { return 0; };
  callbacks.udata_copy = [](void* data) { return data; };
  callbacks.udata_free = [](void*) -> herr_t { return 0; };
  callbacks.udata = &image;
  return callbacks;
}

} // namespace

Node::Node(Output& output, Id id) : output_(&output), handle_(id) {
  check(id);
}

Id Node::check(Id result) const {
  if (result < 0)
    throw Error(output_->target_, "HDF5 cannot write the file: " + lastError());
  return result;
}

Node Node::group(const std::string& name) const {
  return {*output_, H5Gcreate2(handle_.id(), name.c_str(), H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT)};
}

Node Node::dataset(const std::string& name, const Datatype& type, Shape shape,
                   const Producer& produce) const {
  const Index rowSize = rowSizeOf(type, shape);
  const bool isChunked = shape.canGrow || (output_->level_ > 0 && shape.rows > 0);
  const Index chunkRows =
      std::max<Index>(1, std::min(chunkSize / rowSize, shape.rows > 0 ? shape.rows : chunkSize));
  const Handle settings(H5Pcreate(H5P_DATASET_CREATE));
  if (isChunked) {
    const std::array<hsize_t, 2> chunk{static_cast<hsize_t>(chunkRows),
                                       static_cast<hsize_t>(shape.columns)};
    check(H5Pset_chunk(settings.id(), shape.columns > 0 ? 2 : 1, chunk.data()));
  }
  if (isChunked && output_->level_ > 0) {
    check(H5Pset_fletcher32(settings.id()));
    check(H5Pset_shuffle(settings.id()));
    check(H5Pset_deflate(settings.id(), output_->level_));
  }
  const Handle space = makeSpace(shape, shape.rows);
  Node data(*output_, H5Dcreate2(handle_.id(), name.c_str(), type.handle.id(), space.id(),
                                 H5P_DEFAULT, settings.id(), H5P_DEFAULT));
  // How many datasets will follow is not known, so each takes a share of what is left.
  output_->saving_.context.progress(1 - 8.0 / static_cast<double>(8 + output_->datasets_++));
  if (isChunked) {
    data.writeChunks(type, shape, chunkRows, produce);
    return data;
  }
  const Index batchRows = std::max<Index>(1, batchSize / rowSize);
  Buffer<char> batch;
  for (Index top = 0; top < shape.rows; top += batchRows) {
    const Index rows = std::min(batchRows, shape.rows - top);
    batch.resize(rows * rowSize);
    parallelFor(rows, 4 * chunkRows, [&](Index first, Index end) {
      produce({top + first, top + end}, batch.data() + first * rowSize);
    });
    const std::array<hsize_t, 2> start{static_cast<hsize_t>(top), 0};
    const std::array<hsize_t, 2> count{static_cast<hsize_t>(rows),
                                       static_cast<hsize_t>(shape.columns)};
    check(H5Sselect_hyperslab(space.id(), H5S_SELECT_SET, start.data(), nullptr, count.data(),
                              nullptr));
    const Handle memory = makeSpace(shape, rows);
    check(H5Dwrite(data.handle_.id(), type.handle.id(), memory.id(), space.id(), H5P_DEFAULT,
                   batch.data()));
  }
  return data;
}

void Node::writeChunks(const Datatype& type, Shape shape, Index chunkRows,
                       const Producer& produce) const {
  const Index rowSize = rowSizeOf(type, shape);
  Pipeline pipeline{{}, type.value.size()};
  if (output_->level_ > 0)
    pipeline.filters = {Filter::Fletcher32, Filter::Shuffle, Filter::Deflate};
  std::vector<Buffer<char>> batch(batchSize / chunkSize);
  for (Index top = 0; top < shape.rows; top += sizeOf(batch) * chunkRows) {
    const Index chunks = std::min(sizeOf(batch), (shape.rows - top - 1) / chunkRows + 1);
    parallelFor(chunks, 4, [&](Index first, Index end) {
      ChunkCodec codec(pipeline);
      for (Index i = first; i < end; ++i) {
        const Index row = top + i * chunkRows;
        batch[i].clear();
        batch[i].resize(chunkRows * rowSize, 0);
        produce({row, std::min(row + chunkRows, shape.rows)}, batch[i].data());
        codec.encode(batch[i], output_->level_);
      }
    });
    for (Index i = 0; i < chunks; ++i) {
      const std::array<hsize_t, 2> corner{static_cast<hsize_t>(top + i * chunkRows), 0};
      check(H5Dwrite_chunk(handle_.id(), H5P_DEFAULT, 0, corner.data(), batch[i].size(),
                           batch[i].data()));
    }
  }
}

Node Node::dataset(const std::string& name, const Array& values, Index columns) const {
  const Index textWidth = values.isText() ? widthOfTexts(values.strings()) : 0;
  const Array packed = values.isText() ? packTexts(values.strings(), textWidth) : Array();
  const Datatype type(values.isText() ? ValueType::bytes(ValueType::Text, textWidth)
                                      : ValueType::number(values.type()));
  const Shape shape{values.size() / std::max<Index>(columns, 1), columns};
  const char* bytes = (values.isText() ? packed : values).bytes().data();
  const Index rowSize = rowSizeOf(type, shape);
  return dataset(name, type, shape, [&](Range rows, char* target) {
    std::copy_n(bytes + rows.first * rowSize, rows.size() * rowSize, target);
  });
}

void Node::variableTexts(const std::string& name, const std::vector<std::string>& texts) const {
  const Handle type = makeType({ValueType::VariableText});
  const Handle space = makeSpace({}, sizeOf(texts));
  const Node data(*output_, H5Dcreate2(handle_.id(), name.c_str(), type.id(), space.id(),
                                       H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
  std::vector<const char*> pointers(texts.size());
  std::transform(texts.begin(), texts.end(), pointers.begin(), std::mem_fn(&std::string::c_str));
  check(H5Dwrite(data.handle_.id(), type.id(), H5S_ALL, H5S_ALL, H5P_DEFAULT, pointers.data()));
}

Datatype Node::commit(const std::string& name, const ValueType& type) const {
  Datatype result(type);
  check(H5Tcommit2(handle_.id(), name.c_str(), result.handle.id(), H5P_DEFAULT, H5P_DEFAULT,
                   H5P_DEFAULT));
  return result;
}

Datatype Node::commitEnumeration(const std::string& name,
                                 std::span<const char* const> members) const {
  Handle type(check(H5Tenum_create(H5T_NATIVE_UINT8)));
  std::uint8_t value = 0;
  for (const char* member : members)
    check(H5Tenum_insert(type.id(), member, &++value));
  check(H5Tcommit2(handle_.id(), name.c_str(), type.id(), H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
  return {ValueType::number(ScalarType::UInt8), std::move(type)};
}

void Node::attribute(const std::string& name, const Datatype& type, const Array& values) const {
  const Index count = values.bytes().size() / type.value.size();
  const Handle space = count == 1 ? Handle(H5Screate(H5S_SCALAR)) : makeSpace({}, count);
  const Handle stored(check(H5Acreate2(handle_.id(), name.c_str(), type.handle.id(), space.id(),
                                       H5P_DEFAULT, H5P_DEFAULT)));
  if (count > 0)
    check(H5Awrite(stored.id(), type.handle.id(), values.bytes().data()));
}

void Node::attribute(const std::string& name, const std::string& text) const {
  // PyTables would take a closing NUL for part of the text.
  const Index width = std::max<Index>(sizeOf(text), 1);
  attribute(name, Datatype(ValueType::bytes(ValueType::Text, width)), packTexts({text}, width));
}

void Node::comment(const std::string& text) const {
  check(H5Oset_comment(handle_.id(), text.c_str()));
}

Output::Output(std::string target, Index level, Saving& saving)
    : target_(std::move(target)), level_(static_cast<int>(level)), saving_(saving) {
  const Handle settings(H5Pcreate(H5P_FILE_ACCESS));
  H5FD_file_image_callbacks_t callbacks = callbacksFor(image_);
  H5Pset_fapl_core(settings.id(), std::size_t{1} << 20, false);
  H5Pset_file_image_callbacks(settings.id(), &callbacks);
  // The layout of HDF5 1.8 is the first to have attributes above 64 KiB.
  H5Pset_libver_bounds(settings.id(), H5F_LIBVER_V18, H5F_LIBVER_V18);
  // HDF5 first looks for a file of this name, and there can be none.
  const Id created = H5Fcreate("/dev/null/image", H5F_ACC_TRUNC, H5P_DEFAULT, settings.id());
  if (created < 0)
    throw Error(target_, "HDF5 cannot create the file: " + lastError());
  handle_ = Handle(created);
}

Output::~Output() {
  handle_ = {};
  std::free(image_.bytes);
}

Node Output::root() {
  return {*this, H5Gopen2(handle_.id(), "/", H5P_DEFAULT)};
}

void Output::close() {
  if (H5Fget_obj_count(handle_.id(), H5F_OBJ_ALL) != 1)
    throw std::logic_error("an HDF5 object is still open");
  const Index size = H5Fflush(handle_.id(), H5F_SCOPE_LOCAL) < 0
                         ? -1
                         : H5Fget_file_image(handle_.id(), nullptr, 0);
  if (size < 0 || static_cast<std::size_t>(size) > image_.size)
    throw Error(target_, "HDF5 cannot complete the file: " + lastError());
  handle_ = {};
  OutputFile file(saving_.files, target_);
  file.write(image_.bytes, size);
  file.close();
}

Option compressionOption(Index level) {
  return Option{"CompressionLevel", level, "From 0, no compression, to 9, the smallest and slowest"}
      .within(0, 9);
}

std::string currentTime(const char* format) {
  const std::tm parts = fmt::gmtime(std::time(nullptr));
  std::array<char, 64> text{};
  return {text.data(), std::strftime(text.data(), text.size(), format, &parts)};
}

void cutAtNul(std::span<std::string> texts, const std::string& name, Losses& losses) {
  for (std::string& text : texts)
    if (const std::size_t end = text.find('\0'); end != std::string::npos) {
      losses.addNamed("names or texts cut at a NUL character", name);
      text.resize(end);
    }
}

} // namespace meshbridge::hdf5
