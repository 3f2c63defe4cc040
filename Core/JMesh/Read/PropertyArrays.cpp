#include "Core/JMesh/Read/PropertyArrays.h"

#include "Core/Base/Numbers.h"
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

ScalarType commonType(const std::vector<Array>& parts) {
  const auto all = [&](auto test) { return std::all_of(parts.begin(), parts.end(), test); };
  if (all([&](const Array& part) { return part.type() == parts.front().type(); }))
    return parts.front().type();
  return all([](const Array& part) { return part.isInteger(); }) ? ScalarType::Int64
                                                                 : ScalarType::Float64;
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

Fields PropertyArrays::read(std::span<const Placement> placements, Index count,
                            const std::set<std::string>& skipped) const {
  Fields fields;
  for (const Plan& plan : plans_)
    if (!skipped.contains(plan.name))
      fields.add(assemble(plan, placements, count));
  return fields;
}

Field PropertyArrays::assemble(const Plan& plan, std::span<const Placement> placements,
                               Index count) const {
  Document& document = scene_.document;
  const Property& first = *plan.contributions.front().property;
  Field field{plan.name, first.use == Use::Color ? 3 : 1, {}, Role::Data};
  if (first.use == Use::Label)
    field.role = Role::Bookkeeping;
  Index covered = 0;
  for (const auto& [block, property] : plan.contributions) {
    field.components = std::max(field.components, property->components);
    covered += placements[block].range.size();
  }
  const char* at = scene_.blocks[plan.contributions.front().block].item->node->at;
  document.spend(at, saturatedProduct(count, field.components * (first.isText ? 32 : 8)));

  std::vector<Array> parts;
  for (const auto& [block, property] : plan.contributions) {
    Array& values = parts.emplace_back(valuesOf(document, scene_.blocks[block], *property));
    if (first.use == Use::Color)
      values = toBytes(values, property->components, field.components);
    // One long text can stand for many cells.
    const Placement& placement = placements[block];
    const bool repeats = first.isText && (property->isWhole || !placement.entries.empty());
    for (Index i = 0; repeats && i < placement.range.size() * field.components; ++i) {
      const Index entry = property->isWhole ? 0 : placement.entries[i / field.components];
      document.spend(at, sizeOf(values.strings()[entry * field.components + i % field.components]));
    }
  }
  if (parts.size() == 1 && covered == count && parts[0].size() == count * field.components &&
      placements[plan.contributions.front().block].entries.empty()) {
    field.values = std::move(parts[0]);
    return field;
  }

  ScalarType type = commonType(parts);
  // Integers have no way to say that a value is missing.
  if (covered < count && first.use == Use::Data && type < ScalarType::Float32)
    type = ScalarType::Float64;
  field.values = Array::missing(type, count * field.components);
  for (Index i = 0; first.use == Use::Color && i < field.values.size(); ++i)
    field.values.bytes()[i] = static_cast<char>(uncoloured.at(i % field.components));
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Placement& placement = placements[plan.contributions[i].block];
    const Array part = parts[i].type() == type ? std::move(parts[i]) : parts[i].converted(type);
    if (part.isText())
      scatter<std::string>(part.strings(), field.components, placement, field.values.strings());
    else
      scatter<char>(part.bytes(), Index{field.components} * byteSize(type), placement,
                    field.values.bytes());
  }
  return field;
}

} // namespace meshbridge::jmesh
