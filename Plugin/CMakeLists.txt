list(TRANSFORM MESHBRIDGE_FORMATS APPEND ".xml" OUTPUT_VARIABLE formats)
paraview_add_plugin(MeshBridge
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_SERVER REQUIRED_ON_CLIENT
  MODULES MeshBridge::Readers MeshBridge::Writers MeshBridge::Filters MeshBridge::Categories
  MODULE_FILES "${CMAKE_CURRENT_SOURCE_DIR}/Categories/vtk.module"
  SOURCES Legends.cxx WatchProxies.cxx
  EXTRA_INCLUDES WatchProxies.h INITIALIZERS meshbridge::watchProxies
  SERVER_MANAGER_XML Base.xml ${formats} CompareMeshes.xml)
target_link_libraries(MeshBridge PRIVATE ParaView::RemotingViews)
target_include_directories(MeshBridge PRIVATE .)
# Its own sources can then be checked before the generated ones exist.
set_source_files_properties(Legends.cxx WatchProxies.cxx PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# One folder for `./run exec` to name, whatever the layout of the installation.
set_target_properties(MeshBridge PROPERTIES INSTALL_RPATH "$ORIGIN/../../.."
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/plugins/MeshBridge")

# ParaView loads the plugins listed in the files that paraview.conf, beside its program, names.
set(list_folder "${CMAKE_INSTALL_LIBDIR}/${PARAVIEW_PLUGIN_SUBDIR}")
install(FILES MeshBridge.plugins.xml DESTINATION "${list_folder}")
file(RELATIVE_PATH list_file "/prefix/${CMAKE_INSTALL_BINDIR}" "/prefix/${list_folder}/MeshBridge.plugins.xml")
configure_file(RegisterPlugin.cmake.in RegisterPlugin.cmake @ONLY)
install(SCRIPT "${CMAKE_CURRENT_BINARY_DIR}/RegisterPlugin.cmake")
