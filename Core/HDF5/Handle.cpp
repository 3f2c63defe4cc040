#include "Core/HDF5/Handle.h"

#include "Core/Base/Text.h"

#include <hdf5.h>

namespace meshbridge::hdf5 {
namespace {

static_assert(std::is_same_v<Id, hid_t>);

std::recursive_mutex& libraryMutex() {
  static std::recursive_mutex mutex;
  return mutex;
}

} // namespace

Handle::~Handle() {
  if (isValid())
    H5Idec_ref(id_);
}

Restraint::Restraint() {
  H5Eget_auto2(H5E_DEFAULT, &printer_, &printerData_);
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  H5PLget_loading_state(&plugins_);
  H5PLset_loading_state(0);
}

Restraint::~Restraint() {
  H5PLset_loading_state(plugins_);
  H5Eset_auto2(H5E_DEFAULT, printer_, printerData_);
}

Access::Access() : lock_(libraryMutex()) {}

std::string lastError() {
  const char* cause = "no reason given";
  const auto takeFirst = [](unsigned depth, const H5E_error2_t* error, void* target) -> herr_t {
    if (depth == 0 && error->desc != nullptr)
      *static_cast<const char**>(target) = error->desc;
    return 0;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, takeFirst, &cause);
  const std::string_view text = cause;
  return toUtf8(text.substr(0, text.find('\n')));
}

} // namespace meshbridge::hdf5
