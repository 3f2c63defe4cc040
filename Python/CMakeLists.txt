# The library of the Python package: Core behind C functions, and the command.
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

file(GLOB api CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/Core/CApi/*.cpp")
add_library(MeshBridgeCApi OBJECT EXCLUDE_FROM_ALL ${api} "${PROJECT_SOURCE_DIR}/Tools/WithoutVTK.cxx")
set_target_properties(MeshBridgeCApi PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(MeshBridgeCApi PRIVATE -O1) # it only passes arrays on
target_link_libraries(MeshBridgeCApi PRIVATE MeshBridgeHeaders fmt::fmt nlohmann_json::nlohmann_json)
if(NOT MESHBRIDGE_LEVEL STREQUAL "Python")
  return() # the target above then only tells clang-tidy how to compile its sources
endif()

add_library(MeshBridgePython MODULE)
set(exports "${CMAKE_CURRENT_SOURCE_DIR}/Exports.map")
set_target_properties(MeshBridgePython PROPERTIES OUTPUT_NAME meshbridge LINK_DEPENDS "${exports}")
target_link_libraries(MeshBridgePython PRIVATE MeshBridgeCApi MeshBridgeCommand MeshBridgeObjects)
# The process may have loaded an older C++ library already.
target_link_options(MeshBridgePython PRIVATE "LINKER:--version-script=${exports}"
  "LINKER:--as-needed" -static-libstdc++)
install(TARGETS MeshBridgePython LIBRARY DESTINATION meshbridge COMPONENT Python)

add_subdirectory("${PROJECT_SOURCE_DIR}/Plugin/Generator" Generator)
meshbridge_generate_proxies(proxies)
add_dependencies(MeshBridgePython MeshBridgeProxies)
install(FILES ${proxies} DESTINATION meshbridge/paraview/proxies COMPONENT Python)
