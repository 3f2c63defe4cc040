#include "Core/JMesh/Read/PropertyArrays.h"

#include "Core/Base/Numbers.h"
#include "Core/JMesh/JData/Arrays.h"
#include "Core/JMesh/Limits.h"
#include "Core/JMesh/Read/Survey.h"
#include "Core/Model/Names.h"

#include <fmt/core.h>

namespace meshbridge::jmesh {
namespace {

using Use = Property::Use;

constexpr std::array<std::uint8_t, 4> uncoloured{200, 200, 200, 255};

/// Grey, RGB or RGBA, from 0 to 1 or from 0 to 255, as `wanted` bytes.
Array toBytes(const Array& values, int components, int wanted) {
  bool isBytes = values.type() == ScalarType::UInt8;
  for (Index i = 0; i < values.size() && !isBytes; ++i)
    isBytes = values.number(i) > 1;
  Buffer<std::uint8_t> bytes;
  for (Index first = 0; first < values.size(); first += components)
    for (int channel = 0; channel < wanted; ++channel) {
      const double value = channel == 3 && components < 4
                               ? NAN
                               : values.number(first + (components == 1 ? 0 : channel));
      const double scaled = std::round(std::clamp(isBytes ? value : 255 * value, 0.0, 255.0));
      bytes.push_back(std::isnan(value) ? uncoloured.at(channel)
                                        : static_cast<std::uint8_t>(scaled));
    }
  return bytes;
}

/// The values of entries that have none.
Array blankValues(ScalarType type, Use use, Index count, int components, bool hasGaps) {
  // Integers have no way to say that a value is missing.
  if (hasGaps && use == Use::Data && type < ScalarType::Float32)
    type = ScalarType::Float64;
  Array values = Array::missing(type, count * components);
  for (Index i = 0; use == Use::Color && i < values.size(); ++i)
    values.bytes()[i] = static_cast<char>(uncoloured.at(i % components));
  return values;
}

void placeValues(Array part, const Placement& placement, Field& field) {
  const ScalarType type = field.values.type();
  if (part.type() != type)
    part = part.converted(type);
  if (part.isText())
    scatter<std::string>(part.strings(), field.components, placement, field.values.strings());
  else
    scatter<char>(part.bytes(), Index{field.components} * byteSize(type), placement,
                  field.values.bytes());
}

} // namespace

PropertyArrays::PropertyArrays(const Scene& scene, bool holdsPoints) : scene_(scene) {
  // Properties of one name but of unlike form, or twice in one block, make separate arrays.
  std::map<std::tuple<std::string_view, Use, int, bool, int>, std::size_t> known;
  for (Index index = 0; index < sizeOf(scene.blocks); ++index) {
    const Block& block = scene.blocks[index];
    if (block.holdsPoints() != holdsPoints)
      continue;
    for (const Property& property : block.properties) {
      for (int repeat = 0; property.use != Use::Overlap; ++repeat) {
        const int components = property.use == Use::Color ? 0 : property.components;
        const auto [entry, isNew] = known.try_emplace(
            {property.name, property.use, components, property.isText, repeat}, plans_.size());
        if (isNew)
          plans_.push_back({property.name, {}});
        std::vector<Contribution>& contributions = plans_[entry->second].contributions;
        if (isNew || contributions.back().block != index) {
          contributions.push_back({index, &property});
          break;
        }
        scene.document.visit(*block.item->node);
      }
      if (sizeOf(plans_) > limits::distinctArrays)
        scene.document.fail(*block.item->node,
                            fmt::format("there are more than the limit of {} distinct properties",
                                        limits::distinctArrays));
    }
  }
  // An array of the user's that is called Tag keeps its name, and the labels give way.
  UniqueNames names = UniqueNames::forArrays();
  for (const bool isFromLegend : {true, false})
    for (Plan& plan : plans_)
      if (plan.contributions.front().property->type.has_value() == isFromLegend)
        plan.name = names.claim(plan.name);
}

std::vector<ArrayInfo> PropertyArrays::describe() const {
  std::vector<ArrayInfo> arrays;
  for (const Plan& plan : plans_)
    arrays.push_back({plan.name});
  return arrays;
}

bool PropertyArrays::areComplete() const {
  return std::ranges::all_of(plans_, [&](const Plan& plan) {
    const auto& [block, first] = plan.contributions.front();
    const bool holdsPoints = scene_.blocks[block].holdsPoints();
    const auto isAlike = [&](const Block& other) { return other.holdsPoints() == holdsPoints; };
    return first->use != Use::Data || first->isText ||
           std::ranges::count_if(scene_.blocks, isAlike) == sizeOf(plan.contributions);
  });
}

Fields PropertyArrays::read(std::span<const Placement> placements, Index count,
                            const std::set<std::string>& skipped) const {
  Fields fields;
  for (const Plan& plan : plans_)
    if (!skipped.contains(plan.name))
      if (std::optional<Field> field = assemble(plan, placements, count))
        fields.add(std::move(*field));
  return fields;
}

bool PropertyArrays::decode(const Plan& plan, std::span<const Placement> placements, int components,
                            std::vector<Array>& parts) const {
  Document& document = scene_.document;
  for (const Contribution& part : plan.contributions) {
    const Block& block = scene_.blocks[part.block];
    const Property& property = *part.property;
    Array& values = parts.emplace_back();
    if (!tolerate(document, block, property, [&] { values = valuesOf(document, block, property); }))
      return false;
    if (property.use == Use::Color)
      values = toBytes(values, property.components, components);
    // One long text can stand for many cells.
    const Placement& placement = placements[part.block];
    const bool repeats = property.isText && (property.isWhole || !placement.entries.empty());
    for (Index i = 0; repeats && i < placement.range.size() * components; ++i) {
      const Index entry = property.isWhole ? 0 : placement.entries[i / components];
      document.spend(block.item->node->at,
                     sizeOf(values.strings()[entry * components + i % components]));
    }
  }
  return true;
}

std::optional<Field> PropertyArrays::assemble(const Plan& plan,
                                              std::span<const Placement> placements,
                                              Index count) const {
  const auto& [firstBlock, first] = plan.contributions.front();
  Field field{plan.name,
              first->use == Use::Color ? 3 : 1,
              {},
              first->use == Use::Label ? Role::Bookkeeping : Role::Data};
  Index covered = 0;
  for (const auto& [block, property] : plan.contributions) {
    field.components = std::max(field.components, property->components);
    covered += placements[block].range.size();
  }
  scene_.document.spend(scene_.blocks[firstBlock].item->node->at,
                        saturatedProduct(count, field.components * (first->isText ? 32 : 8)));

  std::vector<Array> parts;
  if (!decode(plan, placements, field.components, parts))
    return std::nullopt;
  if (parts.size() == 1 && covered == count && parts[0].size() == count * field.components &&
      placements[firstBlock].entries.empty()) {
    field.values = std::move(parts[0]);
    return field;
  }
  field.values =
      blankValues(commonType(parts), first->use, count, field.components, covered < count);
  for (std::size_t i = 0; i < parts.size(); ++i)
    placeValues(std::move(parts[i]), placements[plan.contributions[i].block], field);
  return field;
}

} // namespace meshbridge::jmesh
