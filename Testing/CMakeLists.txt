# The tests of Core. Those that need ParaView are in ParaView/, and `./run test` runs them.
find_package(GTest REQUIRED CONFIG)
find_package(fmt REQUIRED)
include(GoogleTest)

file(GLOB unit_sources CONFIGURE_DEPENDS Unit/*.cpp)
add_executable(meshbridge_unit_tests ${unit_sources})
target_link_libraries(meshbridge_unit_tests PRIVATE
  MeshBridgeObjects MeshBridgeHDF5 fmt::fmt GTest::gmock GTest::gtest_main)
target_compile_definitions(meshbridge_unit_tests PRIVATE MESHBRIDGE_ROOT="${PROJECT_SOURCE_DIR}"
  MESHBRIDGE_HAS_CGAL=$<BOOL:${MESHBRIDGE_USE_CGAL}>)
# The tests themselves need not be fast, and compile in a third of the time this way.
target_compile_options(meshbridge_unit_tests PRIVATE -O0)
gtest_discover_tests(meshbridge_unit_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)

add_subdirectory(Fuzz)

# Without ParaView, these show that the VTK classes and the command work.
if(MESHBRIDGE_LEVEL STREQUAL "VTK")
  add_executable(meshbridge_use_vtk Release/65adbff/Program/UseVTK.cxx)
  target_link_libraries(meshbridge_use_vtk PRIVATE
    MeshBridge::Readers MeshBridge::Writers MeshBridge::Filters)
  target_include_directories(meshbridge_use_vtk PRIVATE "${PROJECT_BINARY_DIR}/Core/Forwarders")
  add_test(NAME VTK.Classes COMMAND meshbridge_use_vtk
    "${CMAKE_CURRENT_SOURCE_DIR}/Release/65adbff/files" "${CMAKE_CURRENT_BINARY_DIR}")
  foreach(example bracket.msh reactor.h5m shapes.jmsh truss.mir cylinder.minf)
    add_test(NAME VTK.Command.${example} COMMAND sh -ec [[
      "$0" convert --step 0 "$1" "$2"
      "$0" diff --step 0 "$1" "$2"]]
      $<TARGET_FILE:meshbridge> "${PROJECT_SOURCE_DIR}/Data/${example}" ${example}.vtu)
  endforeach()
endif()

# Consumer/ and Release/ have projects of their own. This only tells clang-tidy how to compile them.
if(TARGET MeshBridge::Readers)
  add_library(MeshBridgeConsumer OBJECT EXCLUDE_FROM_ALL Consumer/Convert.cxx Consumer/Count.cpp
    Release/65adbff/Program/UseCore.cpp Release/65adbff/Program/UseVTK.cxx)
  target_link_libraries(MeshBridgeConsumer PRIVATE
    MeshBridge::Readers MeshBridge::Writers MeshBridge::Filters)
  target_include_directories(MeshBridgeConsumer PRIVATE "${PROJECT_BINARY_DIR}/Core/Forwarders")
  set_target_properties(MeshBridgeConsumer PROPERTIES UNITY_BUILD OFF)
endif()
