#include "Core/MIXD/Payload.h"

#include "Core/Base/ByteOrder.h"

namespace meshbridge::mixd {
namespace {

/// The length of a record. In 4 bytes, a minus sign says that it goes on in the next.
Index lengthAt(const char* marker, Index markerBytes, std::endian order) {
  return markerBytes == 4 ? std::abs(Index{load<std::int32_t>(marker, order)})
                          : load<Index>(marker, order);
}

} // namespace

Payload::Payload(std::string path) : file_(std::move(path)) {
  for (const Index markerBytes : {4, 8})
    for (const std::endian order : {std::endian::big, std::endian::little})
      if (findRecords(markerBytes, order)) {
        markerBytes_ = markerBytes;
        markerOrder_ = order;
        return;
      }
}

/// Records must fill the file, each between two markers of its length.
bool Payload::findRecords(Index markerBytes, std::endian order) {
  const auto lengthOf = [&](Index at) {
    std::array<char, 8> marker{};
    if (bytes_.empty())
      file_.read(at, marker.data(), markerBytes);
    return lengthAt(bytes_.empty() ? marker.data() : bytes_.data() + at, markerBytes, order);
  };
  starts_ = {0};
  for (Index at = 0; at < file_.size();) {
    const Index room = file_.size() - at - 2 * markerBytes;
    const Index length = room > 0 ? lengthOf(at) : 0;
    if (length <= 0 || length > room || lengthOf(at + markerBytes + length) != length)
      return false;
    // A record may be as short as one row, which is too little to read by itself.
    bytes_ = file_.bytes();
    starts_.push_back(starts_.back() + length);
    at += length + 2 * markerBytes;
  }
  return starts_.size() > 1 && starts_.back() % 4 == 0;
}

Index Payload::recordAt(Index offset) const {
  return std::upper_bound(starts_.begin(), starts_.end(), offset) - starts_.begin() - 1;
}

Index Payload::placeOf(Index offset) const {
  return markerBytes_ == 0 ? offset : offset + (2 * recordAt(offset) + 1) * markerBytes_;
}

void Payload::read(Index offset, void* target, Index count) const {
  // What lies beyond the payload lies beyond the file too, whose error then tells so.
  if (markerBytes_ == 0 || offset + count > size()) {
    file_.read(markerBytes_ == 0 ? offset : file_.size(), target, count);
    return;
  }
  char* out = static_cast<char*>(target);
  const Index end = offset + count;
  for (Index record = recordAt(offset); offset < end; ++record) {
    const Index part = std::min(end, starts_[record + 1]) - offset;
    out = std::copy_n(bytes_.data() + offset + (2 * record + 1) * markerBytes_, part, out);
    offset += part;
  }
  file_.checkUnchanged();
}

std::optional<std::endian> Payload::markerOrder() const {
  return markerBytes_ > 0 ? std::optional(markerOrder_) : std::nullopt;
}

void Payload::expectSize(Index bytes) {
  if (file_.size() == bytes)
    markerBytes_ = 0;
}

} // namespace meshbridge::mixd
