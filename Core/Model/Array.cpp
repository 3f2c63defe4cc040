#include "Core/Model/Array.h"

#include "Core/Base/Numbers.h"
#include "Core/Base/Parallel.h"

#include <array>
#include <cmath>
#include <cstring>
#include <limits>

namespace meshbridge {
namespace {

template <class To, class From>
To saturate(From value) {
  using Limits = std::numeric_limits<To>;
  if constexpr (std::is_floating_point_v<To>) {
    return static_cast<To>(value);
  } else if constexpr (std::is_floating_point_v<From>) {
    if (std::isnan(value))
      return 0;
    if (value >= static_cast<From>(Limits::max()))
      return Limits::max();
    return value <= static_cast<From>(Limits::min()) ? Limits::min() : static_cast<To>(value);
  } else {
    if (std::in_range<To>(value))
      return static_cast<To>(value);
    return value > 0 ? Limits::max() : Limits::min();
  }
}

template <class T>
constexpr T missingValue() {
  return std::numeric_limits<T>::quiet_NaN(); // 0 for integers
}

template <class T>
void gatherTuples(const T* source, std::span<const Index> ids, int components, const T& missing,
                  T* target) {
  parallelFor(sizeOf(ids), 1 << 17, [&](Index first, Index end) {
    for (Index i = first; components == 1 && i < end; ++i)
      target[i] = ids[i] < 0 ? missing : source[ids[i]];
    for (Index i = first; components > 1 && i < end; ++i)
      for (int c = 0; c < components; ++c)
        target[i * components + c] = ids[i] < 0 ? missing : source[ids[i] * components + c];
  });
}

} // namespace

int byteSize(ScalarType type) {
  return visitType(type, [](auto zero) { return static_cast<int>(sizeof(zero)); });
}

const char* nameOf(ScalarType type) {
  static constexpr std::array names{"int8",  "uint8",  "int16",   "uint16",  "int32", "uint32",
                                    "int64", "uint64", "float32", "float64", "text"};
  return names.at(static_cast<std::size_t>(type));
}

Array::Array(ScalarType type, Index count) : type_(type) {
  if (isText())
    strings_.resize(count);
  else
    bytes_.resize(saturatedProduct(count, byteSize(type)));
}

Array Array::missing(ScalarType type, Index count) {
  Array array(type, count);
  if (!array.isText())
    array.visit([]<class T>(std::span<T> values) {
      std::fill(values.begin(), values.end(), missingValue<T>());
    });
  return array;
}

Index Array::size() const {
  return isText() ? sizeOf(strings_) : bytes_.size() / byteSize(type_);
}

double Array::number(Index i) const {
  return visit([i](auto values) { return static_cast<double>(values[i]); });
}

Index Array::integer(Index i) const {
  return visit([i](auto values) { return saturate<Index>(values[i]); });
}

Array Array::converted(ScalarType type) const {
  if (type == type_)
    return *this;
  Array result(type, size());
  visit([&](auto source) {
    result.visit([&]<class T>(std::span<T> target) {
      for (std::size_t i = 0; i < source.size(); ++i)
        target[i] = saturate<T>(source[i]);
    });
  });
  return result;
}

Array Array::gather(std::span<const Index> ids, int components) const {
  Array result(type_, saturatedProduct(sizeOf(ids), components));
  if (isText())
    gatherTuples(strings_.data(), ids, components, {}, result.strings_.data());
  else
    result.visit([&]<class T>(std::span<T> target) {
      gatherTuples(as<T>().data(), ids, components, missingValue<T>(), target.data());
    });
  return result;
}

void Array::append(const Array& other) {
  if (type_ != other.type_) {
    const ScalarType common =
        isInteger() && other.isInteger() ? ScalarType::Int64 : ScalarType::Float64;
    if (type_ != common)
      *this = converted(common);
    bytes_.append(other.converted(common).bytes_);
    return;
  }
  bytes_.append(other.bytes_);
  strings_.insert(strings_.end(), other.strings_.begin(), other.strings_.end());
}

void Array::require(ScalarType type) const {
  if (type != type_)
    throw std::logic_error(std::string(nameOf(type_)) + " values were used as " + nameOf(type));
}

} // namespace meshbridge
