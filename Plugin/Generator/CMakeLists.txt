find_package(fmt REQUIRED)
add_executable(meshbridge_proxies Main.cxx Properties.cxx)
target_link_libraries(meshbridge_proxies PRIVATE MeshBridge::Core fmt::fmt)
target_compile_options(meshbridge_proxies PRIVATE -O0)
set_target_properties(meshbridge_proxies PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
