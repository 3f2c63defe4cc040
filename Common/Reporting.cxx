#include "Reporting.h"

#include "Core/IO/Error.h"

#include <vtkAlgorithm.h>
#include <vtkCommand.h>
#include <vtkOutputWindow.h>

namespace meshbridge {
namespace {

/// As vtkErrorMacro and vtkWarningMacro do, but without a source path and an address, which mean
/// nothing to someone whose file is at fault.
void show(vtkAlgorithm* algorithm, vtkCommand::EventIds event, std::string message) {
  if (algorithm->HasObserver(event) != 0) {
    algorithm->InvokeEvent(event, message.data());
  } else if (vtkObject::GetGlobalWarningDisplay() != 0) {
    if (event == vtkCommand::ErrorEvent)
      vtkOutputWindowDisplayErrorText("MeshBridge", 0, message.c_str(), algorithm);
    else
      vtkOutputWindowDisplayWarningText("MeshBridge", 0, message.c_str(), algorithm);
  }
}

} // namespace

Context::Observer Reporter::observer() const {
  return [algorithm = algorithm_](double fraction) {
    algorithm->UpdateProgress(fraction);
    return algorithm->GetAbortExecute() == 0;
  };
}

bool Reporter::run(const std::string& file, Context& context, const std::function<void()>& work) {
  try {
    work();
  } catch (const Aborted&) {
    return false;
  } catch (...) {
    fail(describeCurrentException(file));
    return false;
  }
  for (const std::string& warning : context.warnings())
    if (shown_.insert(warning).second) {
      warnings_ += (warnings_.empty() ? "" : "\n") + warning;
      show(algorithm_, vtkCommand::WarningEvent, warning);
    }
  return true;
}

void Reporter::fail(const std::string& message) {
  error_ = message;
  show(algorithm_, vtkCommand::ErrorEvent, message);
}

void Reporter::reset() {
  error_.clear();
  warnings_.clear();
  shown_.clear();
}

} // namespace meshbridge
