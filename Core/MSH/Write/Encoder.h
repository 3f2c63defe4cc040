#pragma once

#include "Core/Base/Numbers.h"
#include "Core/IO/OutputFile.h"

namespace meshbridge::msh {

/// Appends values as text or as binary, so that one writer serves both.
class Encoder {
public:
  Encoder(Buffer<char>& bytes, bool binary) : bytes_(bytes), binary_(binary) {}

  Encoder& integer(Index value) { return put(static_cast<std::int32_t>(value)); }
  Encoder& size(Index value) { return put(value); }
  Encoder& real(double value) { return put(value); }
  Encoder& point(double x, double y, double z) { return real(x).real(y).real(z); }
  /// Many at once, which is faster.
  Encoder& sizes(std::span<const Index> values) {
    if (binary_) {
      bytes_.append({reinterpret_cast<const char*>(values.data()), values.size_bytes()});
      return *this;
    }
    const Index size = bytes_.size();
    bytes_.resize(size + sizeOf(values) * numberRoom);
    char* at = bytes_.data() + size;
    for (const Index value : values) {
      at = formatNumber(at, value);
      *at++ = ' ';
    }
    bytes_.resize(at - bytes_.data());
    return *this;
  }
  /// Ends a record.
  void end() {
    if (!binary_)
      bytes_.back() = '\n';
  }

private:
  template <class T>
  [[gnu::always_inline]] Encoder& put(T value) {
    if (binary_) {
      bytes_.append({reinterpret_cast<const char*>(&value), sizeof(T)});
    } else {
      appendNumber(bytes_, value);
      bytes_.push_back(' ');
    }
    return *this;
  }

  Buffer<char>& bytes_;
  bool binary_;
};

/// An MSH file being written.
class Output {
public:
  Output(StagedFiles& files, const std::string& path, bool isVersion4, bool binary,
         const Team& team);

  bool isVersion4() const { return isVersion4_; }
  bool isBinary() const { return binary_; }

  void begin(const char* section);
  void text(std::string_view text) { file_.write(text); }
  void values(const std::function<void(Encoder&)>& encode);
  /// Calls encode(encoder, first, end) for ranges of `count` rows, on several threads.
  void rows(Index count, const std::function<void(Encoder&, Index, Index)>& encode);
  /// The same for this rank's rows of a table, in which each has `size` bytes if they are binary.
  void rows(Slot slot, Index size, const std::function<void(Encoder&, Index, Index)>& encode);
  /// The same for binary rows that fill(first, end, bytes) stores by itself.
  void binaryRows(Slot slot, Index size, const std::function<void(Index, Index, char*)>& fill);
  void end();
  /// A whole section of text: the number of lines, then those. With none, nothing is written.
  void list(const char* section, const std::vector<std::string>& lines);
  void close() { file_.close(); }

private:
  OutputFile file_;
  bool isVersion4_;
  bool binary_;
  const char* section_ = "";
  bool endsInBinary_ = false;
};

/// A name as Gmsh can read it: short enough, on one line, and without double quotes.
std::string safeName(const std::string& name);

} // namespace meshbridge::msh
