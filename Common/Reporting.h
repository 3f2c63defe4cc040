#pragma once

#include "vtkMeshBridgeCommonModule.h"

#include "Core/IO/Context.h"

#include <set>

class vtkAlgorithm;

namespace meshbridge {

/// The boundary between Core and VTK: exceptions end here, and warnings and progress become VTK's.
class VTKMESHBRIDGECOMMON_EXPORT Reporter {
public:
  explicit Reporter(vtkAlgorithm* algorithm) : algorithm_(algorithm) {}

  /// Reports progress to the algorithm, and aborts when it is told to.
  Context::Observer observer() const;
  /// Runs `work`. Returns false if it threw: unless that was an abort, the error is then shown.
  bool run(const std::string& file, Context& context, const std::function<void()>& work);
  /// Shows and records an error.
  void fail(const std::string& message);

  /// The last error, or nothing.
  const std::string& error() const { return error_; }
  /// The warnings since the last reset(), one to a line. Each is shown once.
  const std::string& warnings() const { return warnings_; }
  void clearError() { error_.clear(); }
  void reset();

private:
  vtkAlgorithm* algorithm_;
  std::string error_;
  std::string warnings_;
  std::set<std::string> shown_;
};

} // namespace meshbridge
