#include "Core/JMesh/Write/Properties.h"

#include "Core/JMesh/Limits.h"
#include "Core/Model/Names.h"
#include "Core/Operations/GroupNumbers.h"

#include <fmt/core.h>

namespace meshbridge::jmesh {
namespace {

/// Whether a reader would take a key for JData's own, or cut inline metadata off it.
bool isSpecial(std::string_view key) {
  return key.empty() || key.starts_with('_') || canonicalKey(key) != key ||
         key.find("::") != std::string_view::npos;
}

void addLabels(const Membership& membership, Legend& legend, Fields& properties) {
  const Buffer<std::int32_t>& codes = membership.codes;
  if (std::all_of(codes.begin(), codes.end(), [](auto code) { return code == Membership::none; }))
    return;
  Buffer<std::int32_t> tags(codes.size());
  Buffer<std::int32_t> places;
  std::vector<std::int32_t> placeOfOverlap(membership.overlaps.size());
  for (Index item = 0; item < codes.size(); ++item) {
    const GroupIndex main = membership.mainGroup(item);
    tags[item] = static_cast<std::int32_t>(main < 0 ? *legend.untagged : legend.tags[main]);
    if (codes[item] >= Membership::none)
      continue;
    std::int32_t& place = placeOfOverlap[-2 - codes[item]];
    if (place == 0) {
      legend.overlaps.push_back(membership.overlaps[-2 - codes[item]]);
      place = static_cast<std::int32_t>(legend.overlaps.size());
    }
    places.resize(codes.size(), 0);
    places[item] = place;
  }
  properties.add({"Tag", 1, std::move(tags)});
  if (!places.empty())
    properties.add({Legend::overlapKey, 1, std::move(places)});
}

} // namespace

void assignTags(const Mesh& mesh, bool isOwn, Legend& legend) {
  std::vector<GroupNumbers> numbers(2);
  const auto numbersFor = [&](const Group& group) -> GroupNumbers& {
    return numbers.at(group.holdsPoints ? 1 : 0);
  };
  for (Group group : mesh.groups) {
    if (!isOwn)
      group.kind = "Tag";
    if (!isOwn ||
        (group.label.empty() && group.name != fmt::format("{} {}", group.kind, group.number)))
      group.label = group.name;
    legend.tags.push_back(numbersFor(group).keep(group.number) ? group.number : -1);
    legend.groups.push_back(std::move(group));
  }
  for (std::size_t i = 0; i < legend.tags.size(); ++i)
    if (legend.tags[i] < 0)
      legend.tags[i] = numbersFor(legend.groups[i]).takeLowest();
  if (!mesh.groups.empty())
    legend.untagged = numbers[0].isTaken(0) || numbers[1].isTaken(0) ? -1 : 0;
}

Fields takeProperties(Mesh& mesh, bool ofPoints, Legend& legend, Losses& losses) {
  Fields properties;
  addLabels(ofPoints ? mesh.pointGroups : mesh.cellGroups, legend, properties);
  UniqueNames keys;
  keys.claim("Texture");
  for (const Field& labels : properties)
    keys.claim(labels.name);

  Fields fields = std::exchange(ofPoints ? mesh.pointFields : mesh.cellFields, {});
  // The only other arrays of this format are the labels, which have just been made anew.
  fields.removeIf([](const Field& field) { return field.role != Role::Data; });
  makeFieldsReadable(fields, losses);
  for (Field& field : fields) {
    const std::string key = keys.claim(isSpecial(field.name) ? "Array" : field.name);
    (ofPoints ? legend.pointArrays : legend.cellArrays)
        .push_back({key, field.name, field.values.type(), field.components});
    properties.add({key, field.components, std::move(field.values)});
  }
  return properties;
}

void makeFieldsReadable(Fields& fields, Losses& losses) {
  // Labels and metadata count towards the limit too.
  Index room = limits::distinctArrays - 16;
  fields.removeIf([&](const Field& field) {
    const bool isBeyond = field.components > limits::components || --room < 0;
    if (isBeyond)
      losses.addNamed("arrays beyond the reader's limits dropped", field.name);
    return isBeyond;
  });
  UniqueNames unique = UniqueNames::forArrays();
  for (Field& field : fields)
    if (std::string name = unique.claim(field.name.empty() ? "Unnamed" : field.name);
        name != field.name)
      losses.addNamed("arrays renamed because their names are reserved",
                      std::exchange(field.name, std::move(name)));
}

} // namespace meshbridge::jmesh
