// meshbridge_proxies TEMPLATE OUTPUT: makes ParaView's XML from a file of Plugin/Proxies, in which
//   <?include FILE?>            stands for another template,
//   <?options SET [FORMAT]?>    for the properties of options that Core declares,
//   <?help NAME?>               for the help of one of a reader's lists, and
//   <?extractor FORMAT ENDING?> for the extractor of a writer.
#include "Properties.h"

#include "Core/Base/Error.h"
#include "Core/Compare/Compare.h"
#include "Core/Format/Filter.h"
#include "Core/Format/Registry.h"
#include "Core/Format/Writer.h"
#include "Core/IO/InputFile.h"
#include "Core/IO/OutputFile.h"

#include <filesystem>
#include <fmt/core.h>
#include <sstream>

namespace meshbridge::generator {
namespace {

Options optionsNamed(const std::string& set, const std::string& format) {
  if (set == "reader")
    return commonReadOptions();
  if (set == "writer")
    return writeOptionsOf({});
  if (set == "comparing")
    return compareOptions();
  if (set == "filter")
    return Filter::named(format, "")->options;
  if (set == "reading")
    return formatNamed(format).readOptions;
  if (set == "writing")
    return formatNamed(format).writeOptions;
  throw Error("", "there is no set of options " + set);
}

/// The extractor itself goes through time, so it offers none of the writer's options for that.
std::string extractorOf(const std::string& format, const std::string& ending) {
  std::string exposed;
  for (const Option& option : writeOptionsOf(formatNamed(format)))
    if (!option.name.ends_with("TimeSteps") && option.condition != "WriteTimeSteps" &&
        option.name != "PlainNames")
      exposed += fmt::format("<Property name=\"{}\"/>\n", option.name);
  return fmt::format(R"(<ProxyGroup name="meshbridge_base">
<WriterProxy name="{0}StepWriter" class="vtk{0}Writer" supports_parallel="1"
    base_proxygroup="writers" base_proxyname="{0}Writer">
<IntVectorProperty name="CalledForEachStep" command="SetCalledForEachStep" number_of_elements="1"
    default_values="1" panel_visibility="never"/>
</WriterProxy>
</ProxyGroup>
<ProxyGroup name="extract_writers">
<DataExtractWriterProxy name="{0}" label="{0}">
<Documentation short_help="Write a {0} file for each time step."/>
<StringVectorProperty name="FileName" number_of_elements="1"
    default_values="{{prefix}}_{{timestep:06d}}.{1}">
<Documentation>The files to write. {{timestep}} and {{time}} stand for the step and its time.</Documentation>
</StringVectorProperty>
<SubProxy>
<Proxy name="Writer" proxygroup="meshbridge_base" proxyname="{0}StepWriter"/>
<ExposedProperties>
<Property name="Input" panel_visibility="never"/>
{2}</ExposedProperties>
</SubProxy>
<Hints><ShowInMenu category="Data"/></Hints>
</DataExtractWriterProxy>
</ProxyGroup>)",
                     format, ending, exposed);
}

std::string expandFile(const std::filesystem::path& path);

std::string expandInstruction(const std::string& instruction, const std::filesystem::path& path) {
  std::string verb;
  std::string first;
  std::string second;
  std::istringstream(instruction) >> verb >> first >> second;
  if (verb == "include")
    return expandFile(path.parent_path() / first);
  if (verb == "options")
    return propertiesOf(optionsNamed(first, second));
  if (verb == "extractor")
    return extractorOf(first, second);
  if (const Options lists = selectionOptions(); verb == "help" && lists.find(first) != nullptr)
    return documentationOf(*lists.find(first));
  throw Error(path, "cannot expand " + instruction);
}

std::string expandFile(const std::filesystem::path& path) {
  std::string text(InputFile(path).text());
  for (std::size_t start = text.find("<?"); start != std::string::npos; start = text.find("<?")) {
    const std::size_t end = text.find("?>", start);
    if (end == std::string::npos)
      throw Error(path, "an instruction lacks its ?>");
    text.replace(start, end + 2 - start,
                 expandInstruction(text.substr(start + 2, end - start - 2), path));
  }
  return text;
}

} // namespace
} // namespace meshbridge::generator

int main(int count, char** arguments) {
  using namespace meshbridge;
  try {
    if (count != 3)
      throw Error("", "usage: meshbridge_proxies TEMPLATE OUTPUT");
    StagedFiles files;
    OutputFile output(files, arguments[2]);
    output.write(generator::expandFile(arguments[1]));
    output.close();
    files.commit();
    return 0;
  } catch (...) {
    std::fprintf(stderr, "%s\n", describeCurrentException("").c_str());
    return 1;
  }
}
