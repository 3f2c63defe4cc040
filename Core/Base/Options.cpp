#include "Core/Base/Options.h"

#include "Core/Base/Error.h"
#include "Core/Base/Text.h"

#include <fmt/core.h>

namespace meshbridge {
namespace {

void checkChoices(const Option& option, const std::string& file) {
  const auto& choices = option.choices;
  const auto* text = std::get_if<std::string>(&option.value);
  if (text == nullptr || choices.empty() ||
      std::find(choices.begin(), choices.end(), *text) != choices.end())
    return;
  std::string cause = option.name + " is " + excerpt(*text) + ", but must be one of";
  for (const std::string& choice : choices)
    cause += (&choice == choices.data() ? " " : ", ") + excerpt(choice);
  throw Error(file, cause);
}

void checkRange(const Option& option, const std::string& file) {
  if (!option.range)
    return;
  const auto [least, most] = *option.range;
  if (const Index value = std::get<Index>(option.value); value < least || value > most)
    throw Error(
        file, fmt::format("{} is {}, but must be from {} to {}", option.name, value, least, most));
}

} // namespace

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
    checkChoices(option, file);
    checkRange(option, file);
  }
}

} // namespace meshbridge
