list(TRANSFORM MESHBRIDGE_FORMATS REPLACE ".+" "vtk\\0Writer" OUTPUT_VARIABLE writers)
meshbridge_add_module(Writers
  CLASSES vtkMeshBridgeWriter ${writers}
  SOURCES CellConversion.cxx CollectMesh.cxx GridToMesh.cxx MeshMessage.cxx
  NOWRAP_HEADERS CollectMesh.h GridToMesh.h
  PRIVATE_HEADERS CellConversion.h MeshMessage.h)
