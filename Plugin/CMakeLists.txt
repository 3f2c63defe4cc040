add_subdirectory(Generator)
meshbridge_generate_proxies(proxies)

set(sources Client/Advice.cxx Client/Faults.cxx Client/FirstPicture.cxx Client/Legends.cxx Client/Pipeline.cxx Client/Selectors.cxx
  Client/WatchProxies.cxx)
set(client_libraries ParaView::RemotingViews)
set(interfaces "")
set(interface_sources "")
if(PARAVIEW_USE_QT)
  paraview_plugin_add_auto_start(CLASS_NAME pqMeshBridgeStarter
    INTERFACES interfaces SOURCES interface_sources)
  list(APPEND sources Client/pqMeshBridgeStarter.cxx)
  list(APPEND client_libraries ParaView::pqCore)
endif()

paraview_add_plugin(MeshBridge
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_SERVER REQUIRED_ON_CLIENT
  MODULES MeshBridge::Readers MeshBridge::Writers MeshBridge::Filters MeshBridge::Server
  MODULE_FILES "${CMAKE_CURRENT_SOURCE_DIR}/Server/vtk.module"
  SOURCES ${sources} ${interface_sources}
  UI_INTERFACES ${interfaces}
  EXTRA_INCLUDES WatchProxies.h INITIALIZERS meshbridge::watchProxies
  SERVER_MANAGER_XML ${proxies})
target_link_libraries(MeshBridge PRIVATE ${client_libraries})
target_include_directories(MeshBridge PRIVATE Client)
foreach(target MeshBridge MeshBridge_server_manager MeshBridge_doc)
  if(TARGET ${target})
    add_dependencies(${target} MeshBridgeProxies)
  endif()
endforeach()
if(TARGET MeshBridge_doc)
  # ParaView would not make the help pages anew when the XML changes.
  add_custom_command(OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/paraview_help/MeshBridge_doc.xslt"
    APPEND DEPENDS ${proxies})
endif()
# Its own sources are compiled together, and can be checked before the generated ones exist.
set_target_properties(MeshBridge PROPERTIES UNITY_BUILD_MODE GROUP)
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP Client)
# One folder for `./run exec` to name, whatever the layout of the installation.
set_target_properties(MeshBridge PROPERTIES INSTALL_RPATH "$ORIGIN/../../.."
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/plugins/MeshBridge")

# ParaView loads every plugin in the folder "plugins" beside its program, which packages can share.
set(folder "${CMAKE_INSTALL_LIBDIR}/${PARAVIEW_PLUGIN_SUBDIR}")
file(RELATIVE_PATH target "/prefix/${CMAKE_INSTALL_BINDIR}/plugins" "/prefix/${folder}/MeshBridge")
file(MAKE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/Link")
file(CREATE_LINK "${target}" "${CMAKE_CURRENT_BINARY_DIR}/Link/MeshBridge" SYMBOLIC)
install(DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/Link/" DESTINATION "${CMAKE_INSTALL_BINDIR}/plugins")
# For those who name it in a paraview.conf or in PV_PLUGIN_CONFIG_FILE.
install(FILES MeshBridge.plugins.xml DESTINATION "${folder}")
