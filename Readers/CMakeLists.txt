list(TRANSFORM MESHBRIDGE_FORMATS REPLACE ".+" "vtk\\0Reader" OUTPUT_VARIABLE readers)
meshbridge_add_module(Readers
  CLASSES vtkMeshBridgeReader ${readers}
  SOURCES MeshToGrid.cxx ShownMesh.cxx
  NOWRAP_HEADERS MeshToGrid.h
  PRIVATE_HEADERS ShownMesh.h)
