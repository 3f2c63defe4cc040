#include "Core/Base/Numbers.h"
#include "Core/Base/Text.h"
#include "Core/JMesh/JData/Base64.h"
#include "Core/JMesh/JData/Emitter.h"
#include "Core/JMesh/JData/Json.h"

#include <cmath>

namespace meshbridge::jmesh {
namespace {

template <class T>
void appendValue(Buffer<char>& text, T value) {
  using namespace std::string_view_literals;
  if constexpr (std::is_floating_point_v<T>) {
    if (std::isnan(value))
      return text.append(R"("_NaN_")"sv);
    if (std::isinf(value))
      return text.append(value > 0 ? R"("_Inf_")"sv : R"("-_Inf_")"sv);
    // Readers take -0 for an integer, which has no sign.
    if (value == 0 && std::signbit(value))
      return text.append("-0.0"sv);
  }
  appendNumber(text, value);
}

class TextEmitter final : public Emitter {
public:
  explicit TextEmitter(OutputFile& file) : file_(file) {}

  bool hasAllReals() const override { return false; }

  void open(char bracket) override {
    startValue(true);
    file_.write(&bracket, 1);
    levels_.push_back({bracket == '{' ? '}' : ']'});
  }

  void close() override {
    const Level level = levels_.back();
    levels_.pop_back();
    if (level.hasLines)
      file_.write(newLine(0));
    file_.write(&level.closer, 1);
    if (levels_.empty())
      file_.write("\n");
  }

  Emitter& key(std::string_view name) override {
    startValue(true);
    file_.write(jsonString(toUtf8(name)) + ":");
    followsKey_ = true;
    return *this;
  }

  void text(std::string_view value) override {
    startValue(false);
    std::string json = jsonString(toUtf8(value));
    // Spelt with an escape, "_NaN_" stays a text.
    if (specialNumber(value))
      json.replace(json.find('_'), 1, "\\u005f");
    file_.write(json);
  }

  void integer(Index value) override { scalar(value); }
  void real(double value) override { scalar(value); }

  void flag(bool value) override {
    startValue(false);
    file_.write(value ? "true" : "false");
  }

  void null() override {
    startValue(false);
    file_.write("null");
  }

  void numbers(const Array& values, Index width) override {
    // Editors choke on endless lines.
    constexpr Index perLine = 20;
    const Index step = width > 0 ? width : perLine;
    lines(values, (values.size() + step - 1) / step, width > 0,
          [&](Index line) { return std::min(line * step, values.size()); });
  }

  void rows(const Array& values, std::span<const Index> ends) override {
    lines(values, sizeOf(ends), true, [&](Index line) { return line == 0 ? 0 : ends[line - 1]; });
  }

  void bytes(std::string_view data) override {
    startValue(false);
    file_.write("\"");
    file_.write(encodeBase64(data));
    file_.write("\"");
  }

private:
  struct Level {
    char closer;
    bool isEmpty = true;
    bool hasLines = false;
  };

  std::string newLine(int deeper) const {
    return "\n" + std::string(levels_.size() + deeper, '\t');
  }

  void startValue(bool onOwnLine) {
    if (std::exchange(followsKey_, false) || levels_.empty())
      return;
    if (!std::exchange(levels_.back().isEmpty, false))
      file_.write(",");
    if (onOwnLine)
      file_.write(newLine(0));
    levels_.back().hasLines = levels_.back().hasLines || onOwnLine;
  }

  template <class T>
  void scalar(T value) {
    startValue(false);
    Buffer<char> text;
    appendValue(text, value);
    file_.write(text.data(), text.size());
  }

  void lines(const Array& values, Index count, bool areRows,
             const std::function<Index(Index)>& startOf) {
    startValue(areRows);
    const bool isShort = count <= 1 && !areRows;
    const std::string lead = (isShort ? "" : newLine(1)) + (areRows ? "[" : "");
    file_.write("[");
    file_.writeRows(count, [&](Index first, Index end, Buffer<char>& text) {
      values.visit([&](auto all) {
        for (Index line = first; line < end; ++line) {
          text.append(lead);
          for (Index i = startOf(line), last = startOf(line + 1) - 1; i <= last; ++i) {
            appendValue(text, all[i]);
            if (i < last)
              text.push_back(',');
          }
          if (areRows)
            text.push_back(']');
          if (line + 1 < count)
            text.push_back(',');
        }
      });
    });
    file_.write((isShort ? "" : newLine(0)) + "]");
  }

  OutputFile& file_;
  std::vector<Level> levels_;
  bool followsKey_ = false;
};

} // namespace

std::unique_ptr<Emitter> makeTextEmitter(OutputFile& file) {
  return std::make_unique<TextEmitter>(file);
}

} // namespace meshbridge::jmesh
