vtk_module_add_module(MeshBridge::Server FORCE_STATIC
  CLASSES vtkMeshBridgeCategories vtkMeshBridgeDisplay vtkMeshBridgeFluentSeries
  SOURCES FaceOverlay.cxx GatherArrays.cxx Skinner.cxx SurfaceFilter.cxx
  PRIVATE_HEADERS FaceOverlay.h GatherArrays.h Skinner.h SurfaceFilter.h)
vtk_module_link(MeshBridge::Server PRIVATE MeshBridge::Core)
