find_package(fmt REQUIRED)
add_executable(meshbridge_proxies Main.cxx Properties.cxx)
target_link_libraries(meshbridge_proxies PRIVATE MeshBridge::Core fmt::fmt)
target_compile_options(meshbridge_proxies PRIVATE -O0)
set_target_properties(meshbridge_proxies PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")

# Adds the target MeshBridgeProxies, and sets a variable to the XML files that it makes. Other
# targets that need them must depend on it, or they would race to make them.
function(meshbridge_generate_proxies variable)
  set(folder "${PROJECT_SOURCE_DIR}/Plugin/Proxies")
  file(GLOB templates CONFIGURE_DEPENDS "${folder}/*.xml")
  set(files "")
  foreach(name Base ${MESHBRIDGE_FORMATS} CompareMeshes Filters)
    set(xml "${CMAKE_CURRENT_BINARY_DIR}/${name}.xml")
    add_custom_command(OUTPUT "${xml}" DEPENDS meshbridge_proxies MeshBridgeCore ${templates}
      COMMAND meshbridge_proxies "${folder}/${name}.xml" "${xml}")
    list(APPEND files "${xml}")
  endforeach()
  add_custom_target(MeshBridgeProxies DEPENDS ${files})
  set(${variable} "${files}" PARENT_SCOPE)
endfunction()
