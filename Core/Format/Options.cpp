#include "Core/Format/Options.h"

#include "Core/IO/Error.h"
#include "Core/IO/Text.h"

namespace meshbridge {

const Option* Options::find(std::string_view name) const {
  for (const Option& option : options_)
    if (option.name == name)
      return &option;
  return nullptr;
}

const Option& Options::get(std::string_view name) const {
  const Option* option = find(name);
  if (option == nullptr)
    throw std::logic_error("there is no option " + std::string(name));
  return *option;
}

bool Options::set(std::string_view name, OptionValue value) {
  OptionValue& current = options_[&get(name) - options_.data()].value;
  if (current.index() != value.index())
    throw std::logic_error("the option " + std::string(name) + " has another type");
  if (current == value)
    return false;
  current = std::move(value);
  return true;
}

void Options::check(const std::string& file) const {
  for (const Option& option : options_) {
    const auto& choices = option.choices;
    if (choices.empty() ||
        std::find(choices.begin(), choices.end(), text(option.name)) != choices.end())
      continue;
    std::string cause = option.name + " is " + excerpt(text(option.name)) + ", but must be one of";
    for (const std::string& choice : choices)
      cause += (&choice == choices.data() ? " " : ", ") + excerpt(choice);
    throw Error(file, cause);
  }
}

} // namespace meshbridge
