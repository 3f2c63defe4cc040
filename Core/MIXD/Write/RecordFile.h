#pragma once

#include "Core/Base/ByteOrder.h"
#include "Core/IO/OutputFile.h"

namespace meshbridge::mixd {

/// A big-endian file that gets a record for each time step, or only one if they are all alike.
template <class T>
class RecordFile {
public:
  RecordFile(StagedFiles& files, const std::string& path) : file_(files, path) {}

  void add(Buffer<T> record) {
    if (steps_ == 0) {
      write(record);
      first_ = std::move(record);
    } else if (written_ > 1 || !isFirst(record)) {
      writeAll();
      write(record);
    }
    ++steps_;
  }
  /// Writes the repeats that were held back.
  void writeAll() {
    while (written_ < steps_)
      write(first_);
  }
  bool changes() const { return written_ > 1; }
  void close() { file_.close(); }

private:
  bool isFirst(const Buffer<T>& record) const {
    return record.size() == first_.size() &&
           (record.empty() ||
            std::memcmp(record.data(), first_.data(), record.size() * sizeof(T)) == 0);
  }
  void write(const Buffer<T>& record) {
    constexpr Index stretch = 1 << 16;
    Buffer<T> bytes;
    for (Index at = 0; at < record.size(); at += stretch) {
      bytes.clear();
      bytes.append(
          {record.data() + at, static_cast<std::size_t>(std::min(stretch, record.size() - at))});
      if (std::endian::native != std::endian::big)
        swapAll(bytes.data(), bytes.size());
      file_.write(bytes.data(), bytes.size() * static_cast<Index>(sizeof(T)));
    }
    ++written_;
  }

  OutputFile file_;
  Buffer<T> first_;
  Index steps_ = 0;
  Index written_ = 0;
};

} // namespace meshbridge::mixd
