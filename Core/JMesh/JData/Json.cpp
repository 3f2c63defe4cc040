#include "Core/JMesh/JData/Json.h"

#include "Core/JMesh/JData/Arrays.h"
#include "Core/JMesh/JData/Records.h"
#include "Core/JMesh/JData/TextParser.h"
#include "Core/JMesh/Limits.h"

#include <cmath>
#include <nlohmann/json.hpp>

namespace meshbridge::jmesh {
namespace {

using Json = nlohmann::ordered_json;
using Kind = Node::Kind;

std::string dump(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json fromReal(double value) {
  if (std::isfinite(value))
    return value;
  return std::isnan(value) ? "_NaN_" : (value > 0 ? "_Inf_" : "-_Inf_");
}

Json slice(const Array& values, Index first, Index end) {
  Json list = Json::array();
  for (Index i = first; i < end; ++i)
    list.push_back(values.isInteger() ? Json(values.integer(i)) : fromReal(values.number(i)));
  return list;
}

Json nest(const NdArray& array, std::size_t level, Index first, Index end) {
  if (first == end || (array.rowEnds.empty() && level + 1 >= array.shape.size()))
    return slice(array.values, first, end);
  Json list = Json::array();
  for (const Index rowEnd : array.rowEnds)
    list.push_back(slice(array.values, std::exchange(first, rowEnd), rowEnd));
  for (const Index step = (end - first) / array.shape[level]; first < end; first += step)
    list.push_back(nest(array, level + 1, first, first + step));
  return list;
}

Json fromArray(Document& document, const Node& node, const NdArray& array) {
  document.spend(node.at, 64 * array.values.size() * sizeOf(array.shape));
  return nest(array, 0, 0, array.values.size());
}

Json convert(Document& document, const Node& node, int depth) {
  if (depth >= limits::nesting)
    failForNesting(document, node.at);
  document.spend(node.at, 256 + sizeOf(node.key) + sizeOf(node.text));
  if (node.records == Node::Records::Rows)
    return convert(document, listOfRecords(document, node), depth + 1);
  // Compressed bytes are spelt differently in text and in binary files.
  if (node.find("_ArrayZipData_") != nullptr && isAnnotated(node))
    return fromArray(document, node, decodeAny(document, node));
  Json result = node.is(Kind::Object) ? Json::object() : Json::array();
  switch (node.kind) {
  case Kind::Null:
  case Kind::BrokenLink:
    return nullptr;
  case Kind::Boolean:
    return node.integer != 0;
  case Kind::Integer:
    return node.integer;
  case Kind::Real:
    return fromReal(node.real);
  case Kind::String:
    return node.text;
  case Kind::List:
    for (const Node& item : node.items)
      result.push_back(convert(document, item.value(), depth + 1));
    break;
  case Kind::Object:
    // A growing list of members would copy them, as their keys are constant.
    result.get_ref<Json::object_t&>().reserve(node.items.size());
    for (const Node& item : node.items)
      result.get_ref<Json::object_t&>().emplace_back(item.key,
                                                     convert(document, item.value(), depth + 1));
    break;
  case Kind::Numbers: {
    const NdArray array = node.bulk->decode(document);
    if (array.form == NdArray::Form::Mixed)
      return convert(document, expandTextArray(document, node), depth + 1);
    return fromArray(document, node, array);
  }
  }
  return result;
}

/// Passes what nlohmann's parser finds on to an emitter; without one, only checks it.
class Relay final : public Json::json_sax_t {
public:
  explicit Relay(Emitter* out) : out_(out) {}

  bool null() override {
    return pass([](Emitter& out) { out.null(); });
  }
  bool boolean(bool value) override {
    return pass([&](Emitter& out) { out.flag(value); });
  }
  bool number_integer(std::int64_t value) override { return number(Buffer<Index>{value}); }
  bool number_unsigned(std::uint64_t value) override {
    return std::in_range<Index>(value) ? number_integer(static_cast<Index>(value))
                                       : number_float(static_cast<double>(value), "");
  }
  bool number_float(double value, const std::string& /*digits*/) override {
    return number(Buffer<double>{value});
  }
  bool string(std::string& text) override {
    const std::optional<double> special = specialNumber(text);
    return special ? number_float(*special, "") : pass([&](Emitter& out) { out.text(text); });
  }
  bool key(std::string& name) override {
    return pass([&](Emitter& out) { out.key(name); });
  }
  bool start_object(std::size_t /*size*/) override { return open('{'); }
  bool start_array(std::size_t /*size*/) override { return open('['); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }
  bool binary(Json::binary_t& /*bytes*/) override { return false; }
  bool parse_error(std::size_t /*at*/, const std::string& /*token*/,
                   const nlohmann::detail::exception& /*error*/) override {
    return false;
  }

private:
  static void writeNumber(Emitter& out, const Array& values, Index i) {
    values.isInteger() ? out.integer(values.integer(i)) : out.real(values.number(i));
  }

  template <class Write>
  bool pass(const Write& write) {
    const std::optional<Array> numbers = std::exchange(numbers_, {});
    if (out_ == nullptr)
      return true;
    if (numbers) {
      out_->open('[');
      for (Index i = 0; i < numbers->size(); ++i)
        writeNumber(*out_, *numbers, i);
    }
    write(*out_);
    return true;
  }
  bool number(const Array& value) {
    if (!numbers_)
      return pass([&](Emitter& out) { writeNumber(out, value, 0); });
    numbers_->append(value);
    return true;
  }
  bool open(char bracket) {
    pass([&](Emitter& out) {
      if (bracket == '{')
        out.open(bracket);
    });
    if (bracket == '[')
      numbers_ = Array(ScalarType::Int64, 0);
    // It must still be readable within _DataInfo_.
    return ++depth_ <= limits::nesting - 2;
  }
  bool close() {
    --depth_;
    if (!numbers_ || numbers_->size() == 0)
      return pass([](Emitter& out) { out.close(); });
    const Array numbers = std::exchange(numbers_, {}).value();
    return pass([&](Emitter& out) { out.numbers(numbers, 0); });
  }

  Emitter* out_;
  int depth_ = 0;
  /// Of a list that has nothing else so far. JSONLab needs them to be of one type.
  std::optional<Array> numbers_;
};

} // namespace

bool writeJson(Emitter& out, const std::string& json) {
  Relay check(nullptr);
  Relay relay(&out);
  return Json::sax_parse(json, &check) && Json::sax_parse(json, &relay);
}

std::string toJson(Document& document, const Node& node) {
  return dump(convert(document, node, 0));
}

std::string jsonString(std::string_view text) {
  return dump(text);
}

} // namespace meshbridge::jmesh
