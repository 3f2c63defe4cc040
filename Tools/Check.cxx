#include "Invocation.h"

#include "Core/Format/Filter.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace meshbridge::tool {
namespace {

void printFindings(const nlohmann::ordered_json& report, const Context& context) {
  for (const auto& [key, lead] : {std::pair("faults", ""), std::pair("notes", "note: ")})
    for (const nlohmann::ordered_json& finding : report[key])
      fmt::print("{}{}\n", lead, finding["text"].get<std::string>());
  fmt::print("{}{}{}.\n", report["verdict"].get<std::string>(),
             report.contains("step") ? fmt::format(" at step {}", report["step"].get<Index>()) : "",
             context.omissions() > 0 ? ", as far as it was read; see the warnings" : "");
}

} // namespace

int check(Invocation& invocation) {
  const std::string& path = invocation.files[0];
  Context& context = invocation.context();
  std::vector<Reader> readers = invocation.open({path}, invocation.output);
  Reader& reader = readers[0];
  // A mesh that moves is checked up to its first faulty step.
  const bool moves = reader.description().meshChanges && !invocation.step;
  const Index steps = moves ? std::max<Index>(sizeOf(reader.description().times), 1) : 1;
  FilterResult result;
  Index step = 0;
  for (; step < steps && result.isValid.value_or(true); ++step) {
    Mesh mesh = invocation.read(reader, path, invocation.step.value_or(step));
    invocation.begin("Checking");
    const std::unique_ptr<Filter> filter = Filter::named("CheckMesh", path);
    filter->setInput(std::move(mesh), context);
    result = filter->run(context);
  }
  const bool isValid = result.isValid.value();
  if (!invocation.output.empty())
    invocation.save(invocation.output, std::move(result.meshes[0]));
  invocation.flush();
  auto report = nlohmann::ordered_json::parse(result.report);
  if (steps > 1 && !isValid)
    report["step"] = step - 1;
  if (invocation.json)
    fmt::print("{}\n", report.dump(2));
  else
    printFindings(report, context);
  return isValid ? 0 : 1;
}

} // namespace meshbridge::tool
