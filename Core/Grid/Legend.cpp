#include "Core/Grid/Legend.h"

#include "Core/Check/Check.h"
#include "Core/Compare/Compare.h"
#include "Core/Grid/Grid.h"
#include "Core/Grid/GroupSource.h"
#include "Core/Model/Names.h"

namespace meshbridge {
namespace {

bool isStatus(const std::string& array) {
  return array == names::status || array == names::pointStatus || array == names::fault;
}

bool isSide(const std::string& array, const char* what) {
  return array == std::string("Forward") + what || array == std::string("Reverse") + what;
}

/// A .vtu of the command has its texts as bytes.
std::vector<std::string> textsIn(const Field* field) {
  if (field == nullptr)
    return {};
  const Buffer<char>& bytes = field->values.bytes();
  return field->values.type() == ScalarType::UInt8
             ? splitTexts({bytes.data(), static_cast<std::size_t>(bytes.size())})
             : field->values.strings();
}

std::map<Index, std::string> volumeNames(const Fields& tables) {
  const std::vector<std::string> groups = textsIn(tables.find(names::groupNames));
  const std::vector<std::string> kinds = textsIn(tables.find(names::groupKinds));
  const Field* info = tables.find(names::groupInfo);
  std::map<Index, std::string> volumes;
  if (info != nullptr && !info->values.isText() && info->values.size() == 3 * sizeOf(groups) &&
      kinds.size() == groups.size())
    for (Index group = 0; group < sizeOf(groups); ++group)
      if (kinds[group] == "Volume")
        volumes.emplace(info->values.integer(3 * group), groups[group]);
  return volumes;
}

} // namespace

std::vector<std::string> Legend::tablesFor(const std::string& array) {
  if (isStatus(array))
    return {array == names::fault ? names::faultNames : names::statusNames};
  if (isSide(array, "Volume"))
    return {names::groupNames, names::groupSource, names::groupKinds, names::groupInfo};
  if (array == names::groupId || isSide(array, "Material"))
    return {names::groupNames, names::groupSource};
  return {};
}

std::optional<Legend> Legend::of(const std::string& array, const Fields& tables) {
  const std::vector<std::string> needed = tablesFor(array);
  if (needed.empty() || tables.find(needed.front()) == nullptr)
    return std::nullopt;
  Legend legend;
  if (isSide(array, "Volume"))
    legend.names_ = volumeNames(tables);
  else
    for (std::string& name : textsIn(tables.find(needed.front())))
      legend.names_.emplace_hint(legend.names_.end(), sizeOf(legend.names_), std::move(name));
  if (const Field* source = tables.find(names::groupSource);
      source != nullptr && !source->values.isText() && source->values.size() > 0)
    legend.source_ = source->values.integer(0);
  legend.none_ = array == names::groupId ? "(no group)" : "(none)";
  legend.listsAll_ = isStatus(array) && array != names::fault;
  legend.isOfGroups_ = !isStatus(array);
  return legend;
}

std::array<double, 3> Legend::colorOf(const std::string& array, Index value) {
  constexpr std::array<unsigned, 12> palette{0xBBBBBB, 0x4477AA, 0xEE7733, 0x228833,
                                             0xCC3311, 0x66CCEE, 0xAA3377, 0xCCBB44,
                                             0x332288, 0x44AA99, 0xEE99AA, 0x882255};
  const Index rank = isStatus(array) ? value : value + 1;
  // Past the palette, colours repeat in paler shades.
  const Index round = rank <= 0 ? 0 : (rank - 1) / 11;
  const unsigned color = palette.at(rank <= 0 ? 0 : 1 + (rank - 1) % 11);
  const double fade = std::fmod(0.37 * static_cast<double>(round), 0.8);
  const auto channel = [&](int shift) { return fade + (1 - fade) * (color >> shift & 0xFF) / 255; };
  return {channel(16), channel(8), channel(0)};
}

std::string Legend::nameOf(Index value, std::optional<Index> source) const {
  if (value < 0)
    return none_;
  if (isOfGroups_ && source && (!source_ || !haveSameGroups(*source, *source_)))
    return "(appended mesh)";
  const auto found = names_.find(value);
  return found != names_.end() ? found->second : std::to_string(value);
}

std::vector<Index> Legend::fixedValues() const {
  std::vector<Index> values;
  for (auto entry = names_.begin(); listsAll_ && entry != names_.end(); ++entry)
    values.push_back(entry->first);
  return values;
}

} // namespace meshbridge
