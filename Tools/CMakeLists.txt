meshbridge_require(CLI11 libcli11-dev CONFIG)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

# All of the command but what needs VTK. The Python package has it too.
add_library(MeshBridgeCommand OBJECT Check.cxx Command.cxx Convert.cxx Diff.cxx Info.cxx
  Invocation.cxx Slice.cxx  ../Core/Base/System/Terminal.cpp)
set_target_properties(MeshBridgeCommand PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(MeshBridgeCommand
  PUBLIC fmt::fmt PRIVATE MeshBridgeHeaders CLI11::CLI11 nlohmann_json::nlohmann_json)
# It spends its time compiling, not running.
target_compile_options(MeshBridgeCommand PRIVATE -O0)
if(MESHBRIDGE_LEVEL STREQUAL "Python")
  return()
endif()

add_executable(meshbridge Main.cxx PVDFile.cxx VTUFormat.cxx)
target_link_libraries(meshbridge PRIVATE MeshBridgeCommand MeshBridge::Readers MeshBridge::Writers
  VTK::IOXML VTK::IOXMLParser VTK::CommonMisc)
file(RELATIVE_PATH to_libraries "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
set_target_properties(meshbridge PROPERTIES INSTALL_RPATH "$ORIGIN/${to_libraries}")
install(TARGETS meshbridge)
