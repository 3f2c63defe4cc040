#include "Core/MSH/ModelArrays.h"

#include "Core/MSH/ArrayNames.h"

namespace meshbridge::msh {
namespace {

std::int32_t tagAt(const Array& values, Index i) {
  return static_cast<std::int32_t>(std::clamp<Index>(values.integer(i), -INT32_MAX, INT32_MAX));
}

int dimensionAt(const Array& values, Index i) {
  return std::clamp(tagAt(values, i), 0, 3);
}

} // namespace

const Array* findIntegers(const Fields& fields, const char* name, int components) {
  const Field* field = fields.find(name);
  return field != nullptr && field->role != Role::Data && field->components == components &&
                 field->values.isInteger()
             ? &field->values
             : nullptr;
}

void packTopology(const Portions& portions, Mesh& mesh) {
  Buffer<std::int32_t> list;
  for (const auto& [key, entity] : portions.front()->entities)
    if (!entity.parent) {
      list.append(std::array{key.first, key.second, static_cast<int>(entity.boundary.size())});
      list.append(entity.boundary);
    }
  if (!list.empty())
    mesh.meshFields.add({arrays::entities, 1, std::move(list), Role::Bookkeeping});
}

Topology unpackTopology(const Mesh& mesh) {
  Topology topology;
  const Array* list = findIntegers(mesh.meshFields, arrays::entities);
  for (Index at = 0; list != nullptr && at + 3 <= list->size();) {
    std::vector<std::int32_t>& boundary = topology[{dimensionAt(*list, at), tagAt(*list, at + 1)}];
    Index left = list->integer(at + 2);
    for (at += 3; left > 0 && at < list->size(); --left)
      boundary.push_back(tagAt(*list, at++));
  }
  return topology;
}

void packReversals(const Portions& portions, Mesh& mesh) {
  SignedTags all;
  for (const auto& contents : portions)
    all.insert(contents->signedTags.begin(), contents->signedTags.end());
  Buffer<std::int32_t> list;
  for (const auto& [entity, tag] : all)
    if (tag != 0 && all.contains({entity, -std::abs(tag)}))
      list.append(std::array{entity.first, entity.second, tag});
  if (!list.empty())
    mesh.meshFields.add({arrays::reversedEntities, 3, std::move(list), Role::Bookkeeping});
}

SignedTags unpackReversals(const Mesh& mesh) {
  SignedTags tags;
  const Array* list = findIntegers(mesh.meshFields, arrays::reversedEntities, 3);
  for (Index at = 0; list != nullptr && at + 3 <= list->size(); at += 3)
    tags.insert({{dimensionAt(*list, at), tagAt(*list, at + 1)}, tagAt(*list, at + 2)});
  return tags;
}

void packPeriodicLinks(const Portions& portions, const TagMap& nodes, Mesh& mesh) {
  Buffer<Index> links;
  Buffer<double> transforms;
  Buffer<Index> pairs;
  std::set<std::tuple<Key, std::int32_t, std::vector<Index>>> seen;
  for (const auto& contents : portions)
    for (const PeriodicLink& link : contents->periodicLinks) {
      if (portions.size() > 1 && !seen.emplace(link.entity, link.master, link.nodes).second)
        continue;
      links.append(std::array<Index, 4>{link.entity.first, link.entity.second, link.master,
                                        sizeOf(link.nodes) / 2});
      for (int i = 0; i < 16; ++i)
        transforms.push_back(link.transform ? (*link.transform)[i] : missing);
      pairs.append(link.nodes);
    }
  if (links.empty())
    return;
  // Links come from points up to surfaces, and a node's own entity is the first to name it.
  Buffer<Index> masters(mesh.pointCount(), -1);
  for (Index i = pairs.size() - 2; i >= 0; i -= 2)
    if (const Index point = nodes.find(pairs[i]); point >= 0)
      masters[point] = pairs[i + 1];
  mesh.pointFields.add({arrays::periodicMaster, 1, std::move(masters), Role::Bookkeeping});
  mesh.meshFields.add({arrays::periodicLinks, 4, std::move(links), Role::Structure});
  mesh.meshFields.add({arrays::periodicTransforms, 16, std::move(transforms), Role::Bookkeeping});
  mesh.meshFields.add({arrays::periodicNodes, 2, std::move(pairs), Role::Bookkeeping});
}

std::vector<PeriodicLink> unpackPeriodicLinks(const Mesh& mesh) {
  const Array* links = findIntegers(mesh.meshFields, arrays::periodicLinks, 4);
  const Array* pairs = findIntegers(mesh.meshFields, arrays::periodicNodes, 2);
  const Field* transforms = mesh.meshFields.find(arrays::periodicTransforms);
  std::vector<PeriodicLink> result;
  Index at = 0;
  for (Index i = 0; links != nullptr && 4 * i < links->size(); ++i) {
    PeriodicLink& link = result.emplace_back();
    link.entity = {dimensionAt(*links, 4 * i), tagAt(*links, 4 * i + 1)};
    link.master = tagAt(*links, 4 * i + 2);
    for (Index left = links->integer(4 * i + 3); pairs != nullptr && left > 0 && at < pairs->size();
         --left, at += 2)
      link.nodes.insert(link.nodes.end(), {pairs->integer(at), pairs->integer(at + 1)});
    if (transforms == nullptr || transforms->values.isText() ||
        transforms->values.size() < 16 * (i + 1) || std::isnan(transforms->values.number(16 * i)))
      continue;
    link.transform.emplace();
    for (int j = 0; j < 16; ++j)
      (*link.transform)[j] = transforms->values.number(16 * i + j);
  }
  return result;
}

} // namespace meshbridge::msh
