cmake_minimum_required(VERSION 3.21)
project(MeshBridge VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "ParaView readers and writers for Gmsh MSH, MOAB H5M, JMesh, MIXD and MIR")

# Each name here has a folder in Core, a reader, a writer and an XML file of the same name.
set(MESHBRIDGE_FORMATS MSH H5M JMesh MIR MIXD)
set(MESHBRIDGE_VTK_COMPONENTS
  CommonDataModel CommonExecutionModel CommonMisc IOCore IOXML IOXMLParser ParallelCore)

set(MESHBRIDGE_LEVEL ParaView CACHE STRING
  "What to build: Core; also the VTK classes and the command; also the ParaView plugin; or the wheel")
set_property(CACHE MESHBRIDGE_LEVEL PROPERTY STRINGS Core VTK ParaView Python)
option(MESHBRIDGE_BUILD_TESTS "Build the tests" OFF)
option(MESHBRIDGE_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(MESHBRIDGE_FUZZ "Build the libFuzzer targets, which needs Clang" OFF)

include(cmake/Settings.cmake)
include(cmake/Require.cmake)
include(cmake/PythonModules.cmake)

set(HDF5_PREFER_PARALLEL ON) # the build that ParaView links; two in one process would clash
if(MESHBRIDGE_LEVEL STREQUAL "ParaView")
  find_package(ParaView 5.11 REQUIRED)
elseif(MESHBRIDGE_LEVEL STREQUAL "VTK")
  find_package(VTK 9.1 REQUIRED COMPONENTS ${MESHBRIDGE_VTK_COMPONENTS})
elseif(MESHBRIDGE_LEVEL STREQUAL "Python")
  set(HDF5_PREFER_PARALLEL OFF) # a library in someone else's process must not bring MPI
elseif(NOT MESHBRIDGE_LEVEL STREQUAL "Core")
  message(FATAL_ERROR "MESHBRIDGE_LEVEL must be Core, VTK, ParaView or Python")
endif()

add_subdirectory(Core)
if(MESHBRIDGE_LEVEL MATCHES "VTK|ParaView")
  include(cmake/Modules.cmake)
endif()
if(NOT MESHBRIDGE_LEVEL STREQUAL "Core")
  add_subdirectory(Tools)
  add_subdirectory(Python)
endif()
if(MESHBRIDGE_LEVEL STREQUAL "ParaView")
  paraview_plugin_scan(
    PLUGIN_FILES "${PROJECT_SOURCE_DIR}/Plugin/paraview.plugin"
    PROVIDES_PLUGINS plugins ENABLE_BY_DEFAULT ON HIDE_PLUGINS_FROM_CACHE ON)
  paraview_plugin_build(PLUGINS ${plugins} INSTALL_HEADERS OFF
    LIBRARY_DESTINATION "${CMAKE_INSTALL_LIBDIR}" LIBRARY_SUBDIRECTORY "${PARAVIEW_PLUGIN_SUBDIR}")
endif()
include(cmake/Packaging.cmake)
if(MESHBRIDGE_BUILD_TESTS)
  enable_testing()
  add_subdirectory(Testing)
endif()
