#pragma once

#include "Core/Base/ByteOrder.h"
#include "Core/IO/OutputFile.h"

namespace meshbridge::mixd {

/// A big-endian file that gets a record for each time step, or only one if they are all alike.
/// Each rank gives its stretch of a record.
template <class T>
class RecordFile {
public:
  /// A record of space-time has its values `levels` times.
  RecordFile(StagedFiles& files, const std::string& path, const Team& team, int levels = 1)
      : file_(files, path, team), team_(team), levels_(levels) {}

  void add(Buffer<T> record) {
    if (steps_ == 0) {
      write(record);
      first_ = std::move(record);
    } else if (written_ > 1 || team_.any(!isFirst(record))) {
      writeAll();
      write(record);
    }
    ++steps_;
  }
  /// Writes a record, whatever came before.
  void write(const Buffer<T>& record) {
    const Slot slot = team_.slot(record.size());
    for (int level = 0; level < levels_; ++level)
      file_.writeTable(slot, sizeof(T), [&](Index first, Index end, char* target) {
        std::memcpy(target, &record[first], (end - first) * sizeof(T));
        if (std::endian::native != std::endian::big)
          swapWords(target, end - first, sizeof(T));
      });
    ++written_;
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

  OutputFile file_;
  Team team_;
  int levels_;
  Buffer<T> first_;
  Index steps_ = 0;
  Index written_ = 0;
};

} // namespace meshbridge::mixd
