find_package(CLI11 REQUIRED CONFIG)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

add_executable(meshbridge Main.cxx Convert.cxx Diff.cxx Info.cxx Invocation.cxx PVDFile.cxx
  VTUFormat.cxx
  ../Core/Base/System/Terminal.cpp)
target_link_libraries(meshbridge PRIVATE MeshBridge::Readers MeshBridge::Writers VTK::IOXML VTK::IOXMLParser
  VTK::CommonMisc CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
# These two spend their time compiling, not running.
set_source_files_properties(Main.cxx Info.cxx PROPERTIES COMPILE_OPTIONS -O0)
file(RELATIVE_PATH to_libraries "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
set_target_properties(meshbridge PROPERTIES INSTALL_RPATH "$ORIGIN/${to_libraries}")
install(TARGETS meshbridge)
