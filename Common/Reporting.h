#pragma once

#include "vtkMeshBridgeCommonModule.h"

#include "Core/Base/Context.h"

#include <set>

class vtkAlgorithm;

namespace meshbridge {

/// The boundary between Core and VTK: exceptions end here, and warnings and progress become VTK's.
class VTKMESHBRIDGECOMMON_EXPORT Reporter {
public:
  explicit Reporter(vtkAlgorithm* algorithm) : algorithm_(algorithm) {}

  /// Reports progress to the algorithm, and aborts when it is told to.
  Context::Observer observer() const;
  /// Runs `work`, and records its warnings or its error. Returns false if it threw.
  bool record(const std::string& file, Context& context, const std::function<void()>& work);
  /// Shows what was recorded, but no message a second time.
  void show();
  /// Both in one.
  bool run(const std::string& file, Context& context, const std::function<void()>& work);

  /// The last error. There is none after an abort.
  const std::string& error() const { return error_; }
  /// The warnings since the last clear(), one to a line.
  const std::string& warnings() const { return warningLines_; }
  void clearError();
  void clear();
  /// Also forgets which warnings were shown.
  void reset();

private:
  vtkAlgorithm* algorithm_;
  std::string error_;
  bool isErrorShown_ = false;
  std::vector<std::string> warnings_;
  std::string warningLines_;
  std::set<std::string> shown_;
};

} // namespace meshbridge
