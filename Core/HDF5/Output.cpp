#include "Core/HDF5/Output.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/HDF5/ChunkCodec.h"

#include <ctime>
#include <fmt/chrono.h>
#include <hdf5.h>

namespace meshbridge::hdf5 {
namespace {

constexpr Index chunkSize = 1 << 16;
constexpr Index batchSize = 1 << 22;

Handle makeSpace(const Shape& shape, Index rows) {
  const std::array<hsize_t, 2> size{static_cast<hsize_t>(rows),
                                    static_cast<hsize_t>(shape.columns)};
  const std::array<hsize_t, 2> largest{shape.canGrow ? H5S_UNLIMITED : size[0], size[1]};
  return Handle(H5Screate_simple(shape.columns > 0 ? 2 : 1, size.data(), largest.data()));
}

Index rowSizeOf(const Datatype& type, const Shape& shape) {
  return type.value.size() * std::max<Index>(shape.columns, 1);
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

Node Node::dataset(const std::string& name, const Datatype& type, const Shape& shape,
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
  } else {
    check(H5Pset_alloc_time(settings.id(), H5D_ALLOC_TIME_EARLY));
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
  const Team& team = output_->team_;
  const Choice rows = shape.own.value_or(Choice({0, team.isRoot() ? shape.rows : 0}));
  if (team.sum(rows.size()) != shape.rows)
    throw std::logic_error("the ranks disagree on the rows of " + name);
  if (isChunked)
    data.writeChunks(ChunkSupply(rows, rowSize, chunkRows, produce, team), type.value.size());
  else if (shape.rows > 0)
    data.writePlain(rows, rowSize, produce);
  return data;
}

void Node::writePlain(const Choice& rows, Index rowSize, const Producer& produce) const {
  const Index start = output_->team_.collect(static_cast<Index>(H5Dget_offset(handle_.id())))[0];
  check(start);
  rows.forEach(rows.hull(), [&](Range own, Index place) {
    output_->file_.moveTo(start);
    output_->file_.writeTable({own.first, own.size(), 0}, rowSize,
                              [&](Index first, Index end, char* target) {
                                produce({place + first, place + end}, target);
                              });
  });
}

Buffer<Index> Node::placeChunks(Buffer<std::array<Index, 2>> chunks) const {
  const Team& team = output_->team_;
  const Slot slot = team.slot(chunks.size());
  Buffer<Index> places;
  Buffer<char> unread;
  for (const auto& [top, size] : team.gather(std::move(chunks))) {
    const std::array<hsize_t, 2> corner{static_cast<hsize_t>(top), 0};
    unread.resize(size);
    const auto write = [&] {
      check(H5Dwrite_chunk(handle_.id(), H5P_DEFAULT, 0, corner.data(), unread.size(),
                           unread.data()));
    };
    if (team.isRoot())
      places.push_back(output_->driver_.findPlace(write));
  }
  places = team.gather(std::move(places));
  return Buffer<Index>(std::span<const Index>(places).subspan(slot.before, slot.count));
}

void Node::writeChunks(const ChunkSupply& supply, Index valueSize) const {
  Pipeline pipeline{{}, valueSize};
  if (output_->level_ > 0)
    pipeline.filters = {Filter::Fletcher32, Filter::Shuffle, Filter::Deflate};
  const Buffer<Index>& tops = supply.tops();
  std::vector<Buffer<char>> batch(batchSize / chunkSize);
  for (Index done = 0, most = output_->team_.highest(tops.size()); done < most;
       done += sizeOf(batch)) {
    Buffer<std::array<Index, 2>> chunks(std::clamp<Index>(tops.size() - done, 0, sizeOf(batch)));
    parallelFor(chunks.size(), 4, [&](Index first, Index end) {
      ChunkCodec codec(pipeline);
      for (Index i = first; i < end; ++i) {
        supply.fill(tops[done + i], batch[i]);
        codec.encode(batch[i], output_->level_);
        chunks[i] = {tops[done + i], batch[i].size()};
      }
    });
    const Buffer<Index> places = placeChunks(std::move(chunks));
    for (Index i = 0; i < places.size(); ++i)
      output_->file_.writeAt(places[i], batch[i].data(), batch[i].size());
  }
}

Node Node::dataset(const std::string& name, const Array& values, const Shape& shape,
                   Index skipped) const {
  const Datatype type(ValueType::number(values.type()));
  const Index rowSize = rowSizeOf(type, shape);
  return dataset(name, type, shape, [&](Range rows, char* target) {
    std::copy_n(values.bytes().data() + (skipped + rows.first) * rowSize, rows.size() * rowSize,
                target);
  });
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

Output::Output(std::string target, Index level, Saving& saving, const Team& team)
    : target_(std::move(target)), level_(static_cast<int>(level)), saving_(saving), team_(team),
      file_(saving.files, target_, team), driver_(team.isRoot() ? &file_ : nullptr) {
  const Handle settings(H5Pcreate(H5P_FILE_ACCESS));
  driver_.attachTo(settings.id());
  // The layout of HDF5 1.8 is the first to have attributes above 64 KiB.
  H5Pset_libver_bounds(settings.id(), H5F_LIBVER_V18, H5F_LIBVER_V18);
  const Id created = H5Fcreate(target_.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, settings.id());
  if (created < 0)
    throw Error(target_, "HDF5 cannot create the file: " + lastError());
  handle_ = Handle(created);
}

Node Output::root() {
  return {*this, H5Gopen2(handle_.id(), "/", H5P_DEFAULT)};
}

void Output::close() {
  if (H5Fget_obj_count(handle_.id(), H5F_OBJ_ALL) != 1)
    throw std::logic_error("an HDF5 object is still open");
  if (H5Fflush(handle_.id(), H5F_SCOPE_LOCAL) < 0)
    throw Error(target_, "HDF5 cannot complete the file: " + lastError());
  handle_ = {};
  driver_.check();
  file_.moveTo(driver_.size());
  file_.close();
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
