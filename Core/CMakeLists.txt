if(HDF5_PREFER_PARALLEL)
  meshbridge_require(HDF5 libhdf5-openmpi-dev COMPONENTS C)
else()
  meshbridge_require(HDF5 libhdf5-dev COMPONENTS C)
  if(HDF5_IS_PARALLEL)
    meshbridge_fail_for("a serial HDF5" libhdf5-dev)
  endif()
endif()
meshbridge_require(fmt libfmt-dev)
meshbridge_require(TBB libtbb-dev CONFIG)
meshbridge_require(nanoflann libnanoflann-dev CONFIG)
meshbridge_require(nlohmann_json nlohmann-json3-dev 3.11)
meshbridge_require(PkgConfig pkg-config)
meshbridge_require_module(libdeflate libdeflate-dev)
meshbridge_require_module(libisal libisal-dev)
find_path(MESHBRIDGE_UTF8_INCLUDE_DIR utf8.h PATH_SUFFIXES utf8cpp)
if(NOT MESHBRIDGE_UTF8_INCLUDE_DIR)
  meshbridge_fail_for(UTF8-CPP libutfcpp-dev)
endif()

# What code needs to call HDF5, which no public header does.
add_library(MeshBridgeHDF5 INTERFACE)
target_include_directories(MeshBridgeHDF5 SYSTEM INTERFACE ${HDF5_C_INCLUDE_DIRS})
target_link_libraries(MeshBridgeHDF5 INTERFACE ${HDF5_C_LIBRARIES})
if(HDF5_IS_PARALLEL)
  find_package(MPI REQUIRED COMPONENTS C)
  target_include_directories(MeshBridgeHDF5 SYSTEM INTERFACE ${MPI_C_INCLUDE_DIRS})
  target_compile_definitions(MeshBridgeHDF5 INTERFACE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()

set(folders Base IO Model Operations Compare Check Grid Format HDF5 ${MESHBRIDGE_FORMATS})
list(TRANSFORM folders APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
list(FILTER sources EXCLUDE REGEX "/System/Terminal.cpp$") # a part of the command

foreach(format IN LISTS MESHBRIDGE_FORMATS)
  string(APPEND format_includes "#include \"Core/${format}/${format}Format.h\"\n")
  string(APPEND format_makers "make${format}Format(), ")
endforeach()
configure_file(Format/FormatList.cpp.in FormatList.cpp @ONLY)

# What a program needs to include Core's headers.
add_library(MeshBridgeHeaders INTERFACE)
set_target_properties(MeshBridgeHeaders PROPERTIES EXPORT_NAME Headers)
target_compile_features(MeshBridgeHeaders INTERFACE cxx_std_20)
target_compile_definitions(MeshBridgeHeaders INTERFACE MESHBRIDGE_VERSION="${PROJECT_VERSION}")
target_include_directories(MeshBridgeHeaders INTERFACE
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>" "$<INSTALL_INTERFACE:${MESHBRIDGE_HEADERS_DIR}>")

# All of Core, private parts too: the library is made of it, and the tests link it.
add_library(MeshBridgeObjects OBJECT ${sources} "${CMAKE_CURRENT_BINARY_DIR}/FormatList.cpp")
set_target_properties(MeshBridgeObjects PROPERTIES
  POSITION_INDEPENDENT_CODE ON UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
  file(RELATIVE_PATH folder "${CMAKE_CURRENT_SOURCE_DIR}" "${source}/..")
  string(MAKE_C_IDENTIFIER "${folder}" folder)
  set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${folder}")
endforeach()
target_compile_options(MeshBridgeObjects PRIVATE -fno-semantic-interposition)
target_include_directories(MeshBridgeObjects SYSTEM PRIVATE "${MESHBRIDGE_UTF8_INCLUDE_DIR}")
target_link_libraries(MeshBridgeObjects PUBLIC MeshBridgeHeaders PRIVATE MeshBridgeHDF5 fmt::fmt
  TBB::tbb nanoflann::nanoflann nlohmann_json::nlohmann_json PkgConfig::libdeflate PkgConfig::libisal)

# A format with dependencies of its own adds them to MeshBridgeObjects.
foreach(format IN LISTS MESHBRIDGE_FORMATS)
  if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${format}/CMakeLists.txt")
    add_subdirectory(${format})
  endif()
endforeach()

add_library(MeshBridgeCore SHARED)
add_library(MeshBridge::Core ALIAS MeshBridgeCore)
set_target_properties(MeshBridgeCore PROPERTIES EXPORT_NAME Core)
target_link_libraries(MeshBridgeCore
  PUBLIC MeshBridgeHeaders PRIVATE "$<BUILD_INTERFACE:MeshBridgeObjects>")
meshbridge_set_library_interface(MeshBridgeCore)

install(TARGETS MeshBridgeCore MeshBridgeHeaders EXPORT MeshBridgeCore)
install(EXPORT MeshBridgeCore NAMESPACE MeshBridge:: DESTINATION "${MESHBRIDGE_CMAKE_DIR}"
  FILE MeshBridgeCore-targets.cmake)
export(EXPORT MeshBridgeCore NAMESPACE MeshBridge::
  FILE "${PROJECT_BINARY_DIR}/${MESHBRIDGE_CMAKE_DIR}/MeshBridgeCore-targets.cmake")
include(PublicHeaders.cmake)
