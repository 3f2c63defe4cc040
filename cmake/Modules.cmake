# The VTK modules. They need nothing of ParaView.

# Called by each module's CMakeLists.txt with the arguments of vtk_module_add_module.
macro(meshbridge_add_module name)
  vtk_module_add_module(MeshBridge::${name} ${ARGN})
  vtk_module_link(MeshBridge::${name} PUBLIC MeshBridge::Core)
  meshbridge_set_library_interface(${name})
endmacro()

file(GLOB module_files "${PROJECT_SOURCE_DIR}/*/vtk.module")
vtk_module_scan(MODULE_FILES ${module_files} PROVIDES_MODULES MESHBRIDGE_MODULES
  WANT_BY_DEFAULT ON HIDE_MODULES_FROM_CACHE ON ENABLE_TESTS OFF)
string(COMPARE EQUAL "${MESHBRIDGE_LEVEL}" ParaView wrap)
vtk_module_build(MODULES ${MESHBRIDGE_MODULES} PACKAGE MeshBridgeVTK ENABLE_WRAPPING ${wrap}
  INSTALL_EXPORT MeshBridge HEADERS_DESTINATION "${MESHBRIDGE_HEADERS_DIR}"
  LIBRARY_DESTINATION "${CMAKE_INSTALL_LIBDIR}" CMAKE_DESTINATION "${MESHBRIDGE_CMAKE_DIR}"
  HIERARCHY_DESTINATION "${MESHBRIDGE_CMAKE_DIR}/hierarchy")
