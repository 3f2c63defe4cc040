#pragma once

#include "vtkMeshBridgeServerModule.h"

#include <vtkFileSeriesReader.h>

/// From 5.13 on, ParaView's reader of Fluent's files claims every .msh without looking at it, and
/// is asked before ours. This takes its place, and differs only in declining Gmsh's files.
class VTKMESHBRIDGESERVER_EXPORT vtkMeshBridgeFluentSeries : public vtkFileSeriesReader {
public:
  static vtkMeshBridgeFluentSeries* New();
  vtkTypeMacro(vtkMeshBridgeFluentSeries, vtkFileSeriesReader);

  /// In this process's present and future sessions.
  static void Install();

  int CanReadFile(const char* name) override;

protected:
  vtkMeshBridgeFluentSeries() = default;
  ~vtkMeshBridgeFluentSeries() override = default;

private:
  vtkMeshBridgeFluentSeries(const vtkMeshBridgeFluentSeries&) = delete;
  void operator=(const vtkMeshBridgeFluentSeries&) = delete;
};
