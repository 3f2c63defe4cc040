#include "Core/Compare/Values.h"

#include "Core/Model/Names.h"

#include <bit>
#include <fmt/core.h>
#include <set>

namespace meshbridge::compare {
namespace {

double largestMagnitude(const Array& values) {
  return values.visit([](auto all) {
    double largest = 0;
    for (const auto value : all)
      if (const double size = std::abs(static_cast<double>(value)); std::isfinite(size))
        largest = std::max(largest, size);
    return largest;
  });
}

/// Infinite where one has no value, or another text.
double differenceOf(const Array& a, Index i, const Array& b, Index j) {
  if (a.isText())
    return a.strings()[i] == b.strings()[j] ? 0 : HUGE_VAL;
  const double x = a.number(i);
  const double y = b.number(j);
  if (std::isnan(x) || std::isnan(y))
    return std::isnan(x) == std::isnan(y) ? 0 : HUGE_VAL;
  if (x != y)
    return std::abs(x - y);
  // Large integers can differ and still make the same double.
  if (a.type() == ScalarType::UInt64 && b.type() == ScalarType::UInt64)
    return a.as<std::uint64_t>()[i] != b.as<std::uint64_t>()[j] ? 1 : 0;
  return a.isInteger() && b.isInteger() && a.integer(i) != b.integer(j) ? 1 : 0;
}

} // namespace

bool isCompared(const Field* field) {
  // VTK's XML readers add TimeValue by themselves.
  return field != nullptr && field->role == Role::Data && !names::isReserved(field->name) &&
         field->name != "TimeValue";
}

GroupHashes::GroupHashes(const std::vector<Group>& groups, const Membership& membership)
    : membership_(membership) {
  for (const Group& group : groups)
    ofGroup_.push_back(mix(0, std::hash<std::string>()(group.name)));
  for (const std::vector<GroupIndex>& overlap : membership.overlaps) {
    Hash& sum = ofOverlap_.emplace_back();
    for (const GroupIndex group : overlap)
      sum += ofGroup_[group];
  }
}

Hash GroupHashes::operator()(Index item) const {
  const std::int32_t code = membership_.code(item);
  return code >= 0 ? ofGroup_[code] : (code == Membership::none ? 0 : ofOverlap_[-2 - code]);
}

void compareGroupLists(const Mesh& input, const Mesh& reference, std::vector<Difference>& found) {
  for (const bool inInput : {true, false}) {
    std::set<std::string_view> others;
    for (const Group& group : (inInput ? reference : input).groups)
      others.insert(group.name);
    for (const Group& group : (inInput ? input : reference).groups)
      if (!others.contains(group.name))
        found.push_back(
            {fmt::format("{} group \"{}\"", inInput ? "Extra" : "Missing", group.name), 1});
  }
}

FieldComparison::FieldComparison(const Fields& input, const Fields& reference, std::string kind,
                                 double tolerance)
    : kind_(std::move(kind)) {
  const auto note = [&](const char* what, const Field& field) {
    unmatched_.push_back({fmt::format("{} {} array \"{}\"", what, kind_, field.name), 1});
  };
  for (const Field& field : input) {
    const Field* other = reference.find(field.name);
    if (!isCompared(&field))
      continue;
    if (!isCompared(other))
      note("Extra", field);
    else if (other->components != field.components ||
             other->values.isText() != field.values.isText())
      note("Reshaped", field);
    else
      pairs_.push_back({&field, other,
                        other->values.isText() || other->values.isInteger()
                            ? 0
                            : tolerance * largestMagnitude(other->values),
                        Buffer<double>(field.tupleCount(), NAN)});
  }
  for (const Field& field : reference)
    if (isCompared(&field) && !isCompared(input.find(field.name)))
      note("Missing", field);
}

bool FieldComparison::differ(Pair& pair, Index inputItem, Index referenceItem) {
  const int components = pair.input->components;
  double largest = 0;
  for (int i = 0; i < components; ++i)
    largest =
        std::max(largest, differenceOf(pair.input->values, inputItem * components + i,
                                       pair.reference->values, referenceItem * components + i));
  pair.differences[inputItem] = std::fmax(pair.differences[inputItem], largest);
  return largest > pair.allowed;
}

bool FieldComparison::differ(Index inputItem, Index referenceItem) {
  bool any = false;
  for (Pair& pair : pairs_)
    any = differ(pair, inputItem, referenceItem) || any;
  return any;
}

Hash FieldComparison::hashOf(bool inInput, Index item) const {
  Hash hash = 0;
  for (const Pair& pair : pairs_) {
    const Field& field = inInput ? *pair.input : *pair.reference;
    for (Index i = item * field.components; i < (item + 1) * field.components; ++i)
      if (field.values.isText())
        hash = mix(hash, std::hash<std::string>()(field.values.strings()[i]));
      else // The leading digits only, so that rounding seldom changes the hash.
        hash =
            mix(hash, std::isnan(field.values.number(i))
                          ? 1
                          : (std::bit_cast<Hash>(field.values.number(i) + 0.0) + (1 << 19)) >> 20);
  }
  return hash;
}

void FieldComparison::compareInOrder() {
  for (Pair& pair : pairs_) {
    const Index tuples = pair.input->tupleCount();
    if (tuples != pair.reference->tupleCount())
      unmatched_.push_back({fmt::format("Reshaped {} array \"{}\"", kind_, pair.input->name), 1});
    for (Index i = 0; i < std::min(tuples, pair.reference->tupleCount()); ++i)
      differ(pair, i, i);
  }
}

Fields FieldComparison::finish(std::vector<Difference>& found) {
  found.insert(found.end(), unmatched_.begin(), unmatched_.end());
  Fields fields;
  for (Pair& pair : pairs_) {
    Difference& summary = found.emplace_back(
        Difference{fmt::format("Changed values of {} array \"{}\"", kind_, pair.input->name)});
    for (const double difference : pair.differences) {
      summary.count += difference > pair.allowed ? 1 : 0;
      summary.largest = std::fmax(summary.largest, difference);
    }
    if (!pair.input->values.isText())
      fields.add({pair.input->name + " Difference", 1, std::move(pair.differences)});
  }
  return fields;
}

} // namespace meshbridge::compare
