#include "OptionMacros.h"

#include "Core/Base/Options.h"

#include <vtkObject.h>

namespace meshbridge {
namespace {

void change(vtkObject* owner, Options& options, const char* name, OptionValue value) {
  if (options.set(name, std::move(value)))
    owner->Modified();
}

} // namespace

void OptionAccess::setFlag(bool value) {
  change(owner_, options_, name_, value);
}

void OptionAccess::setInteger(int value) {
  change(owner_, options_, name_, Index{value});
}

void OptionAccess::setReal(double value) {
  change(owner_, options_, name_, value);
}

void OptionAccess::setText(const char* value) {
  change(owner_, options_, name_, std::string(value != nullptr ? value : ""));
}

void OptionAccess::addToList(const char* value) {
  std::vector<std::string> list = options_.list(name_);
  if (value != nullptr && *value != '\0')
    list.emplace_back(value);
  change(owner_, options_, name_, std::move(list));
}

void OptionAccess::clearList() {
  change(owner_, options_, name_, std::vector<std::string>());
}

bool OptionAccess::flag() const {
  return options_.flag(name_);
}

int OptionAccess::integer() const {
  return static_cast<int>(options_.integer(name_));
}

double OptionAccess::real() const {
  return options_.real(name_);
}

const char* OptionAccess::text() const {
  return options_.text(name_).c_str();
}

} // namespace meshbridge
