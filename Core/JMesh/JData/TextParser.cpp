#include "Core/JMesh/JData/TextParser.h"

#include "Core/Base/Numbers.h"
#include "Core/JMesh/JData/TextArray.h"
#include "Core/JMesh/JData/TextScan.h"
#include "Core/JMesh/Limits.h"

namespace meshbridge::jmesh {
namespace {

using Kind = Node::Kind;

class TextParser {
public:
  TextParser(Document& document, const char* start, bool skipsBulk)
      : document_(document), p_(start), end_(document.content().data() + document.content().size()),
        skipsBulk_(skipsBulk) {}

  std::vector<Node> roots() {
    std::vector<Node> roots;
    for (p_ = skipSpace(p_, end_); p_ != end_; p_ = skipSpace(p_, end_)) {
      if (*p_ != '{' && *p_ != '[')
        unexpected(roots.empty() ? "a JSON or BJData object" : "the end of the file");
      roots.push_back(value(0, false));
    }
    return roots;
  }

  Node value(int depth, bool isMember) {
    const char next = peek("a value");
    if (next == '"') {
      Node node{.kind = Kind::String, .at = p_};
      node.text = string();
      return node;
    }
    if (next != '{' && next != '[')
      return scalar();
    if (depth >= limits::nesting)
      failForNesting(document_, p_);
    return next == '{' ? object(depth) : list(depth, isMember);
  }

private:
  [[noreturn]] void unexpected(const std::string& wanted) const {
    document_.fail(p_, p_ == end_ ? "the file ends where " + wanted + " should be"
                                  : "expected " + wanted + ", but found " + wordAt(p_, end_));
  }

  char peek(const char* wanted) {
    p_ = skipSpace(p_, end_);
    if (p_ == end_)
      unexpected(wanted);
    return *p_;
  }

  /// Steps to the next element of a container, or past its end.
  bool hasNext(char closer, bool isFirst) {
    const char* wanted = closer == '}' ? "a comma or }" : "a comma or ]";
    if (!isFirst && peek(wanted) != closer) {
      if (*p_ != ',')
        unexpected(wanted);
      ++p_;
    }
    if (peek(closer == '}' ? "a key" : "a value") != closer)
      return true;
    ++p_;
    return false;
  }

  Node member(std::string_view key, int depth, bool isInObject) {
    if (peek("a colon") != ':')
      unexpected("a colon");
    ++p_;
    Node node = value(depth + 1, isInObject);
    node.key = canonicalKey(key);
    return node;
  }

  Node object(int depth) {
    Node node{.kind = Kind::Object, .at = p_++};
    while (hasNext('}', node.items.empty())) {
      if (*p_ != '"')
        unexpected("a key in quotes");
      node.items.reserve(4); // a legend has an object of about so many for each group
      node.items.push_back(member(string(), depth, true));
    }
    return node;
  }

  Node list(int depth, bool isMember) {
    Node node{.kind = Kind::List, .at = p_};
    const char* first = skipSpace(p_ + 1, end_);
    if (skipsBulk_ && first != end_ && *first != ']')
      node.bulk = scanTextArray(document_, p_, isMember);
    if (node.bulk) {
      node.kind = Kind::Numbers;
      return node;
    }
    ++p_;
    while (hasNext(']', node.items.empty())) {
      Node& item = node.items.emplace_back(value(depth + 1, false));
      if (item.is(Kind::String) && peek("a comma or ]") == ':') {
        item.kind = Kind::Object;
        item.items.push_back(member(std::exchange(item.text, {}), depth + 1, false));
      }
    }
    return node;
  }

  Node scalar() {
    const char* start = p_;
    double real = 0;
    const char* next = parseTextNumber(start, end_, real);
    if (next == nullptr)
      unexpected("a value");
    p_ = next;
    Index integer = 0;
    if (parseInteger(start, end_, integer) == next)
      return Node::ofInteger(start, integer);
    if (*start == 't' || *start == 'f')
      return Node::ofInteger(start, *start == 't' ? 1 : 0, Kind::Boolean);
    return std::string_view(start, next) == "null" ? Node{.at = start} : Node::ofReal(start, real);
  }

  std::string_view string() {
    const std::string_view rest(p_ + 1, end_);
    const auto isEscaped = [&](std::size_t at) {
      std::size_t slashes = 0;
      while (slashes < at && rest[at - 1 - slashes] == '\\')
        ++slashes;
      return slashes % 2 == 1;
    };
    std::size_t size = rest.find('"');
    while (size != std::string_view::npos && isEscaped(size))
      size = rest.find('"', size + 1);
    if (size == std::string_view::npos)
      document_.fail(p_, "the file ends inside the string that starts here");
    const std::string_view text = document_.keepAsUtf8(rest.substr(0, size));
    const bool isPlain = text.find('\\') == std::string_view::npos;
    const std::string_view result = isPlain ? text : document_.keep(unescape(text));
    p_ += size + 2;
    return result;
  }

  /// Takes `\uXXXX` off the front of `text`.
  static std::optional<char32_t> takeUnit(std::string_view& text) {
    unsigned unit = 0;
    if (text.size() < 6 || !text.starts_with("\\u") ||
        std::from_chars(text.data() + 2, text.data() + 6, unit, 16).ptr != text.data() + 6)
      return std::nullopt;
    text.remove_prefix(6);
    return unit;
  }

  /// An unknown escape, such as `\,` or one in a Windows path, stays as it is.
  static std::string unescape(std::string_view text) {
    constexpr std::string_view letters = "\"\\/bfnrt";
    constexpr std::string_view meanings = "\"\\/\b\f\n\r\t";
    std::string result;
    for (std::size_t slash = 0; (slash = text.find('\\')) != std::string_view::npos;) {
      result += text.substr(0, slash);
      text.remove_prefix(slash);
      if (std::optional<char32_t> code = takeUnit(text)) {
        std::string_view rest = text;
        const char32_t low = takeUnit(rest).value_or(0);
        if ((*code & 0xFC00) == 0xD800 && (low & 0xFC00) == 0xDC00) {
          code = 0x10000 + ((*code & 0x3FF) << 10) + (low & 0x3FF);
          text = rest;
        }
        appendUtf8(result, *code);
        continue;
      }
      const std::size_t known = text.size() > 1 ? letters.find(text[1]) : std::string_view::npos;
      result += known == std::string_view::npos ? '\\' : meanings[known];
      text.remove_prefix(known == std::string_view::npos ? 1 : 2);
    }
    return result += text;
  }

  Document& document_;
  const char* p_;
  const char* end_;
  bool skipsBulk_;
};

} // namespace

std::vector<Node> parseText(Document& document) {
  return TextParser(document, document.content().data(), true).roots();
}

Node expandTextArray(Document& document, const Node& numbers) {
  return TextParser(document, numbers.at, false).value(0, false);
}

} // namespace meshbridge::jmesh
