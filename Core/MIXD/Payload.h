#pragma once

#include "Core/IO/InputFile.h"

#include <bit>
#include <optional>

namespace meshbridge::mixd {

/// The bytes of a file, without the markers that Fortran puts around each record if it has them.
class Payload {
public:
  explicit Payload(std::string path);

  const std::string& path() const { return file_.path(); }
  Index size() const { return markerBytes_ == 0 ? file_.size() : starts_.back(); }
  /// Safe from several threads.
  void read(Index offset, void* target, Index count) const;
  /// Where a byte lies in the file.
  Index placeOf(Index offset) const;
  /// The byte order of the markers, if there are any.
  std::optional<std::endian> markerOrder() const;
  /// Codes that repeat can look like markers. If the file has the expected size, it has none.
  void expectSize(Index bytes);

private:
  bool findRecords(Index markerBytes, std::endian order);
  Index recordAt(Index offset) const;

  InputFile file_;
  std::string_view bytes_;
  Index markerBytes_ = 0;
  std::endian markerOrder_ = std::endian::big;
  /// Where each record starts in the payload, and where the last ends.
  Buffer<Index> starts_;
};

} // namespace meshbridge::mixd
