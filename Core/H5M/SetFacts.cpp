#include "Core/H5M/SetFacts.h"

#include "Core/Base/Text.h"
#include "Core/H5M/TagText.h"

namespace meshbridge::h5m {
namespace {

/// Calls visit(set, integers) for the values of a tag that has `width` integers.
template <class Visit>
void forIntegers(const Model& model, const char* name, Index width, const Visit& visit) {
  const Tag* tag = model.findTag(name);
  if (tag == nullptr || !tag->type.isInteger() || tag->isVariable || tag->type.width != width)
    return;
  const Array values = tag->toArray(tag->onSets.bytes.items).converted(ScalarType::Int64);
  for (Index i = 0; i < tag->onSets.owners.size(); ++i)
    visit(tag->onSets.owners[i], values.as<Index>().subspan(i * width, width));
}

template <class Visit>
void forTexts(const Model& model, const char* name, const Visit& visit) {
  const Tag* tag = model.findTag(name);
  for (Index i = 0; tag != nullptr && i < tag->onSets.owners.size(); ++i)
    if (const std::optional<std::string_view> text = textIn(*tag, tag->onSets.bytes[i]))
      visit(tag->onSets.owners[i], toUtf8(*text));
}

void readConventions(const Model& model, std::vector<SetFacts>& facts) {
  using Values = std::span<const Index>;
  for (std::size_t kind = 0; kind < tags::numbering.size(); ++kind)
    forIntegers(model, tags::numbering[kind], 1,
                [&](Index set, Values value) { facts[set].numbers[kind] = value[0]; });
  forTexts(model, tags::category, [&](Index set, const std::string& category) {
    const auto found = std::find(kinds::geometry.begin(), kinds::geometry.end(), category);
    if (found != kinds::geometry.end())
      facts[set].geometry = static_cast<int>(found - kinds::geometry.begin());
    facts[set].isGroup = category == kinds::named;
  });
  forIntegers(model, tags::dimension, 1, [&](Index set, Values value) {
    if (value[0] >= 0 && value[0] <= 3 && !facts[set].isGroup)
      facts[set].geometry = static_cast<int>(value[0]);
  });
  const Tag* ids = model.findTag(tags::globalId);
  forIntegers(model, tags::globalId, 1, [&](Index set, Values value) {
    if (!ids->defaultValue || ids->defaultValue->integer(0) != value[0])
      facts[set].globalId = value[0];
  });
  forTexts(model, tags::name,
           [&](Index set, std::string name) { facts[set].name = std::move(name); });
  forTexts(model, tags::longName, [&](Index set, std::string name) {
    // Otherwise another program has renamed the set.
    if (tags::isShortFor(facts[set].name, name))
      facts[set].name = std::move(name);
  });
  forIntegers(model, "NEUSET_SENSE", 1,
              [&](Index set, Values value) { facts[set].faceSense = value[0] < 0 ? -1 : 1; });
  forIntegers(model, tags::senses, 2, [&](Index set, Values value) {
    facts[set].hasSenses = value[0] != 0 || value[1] != 0;
    facts[set].volumes = {model.ids.indexOf(value[0], Entity::Set),
                          model.ids.indexOf(value[1], Entity::Set)};
  });
}

} // namespace

std::vector<SetFacts> factsOf(const Model& model) {
  std::vector<SetFacts> facts(model.sets.size());
  readConventions(model, facts);
  for (Index set = 0; set < model.sets.size(); ++set)
    model.ids.split(model.sets.contents[set],
                    [&own = facts[set]](const Segment& segment, Range indices) {
                      own.nodes += segment.entity == Entity::Node ? indices.size() : 0;
                      own.sets += segment.entity == Entity::Set ? indices.size() : 0;
                      if (segment.entity == Entity::Cell) {
                        own.cells += indices.size();
                        own.dimensions |= 1U << segment.dimension;
                      }
                    });
  return facts;
}

void markSearchTrees(Model& model) {
  model.sets.inTree.assign(model.sets.size(), false);
  std::vector<Index> pending;
  forIntegers(model, tags::treeRoot, 1, [&](Index, std::span<const Index> root) {
    pending.push_back(model.ids.indexOf(root[0], Entity::Set));
  });
  for (Tag& tag : model.tags) {
    if (!tags::isOfSearchTree(tag.name) || tag.onSets.owners.empty())
      continue;
    // Some programs leave a box of zeros on every set.
    for (Index i = 0; i < tag.onSets.owners.size() && tag.name != tags::treeRoot; ++i)
      if (const std::span<const char> value = tag.onSets.bytes[i];
          std::any_of(value.begin(), value.end(), [](char byte) { return byte != 0; }))
        pending.push_back(tag.onSets.owners[i]);
    tag.onSets = {};
    tag.isStale = true;
  }
  if (pending.empty())
    return;
  std::vector<SetFacts> facts(model.sets.size());
  readConventions(model, facts);
  while (!pending.empty()) {
    const Index set = pending.back();
    pending.pop_back();
    if (set < 0 || model.sets.inTree[set] || facts[set].isKnown())
      continue;
    model.sets.inTree[set] = true;
    for (const Index child : model.sets.children[set])
      pending.push_back(child);
  }
}

} // namespace meshbridge::h5m
