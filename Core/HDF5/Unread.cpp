#include "Core/HDF5/Unread.h"

#include "Core/Base/Text.h"

namespace meshbridge::hdf5 {

void listUnread(const Object& group, const std::function<bool(const std::string&)>& isRead,
                const char* array, Fields& meshFields) {
  const std::string folder = group.path() == "/" ? "" : group.path().substr(1) + "/";
  for (const std::string& name : group.members()) {
    if (isRead(name))
      continue;
    if (meshFields.find(array) == nullptr)
      meshFields.add({array, 1, Array(ScalarType::Text, 0), Role::Structure});
    meshFields.find(array)->values.strings().push_back(toUtf8(folder + name));
  }
}

void reportUnread(const Fields& meshFields, const char* array, const char* what, Losses& losses) {
  if (const Field* list = meshFields.find(array); list != nullptr && list->role != Role::Data)
    for (const std::string& path : list->values.strings())
      losses.addNamed(what, path);
}

} // namespace meshbridge::hdf5
