#include "Core/Base/ByteOrder.h"
#include "Core/Base/Text.h"
#include "Core/JMesh/JData/Elements.h"
#include "Core/JMesh/JData/Emitter.h"

namespace meshbridge::jmesh {
namespace {

class BinaryEmitter final : public Emitter {
public:
  explicit BinaryEmitter(OutputFile& file) : file_(file) {}

  bool hasAllReals() const override { return true; }

  void open(char bracket) override {
    put(bracket);
    closers_ += bracket == '{' ? '}' : ']';
  }

  void close() override {
    put(closers_.back());
    closers_.pop_back();
  }

  Emitter& key(std::string_view name) override {
    counted(toUtf8(name));
    return *this;
  }

  void text(std::string_view value) override {
    put('S');
    counted(toUtf8(value));
  }

  void integer(Index value) override {
    if (std::in_range<std::uint8_t>(value))
      marked(static_cast<std::uint8_t>(value));
    else if (std::in_range<std::int32_t>(value))
      marked(static_cast<std::int32_t>(value));
    else
      marked(value);
  }

  void real(double value) override { marked(value); }
  void flag(bool value) override { put(value ? 'T' : 'F'); }
  void null() override { put('Z'); }

  void numbers(const Array& values, Index width) override {
    typedHeader(values.type());
    if (width > 0) {
      const Index count = values.size() / width;
      const Array size = Buffer<Index>{count, width};
      numbers(std::in_range<std::int32_t>(count) ? size.converted(ScalarType::Int32) : size, 0);
    } else {
      integer(values.size());
    }
    packed(values, 0, values.size());
  }

  void rows(const Array& values, std::span<const Index> ends) override {
    open('[');
    Index first = 0;
    for (const Index end : ends) {
      typedHeader(values.type());
      integer(end - first);
      packed(values, std::exchange(first, end), end);
    }
    close();
  }

  void bytes(std::string_view data) override {
    typedHeader(ScalarType::UInt8);
    counted(data);
  }

private:
  template <class T>
  void put(T value) {
    std::array<char, sizeof(T)> bytes{};
    store(bytes.data(), value, std::endian::little);
    file_.write(bytes.data(), sizeof(T));
  }

  template <class T>
  void marked(T value) {
    put(elementOf(scalarTypeOf<T>()).marker);
    put(value);
  }

  void counted(std::string_view data) {
    integer(sizeOf(data));
    file_.write(data);
  }

  void typedHeader(ScalarType type) {
    file_.write(std::string{'[', '$', elementOf(type).marker, '#'});
  }

  void packed(const Array& values, Index first, Index end) {
    values.visit([&](auto all) {
      const auto part = all.subspan(first, end - first);
      if constexpr (std::endian::native == std::endian::little)
        file_.write(part.data(), static_cast<Index>(part.size_bytes()));
      else
        for (const auto value : part)
          put(value);
    });
  }

  OutputFile& file_;
  std::string closers_;
};

} // namespace

std::unique_ptr<Emitter> makeBinaryEmitter(OutputFile& file) {
  return std::make_unique<BinaryEmitter>(file);
}

} // namespace meshbridge::jmesh
