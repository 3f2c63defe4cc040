#include "Core/JMesh/Read/Grouping.h"

#include "Core/Base/Parallel.h"
#include "Core/JMesh/Limits.h"
#include "Core/JMesh/Read/Survey.h"

#include <fmt/core.h>
#include <unordered_set>

namespace meshbridge::jmesh {
namespace {

/// Marks a label that has been seen, but has no group yet.
constexpr GroupIndex pending = -2;

/// Gives each group the dimension of the cells that it is told of, or -1 if they have several.
class DimensionTally {
public:
  DimensionTally(std::vector<Group>& groups, const Membership& membership)
      : groups_(groups), membership_(membership), isSeen_(groups.size()) {}

  void add(std::int32_t code, CellType type) {
    if (std::exchange(last_, {code, type}) == std::pair(code, type))
      return;
    const int dimension = dimensionOf(type);
    for (const GroupIndex group : membership_.decode(code)) {
      int& known = groups_[group].dimension;
      known = !isSeen_[group] || known == dimension ? dimension : -1;
      isSeen_[group] = true;
    }
  }

private:
  std::vector<Group>& groups_;
  const Membership& membership_;
  std::vector<bool> isSeen_;
  std::pair<std::int32_t, CellType> last_{Membership::none, CellType::Vertex};
};

} // namespace

Grouping::Grouping(Scene& scene, const Legend& legend)
    : scene_(scene), groups_(legend.groups), firstPart_(static_cast<GroupIndex>(groups_.size())) {
  for (GroupIndex group = 0; group < firstPart_; ++group)
    labels_.at(groups_[group].holdsPoints ? 2 : 0).numbers[legend.tags[group]] = group;
  if (legend.untagged)
    labels_[0].numbers[*legend.untagged] = labels_[2].numbers[*legend.untagged] = Membership::none;
  for (const NamedPart& part : scene.layout.parts) {
    scene.document.spend(scene.document.content().data(), 256 + 2 * sizeOf(part.name));
    groups_.push_back({std::string(part.name), std::string(part.name), std::string(part.kind)});
  }

  const bool valuesAreLabels = isFromIso2mesh(scene.layout);
  std::vector<std::optional<LabelSource>> sources;
  for (Block& block : scene.blocks) {
    std::optional<LabelSource>& source =
        sources.emplace_back(findLabels(scene.document, block, legend.isPresent, valuesAreLabels));
    if (source && !collect(block, *source))
      source.reset();
    if (source && source->isTag())
      source->property->use = Property::Use::Label;
  }
  for (Labels& labels : labels_)
    makeGroups(labels);
  makeNamesUnique(groups_);
  for (const Block& block : scene.blocks)
    codes_.push_back(encode(block, sources[codes_.size()], legend));
}

GroupIndex Grouping::Labels::groupOf(std::string_view text) const {
  const auto found = texts.find(text);
  return found == texts.end() ? Membership::none : found->second.group;
}

GroupIndex Grouping::Labels::groupOf(Index label, const LabelNames& names) const {
  const auto name = names.find(label);
  return name != names.end() ? groupOf(name->second) : numbers.at(label);
}

Grouping::Labels& Grouping::labelsOf(const Block& block, const LabelSource& source) {
  return labels_.at(block.holdsPoints() ? 2 : (source.isTag() ? 0 : 1));
}

bool Grouping::collect(const Block& block, const LabelSource& source) {
  Labels& labels = labelsOf(block, source);
  if (source.values().isText()) {
    for (const std::string& text : source.values().strings())
      if (!text.empty())
        labels.texts.try_emplace(text);
    return true;
  }
  // A Value with more is a measurement.
  constexpr Index regions = 256;
  const bool isTag = source.isTag();
  const Index room =
      isTag ? limits::labelGroups - sizeOf(labels.numbers) : regions + sizeOf(source.names);
  std::unordered_set<Index> fresh;
  forEachRun(source.values(), [&](Index, Index, Index label) {
    if (sizeOf(fresh) <= room && (source.names.contains(label) || !labels.numbers.contains(label)))
      fresh.insert(label);
  });
  if (sizeOf(fresh) > room) {
    if (isTag)
      scene_.document.warn(fmt::format("the Tag of {} has more than {} values, and makes no groups",
                                       block.item->title(), limits::labelGroups));
    return false;
  }
  for (const Index label : fresh)
    if (!source.names.contains(label))
      labels.numbers[label] = pending;
  for (const auto& [label, name] : source.names)
    if (!name.empty() && fresh.contains(label))
      labels.texts.try_emplace(name, Named{std::max<Index>(label, -1)});
  return true;
}

void Grouping::makeGroups(Labels& labels) {
  const auto add = [&](const std::string& name, const std::string& label, Index number) {
    groups_.push_back({name, label, labels.kind, number, -1, labels.holdsPoints});
    return static_cast<GroupIndex>(groups_.size() - 1);
  };
  std::vector<Index> numbers;
  for (const auto& [number, group] : labels.numbers)
    if (group == pending)
      numbers.push_back(number);
  std::sort(numbers.begin(), numbers.end());
  for (const Index number : numbers) {
    const std::string name = fmt::format("{} {}", labels.kind, number);
    labels.numbers[number] = add(name, number < 0 ? name : "", std::max<Index>(number, -1));
  }
  std::set<std::pair<Index, std::string>> texts;
  for (const auto& [text, named] : labels.texts)
    texts.emplace(named.number, text);
  for (const auto& [number, text] : texts)
    labels.texts[text].group = add(text, text, number);
}

std::vector<GroupIndex> Grouping::groupsOfPart(Index part) const {
  std::vector<GroupIndex> groups;
  for (; part >= 0; part = scene_.layout.parts[part].parent)
    groups.push_back(firstPart_ + static_cast<GroupIndex>(part));
  return groups;
}

Buffer<std::int32_t> Grouping::encode(const Block& block, const std::optional<LabelSource>& source,
                                      const Legend& legend) {
  Membership& membership = memberships_.at(block.holdsPoints() ? 1 : 0);
  const std::vector<GroupIndex> parts = groupsOfPart(block.holdsPoints() ? -1 : block.item->part);
  const std::int32_t unlabelled = membership.encode(parts);
  if (!source)
    return parts.empty() ? Buffer<std::int32_t>() : Buffer<std::int32_t>{unlabelled};

  // The main group is the most specific: a label of single entries, else the innermost name.
  const auto codeOf = [&](std::span<const GroupIndex> own) {
    if (own.empty() || own.front() == Membership::none)
      return unlabelled;
    if (parts.empty())
      return membership.encode(own);
    scene_.document.spend(block.item->node->at, 8 * sizeOf(parts));
    std::vector<GroupIndex> all = parts;
    all.insert(source->property->isWhole ? all.end() : all.begin(), own.begin(), own.end());
    return membership.encode(all);
  };
  const Labels& labels = labelsOf(block, *source);
  const Array& values = source->values();
  Buffer<std::int32_t> codes(values.size(), unlabelled);
  if (values.isText()) {
    for (Index i = 0; i < codes.size(); ++i)
      codes[i] = codeOf(std::array{labels.groupOf(values.strings()[i])});
    return codes;
  }
  forEachRun(values, [&](Index first, Index end, Index label) {
    std::fill(&codes[first], codes.data() + end,
              codeOf(std::array{labels.groupOf(label, source->names)}));
  });
  addOverlaps(block, legend, codeOf, codes);
  return codes;
}

void Grouping::addOverlaps(const Block& block, const Legend& legend, const Coder& codeOf,
                           Buffer<std::int32_t>& codes) const {
  for (const Property& other : block.properties) {
    if (other.use != Property::Use::Overlap)
      continue;
    const Array overlaps = valuesOf(scene_.document, block, other);
    for (Index i = 0; i < codes.size() && overlaps.size() == codes.size(); ++i) {
      const Index number = overlaps.integer(i);
      if (number < 0 || number > sizeOf(legend.overlaps))
        scene_.document.fail(*block.item->node,
                             fmt::format("{} is {}, but the legend has {} Overlaps",
                                         Legend::overlapKey, number, legend.overlaps.size()));
      // Where the two disagree, another program has changed the Tag.
      if (number > 0 && codes[i] == codeOf(std::span(legend.overlaps[number - 1]).first(1)) &&
          groups_[legend.overlaps[number - 1].front()].holdsPoints == block.holdsPoints())
        codes[i] = codeOf(legend.overlaps[number - 1]);
    }
  }
}

void Grouping::apply(std::span<const Placement> placements, Mesh& mesh) const {
  mesh.groups = groups_;
  mesh.cellGroups = memberships_[0];
  mesh.pointGroups = memberships_[1];
  for (std::size_t i = 0; i < codes_.size(); ++i) {
    if (codes_[i].empty())
      continue;
    const bool holdsPoints = scene_.blocks[i].holdsPoints();
    Buffer<std::int32_t>& codes = (holdsPoints ? mesh.pointGroups : mesh.cellGroups).codes;
    if (codes.empty())
      codes = filled(holdsPoints ? mesh.pointCount() : mesh.cellCount(), Membership::none);
    scatter<std::int32_t>(codes_[i], 1, placements[i], codes);
  }
}

void Grouping::setDimensionsByBlocks(std::vector<Group>& groups) const {
  DimensionTally tally(groups, memberships_[0]);
  for (std::size_t i = 0; i < codes_.size(); ++i)
    if (const Block& block = scene_.blocks[i]; !block.holdsPoints() && block.entries > 0)
      for (const std::int32_t code : codes_[i])
        tally.add(code, block.type);
}

void setGroupDimensions(Mesh& mesh) {
  DimensionTally tally(mesh.groups, mesh.cellGroups);
  for (Index cell = 0; cell < mesh.cellGroups.codes.size(); ++cell)
    tally.add(mesh.cellGroups.codes[cell], mesh.cells.types[cell]);
}

} // namespace meshbridge::jmesh
