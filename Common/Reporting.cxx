#include "Reporting.h"

#include "Core/Base/Error.h"

#include <vtkAlgorithm.h>
#include <vtkCommand.h>
#include <vtkOutputWindow.h>

#include <algorithm>
#include <utility>

namespace meshbridge {
namespace {

/// As vtkErrorMacro and vtkWarningMacro do, but without a source path and an address, which mean
/// nothing to someone whose file is at fault.
void display(vtkAlgorithm* algorithm, vtkCommand::EventIds event, std::string message) {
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

bool Reporter::record(const std::string& file, Context& context,
                      const std::function<void()>& work) {
  algorithm_->AbortExecute = 0; // VTK leaves it set if it came too late for the last update
  try {
    work();
  } catch (const Aborted&) {
    return false;
  } catch (...) {
    error_ = describeCurrentException(file);
    isErrorShown_ = false;
    return false;
  }
  for (const std::string& warning : context.warnings())
    if (std::find(warnings_.begin(), warnings_.end(), warning) == warnings_.end()) {
      warningLines_ += (warnings_.empty() ? "" : "\n") + warning;
      warnings_.push_back(warning);
    }
  return true;
}

void Reporter::show() {
  if (error_.empty()) {
    for (const std::string& warning : warnings_)
      if (shown_.insert(warning).second)
        display(algorithm_, vtkCommand::WarningEvent, warning);
  } else if (!std::exchange(isErrorShown_, true)) {
    display(algorithm_, vtkCommand::ErrorEvent, error_);
  }
}

bool Reporter::run(const std::string& file, Context& context, const std::function<void()>& work) {
  const bool done = record(file, context, work);
  show();
  return done;
}

void Reporter::clearError() {
  error_.clear();
}

void Reporter::clear() {
  error_.clear();
  warnings_.clear();
  warningLines_.clear();
}

void Reporter::reset() {
  clear();
  shown_.clear();
}

} // namespace meshbridge
