list(TRANSFORM MESHBRIDGE_FORMATS REPLACE ".+" "vtk\\0Writer" OUTPUT_VARIABLE writers)
meshbridge_add_module(Writers
  CLASSES vtkMeshBridgeWriter ${writers}
  SOURCES CollectMesh.cxx ControllerLink.cxx CopyGrid.cxx GridToMesh.cxx Upstream.cxx
  NOWRAP_HEADERS CollectMesh.h GridToMesh.h
  PRIVATE_HEADERS ControllerLink.h CopyGrid.h Upstream.h)
