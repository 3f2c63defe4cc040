#include "Properties.h"

#include <fmt/core.h>

namespace meshbridge::generator {
namespace {

using Subject = Option::Subject;
using Texts = std::vector<std::string>;

std::string escaped(const std::string& text) {
  std::string result;
  for (const char c : text)
    result += std::string_view("\"&<>").find(c) == std::string_view::npos
                  ? std::string(1, c)
                  : fmt::format("&#{};", static_cast<int>(c));
  return result;
}

bool isList(const Option& option) {
  return std::holds_alternative<Texts>(option.value);
}

const char* elementOf(const Option& option) {
  if (std::holds_alternative<double>(option.value))
    return "DoubleVectorProperty";
  return std::holds_alternative<std::string>(option.value) || isList(option)
             ? "StringVectorProperty"
             : "IntVectorProperty";
}

std::string valueAttributes(const Option& option) {
  return std::visit(
      [&]<class T>(const T& value) {
        if constexpr (std::is_same_v<T, Texts>)
          return fmt::format(R"(command="Add{0}" clean_command="Clear{0}" repeat_command="1" )"
                             R"(number_of_elements="0" number_of_elements_per_command="1")",
                             option.name);
        else
          return fmt::format(
              R"(command="Set{}" number_of_elements="1" default_values="{}")", option.name,
              escaped(fmt::format(fmt::runtime(std::is_same_v<T, bool> ? "{:d}" : "{}"), value)));
      },
      option.value);
}

const char* placeOf(Subject subject) {
  return subject == Subject::PointArray  ? "point"
         : subject == Subject::CellArray ? "cell"
                                         : "field";
}

/// Writer.xml names the domains of the input.
std::string arrayDomainOf(const Option& option) {
  const char* place = placeOf(option.subject);
  return fmt::format(
      R"(<ArrayListDomain name="array_list" {}><RequiredProperties>)"
      R"(<Property function="Input" name="Input"/></RequiredProperties></ArrayListDomain>)",
      isList(option) ? fmt::format(R"(input_domain_name="{}_arrays")", place)
                     : fmt::format(R"(input_domain_name="one_{}_array" none_string="")", place));
}

std::string domainOf(const Option& option) {
  if (std::holds_alternative<bool>(option.value))
    return R"(<BooleanDomain name="bool"/>)";
  if (option.range) {
    // With both ends ParaView shows a slider, which suits only a short range.
    const auto [least, most] = *option.range;
    return fmt::format(R"(<IntRangeDomain name="range" min="{}"{}/>)", least,
                       most <= 100 ? fmt::format(R"( max="{}")", most) : "");
  }
  if (!option.choices.empty()) {
    std::string domain = R"(<StringListDomain name="list">)";
    for (const std::string& choice : option.choices)
      domain += fmt::format(R"(<String value="{}"/>)", escaped(choice));
    return domain + "</StringListDomain>";
  }
  if (option.subject == Subject::File)
    return R"(<FileListDomain name="files"/>)";
  return option.subject == Subject::Anything ? "" : arrayDomainOf(option);
}

std::string hintsOf(const Option& option) {
  std::string hints;
  if (option.subject == Subject::File)
    hints += "<AcceptAnyFile/>";
  else if (option.subject != Subject::Anything && isList(option))
    hints += fmt::format(R"(<NoDefault/><ArraySelectionWidget icon_type="{}"/>)",
                         placeOf(option.subject));
  if (!option.condition.empty())
    hints += fmt::format(R"(<PropertyWidgetDecorator type="GenericDecorator" mode="visibility" )"
                         R"(property="{}" value="1"/>)",
                         option.condition);
  return hints.empty() ? "" : "<Hints>" + hints + "</Hints>";
}

} // namespace

std::string documentationOf(const Option& option) {
  return fmt::format("<Documentation>{}.</Documentation>", escaped(option.help));
}

std::string propertiesOf(const Options& options) {
  std::string xml;
  for (const Option& option : options)
    xml += fmt::format("<{0} name=\"{1}\" {2}{3}>\n{4}{5}\n{6}\n</{0}>\n", elementOf(option),
                       option.name, valueAttributes(option),
                       option.isAdvanced ? R"( panel_visibility="advanced")" : "", domainOf(option),
                       hintsOf(option), documentationOf(option));
  return xml;
}

} // namespace meshbridge::generator
