#include "Core/MSH/Read/Views.h"

#include "Core/Base/Text.h"
#include "Core/MSH/ArrayNames.h"
#include "Core/MSH/Read/Namesakes.h"

namespace meshbridge::msh {
namespace {

/// Many programs number their steps and leave every time at 0.
bool timesTellStepsApart(const Sections& sections) {
  std::map<double, Index> stepAt;
  return std::all_of(sections.begin(), sections.end(), [&](const auto& entry) {
    const DataSection& section = *entry.data;
    return stepAt.try_emplace(section.time, section.step).first->second == section.step;
  });
}

std::vector<Sections> sectionsByView(const Portions& portions) {
  std::vector<Sections> byName;
  std::map<std::tuple<Place, std::string, int>, std::size_t> indices;
  for (const auto& contents : portions)
    for (const DataSection& section : contents->data) {
      const auto [entry, isNew] =
          indices.try_emplace({section.place, section.name, section.components}, byName.size());
      if (isNew)
        byName.emplace_back();
      byName[entry->second].push_back({contents.get(), &section});
    }
  std::vector<Sections> views;
  const auto isSound = [](const Section& section) { return !section.data->isDamaged; };
  for (const Sections& namesakes : byName)
    for (Sections& view : separateNamesakes(namesakes))
      if (std::any_of(view.begin(), view.end(), isSound))
        views.push_back(std::move(view));
  return views;
}

} // namespace

std::vector<View> findViews(const Portions& portions, Context& context) {
  UniqueNames pointNames = arrays::freeNames(false);
  UniqueNames cellNames = arrays::freeNames(true);
  if (portions.front()->isPartitioned())
    cellNames.claim(arrays::partition);

  std::vector<View> views;
  for (const Sections& sections : sectionsByView(portions)) {
    const auto [contents, first] = sections.front();
    UniqueNames& names = first->place == Place::Element ? cellNames : pointNames;
    View view{names.claim(first->name.empty() ? "Unnamed" : first->name), first->place,
              first->components};
    if (const auto type = contents->dataTypes.find({first->place, first->name});
        type != contents->dataTypes.end())
      view.type = type->second;
    const bool hasTimes = timesTellStepsApart(sections);
    if (!hasTimes)
      context.warn(contents->file.path(), "several steps of " + excerpt(view.name) +
                                              " have one time, so step numbers serve as its times");
    for (const auto& entry : sections)
      view.steps[hasTimes ? entry.data->time : static_cast<double>(entry.data->step)].push_back(
          entry);
    views.push_back(std::move(view));
  }
  return views;
}

} // namespace meshbridge::msh
