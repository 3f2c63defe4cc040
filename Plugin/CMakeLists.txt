list(TRANSFORM MESHBRIDGE_VTK_FORMATS APPEND ".xml" OUTPUT_VARIABLE formats)
paraview_add_plugin(MeshBridge
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_SERVER REQUIRED_ON_CLIENT
  MODULES MeshBridge::Readers MeshBridge::Writers
  SERVER_MANAGER_XML Base.xml ${formats})
# One folder for `./run exec` to name, whatever the layout of the installation.
set_target_properties(MeshBridge PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/plugins/MeshBridge")
