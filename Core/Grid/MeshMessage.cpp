#include "Core/Grid/MeshMessage.h"

namespace meshbridge {
namespace {

/// Writes values to bytes or reads them back, so that one function describes the layout.
class Archive {
public:
  Archive() = default;
  explicit Archive(Buffer<char> message) : bytes(std::move(message)), reading_(true) {}

  template <class... T>
  void operator()(T&... values) {
    (transfer(values), ...);
  }

  Buffer<char> bytes;

private:
  void raw(void* data, Index size) {
    if (reading_)
      std::copy_n(bytes.data() + std::exchange(position_, position_ + size), size,
                  static_cast<char*>(data));
    else
      bytes.append({static_cast<const char*>(data), static_cast<std::size_t>(size)});
  }
  template <class T>
  void transfer(T& value) {
    if constexpr (std::is_trivially_copyable_v<T>) {
      raw(&value, sizeof(T));
    } else {
      Index size = sizeOf(value);
      transfer(size);
      value.resize(size);
      if constexpr (std::is_trivially_copyable_v<typename T::value_type>)
        raw(value.data(), size * static_cast<Index>(sizeof(typename T::value_type)));
      else
        for (auto& item : value)
          transfer(item);
    }
  }
  void transfer(Array& array) {
    ScalarType type = array.type();
    transfer(type);
    if (reading_)
      array = Array(type, 0);
    (*this)(array.bytes(), array.strings());
  }
  void transfer(IndexArray& array) {
    bool isWide = array.isWide();
    transfer(isWide);
    if (isWide)
      array.widen();
    array.visit([&](auto& values) { transfer(values); });
  }
  void transfer(Field& field) { (*this)(field.name, field.components, field.values, field.role); }
  void transfer(Fields& fields) {
    std::vector<Field> list(std::make_move_iterator(fields.begin()),
                            std::make_move_iterator(fields.end()));
    transfer(list);
    fields = {};
    for (Field& field : list)
      fields.add(std::move(field));
  }
  void transfer(Group& group) {
    (*this)(group.name, group.label, group.kind, group.number, group.dimension, group.holdsPoints);
  }
  void transfer(Membership& membership) {
    std::vector<std::vector<GroupIndex>> overlaps = membership.overlaps;
    (*this)(membership.codes, overlaps);
    for (const std::vector<GroupIndex>& overlap : overlaps)
      membership.encode(overlap);
  }
  void transfer(BlockPiece& piece) {
    Mesh& mesh = piece.mesh;
    Cells& cells = mesh.cells;
    (*this)(piece.key, piece.place, piece.name, mesh.points, cells.types, cells.offsets,
            cells.connectivity, cells.faceStarts, cells.faceStream, mesh.pointFields,
            mesh.cellFields, mesh.meshFields, mesh.groups, mesh.cellGroups, mesh.pointGroups,
            mesh.pointIds, mesh.cellIds, mesh.origin);
  }
  void transfer(Losses::Entry& entry) { (*this)(entry.what, entry.count, entry.names); }

  bool reading_ = false;
  Index position_ = 0;
};

} // namespace

Buffer<char> encodeMessage(RankData data) {
  Archive archive;
  std::vector<Losses::Entry> losses = data.losses.entries();
  archive(data.pieces, losses, data.error);
  return std::move(archive.bytes);
}

RankData decodeMessage(Buffer<char> bytes) {
  Archive archive(std::move(bytes));
  RankData data;
  std::vector<Losses::Entry> losses;
  archive(data.pieces, losses, data.error);
  for (const Losses::Entry& entry : losses)
    data.losses.add(entry);
  return data;
}

} // namespace meshbridge
