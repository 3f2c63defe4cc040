#include "Core/MIXD/Codes.h"

#include "Core/Base/Error.h"

#include <fmt/core.h>
#include <mutex>

namespace meshbridge::mixd {

Buffer<CodedFace> readCodedFaces(const Sizes& sizes, const IntegerFile& mrng, Index origin) {
  const int width = sizes.kind->faceCount();
  std::map<Index, Buffer<CodedFace>> stretches;
  std::mutex mutex;
  mrng.forRows(
      origin, Choice({0, sizes.ne}), width,
      [&](const std::int32_t* codes, Range rows, Index first) {
        Buffer<CodedFace> found;
        const Index count = rows.size() * width;
        for (Index start = 0; start < count; start += 64) {
          // Few faces have a code, and a maximum is quicker than a search.
          const Index stop = std::min(start + 64, count);
          std::int32_t highest = 0;
          for (Index i = start; i < stop; ++i)
            highest = std::max(highest, codes[i]);
          for (Index i = start; highest > 0 && i < stop; ++i)
            if (codes[i] > 0)
              found.push_back({first + i / width, static_cast<std::int32_t>(i % width), codes[i]});
        }
        const std::lock_guard lock(mutex);
        stretches[first] = std::move(found);
      });
  Buffer<CodedFace> faces;
  for (const auto& stretch : stretches)
    faces.append(stretch.second);
  return faces;
}

Materials::Materials(const std::string& path, const Sizes& sizes) : file_(path) {
  file_.expectSize(4 * sizes.ne);
  sizes.settleOrder(file_);
  if (file_.size() != 4 * sizes.ne)
    throw Error(path, fmt::format("it has {} bytes, but {} elements x 4 bytes are {}", file_.size(),
                                  sizes.ne, 4 * sizes.ne));
}

std::set<std::int32_t> Materials::used() const {
  std::set<std::int32_t> all;
  std::mutex mutex;
  file_.forRows(0, Choice({0, file_.count()}), 1,
                [&](const std::int32_t* values, Range rows, Index) {
                  std::set<std::int32_t> own;
                  for (Index i = 0; i < rows.size(); ++i)
                    if (i == 0 || values[i] != values[i - 1])
                      own.insert(values[i]);
                  const std::lock_guard lock(mutex);
                  all.merge(own);
                });
  all.erase(0);
  return all;
}

Buffer<std::int32_t> Materials::read(const Choice& elements) const {
  Buffer<std::int32_t> materials(elements.size());
  file_.forRows(0, elements, 1, [&](const std::int32_t* values, Range rows, Index place) {
    std::copy_n(values, rows.size(), &materials[place]);
  });
  return materials;
}

// The file has each element's place in a numbering by partitions, then the size of each partition.
Buffer<std::int32_t> readPartitions(const std::string& path, const Sizes& sizes, Context& context) {
  if (path.empty())
    return {};
  IntegerFile file(path);
  sizes.settleOrder(file);
  Buffer<std::int32_t> values = file.values(0, file.count());
  std::vector<Index> ends;
  for (Index i = sizes.ne; i < values.size(); ++i)
    ends.push_back((ends.empty() ? 0 : ends.back()) + std::max(values[i], 0));
  values.resize(std::min(sizes.ne, values.size()));
  const auto isPlace = [&](std::int32_t place) { return place >= 1 && place <= sizes.ne; };
  if (ends.empty() || ends.back() != sizes.ne ||
      !std::all_of(values.begin(), values.end(), isPlace)) {
    context.warn(path,
                 fmt::format("this is no partitioning of {} elements, and is ignored", sizes.ne));
    return {};
  }
  for (std::int32_t& value : values)
    value =
        static_cast<std::int32_t>(std::lower_bound(ends.begin(), ends.end(), value) - ends.begin());
  return values;
}

CodeGroups makeGroups(const Minf& info, const std::set<std::int32_t>& materials,
                      const std::set<std::int32_t>& boundaries, int dimension) {
  CodeGroups result;
  const auto add = [&](const char* kind, const std::set<std::int32_t>& used,
                       std::map<Index, std::string> labels, int groupDimension) {
    for (const std::int32_t code : used)
      labels[code];
    std::map<std::int32_t, GroupIndex> indices;
    for (const auto& [code, label] : labels) {
      indices[static_cast<std::int32_t>(code)] = static_cast<GroupIndex>(result.groups.size());
      result.groups.push_back({label.empty() ? fmt::format("{} {}", kind, code) : label, label,
                               kind, code, groupDimension});
    }
    return indices;
  };
  result.ofMaterial = add(materialKind, materials, info.materialNames, dimension);
  result.ofBoundary = add(boundaryKind, boundaries, info.boundaryNames, dimension - 1);
  makeNamesUnique(result.groups);
  return result;
}

UniqueNames freeCellNames(bool hasMaterials, bool hasPartitions) {
  UniqueNames names = UniqueNames::forArrays();
  names.claim(boundaryKind);
  if (hasMaterials)
    names.claim(materialKind);
  if (hasPartitions)
    names.claim(partitionArray);
  return names;
}

} // namespace meshbridge::mixd
