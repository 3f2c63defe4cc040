#include "Core/MSH/Lists/ListView.h"

#include "Core/Base/Text.h"
#include "Core/MSH/Read/Sections.h"

#include <fmt/core.h>

namespace meshbridge::msh {

void reportViews(const std::vector<ListView>& views,
                 const std::vector<std::pair<std::string, Error>>& faults, const Document& file,
                 Context& context) {
  file.checkUnchanged();
  if (std::all_of(views.begin(), views.end(), [](const auto& view) { return view.lists.empty(); }))
    throw faults.empty() ? Error(file.path(), "the file has no view with elements")
                         : Error(faults.front().second);
  for (const auto& [name, error] : faults)
    context.omit(file.path(), leftOut("the view " + excerpt(name), error));
  Index annotations = 0;
  for (const ListView& view : views)
    annotations += view.annotations;
  if (annotations > 0)
    context.omit(file.path(), fmt::format("{} text annotations are not shown", annotations));
}

} // namespace meshbridge::msh
