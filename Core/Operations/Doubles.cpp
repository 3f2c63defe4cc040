#include "Core/Operations/Doubles.h"

#include <cmath>

namespace meshbridge {

Array asDoubles(const Field& field, Losses& losses) {
  const Array& own = field.values;
  Array doubles = own.converted(ScalarType::Float64);
  if (own.isInteger() && byteSize(own.type()) == 8 && doubles.converted(own.type()) != own)
    losses.addNamed("integer arrays rounded to 53 bits", field.name);
  return doubles;
}

Array narrowedIfExact(Buffer<double> values, ScalarType type) {
  Array doubles(std::move(values));
  if (type == ScalarType::Float64)
    return doubles;
  Array narrow = doubles.converted(type);
  const Array back = narrow.converted(ScalarType::Float64);
  const std::span<double> original = doubles.as<double>();
  const auto same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
  return std::equal(original.begin(), original.end(), back.as<double>().begin(), same)
             ? std::move(narrow)
             : std::move(doubles);
}

} // namespace meshbridge
