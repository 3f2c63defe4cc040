string(COMPARE NOTEQUAL "${MESHBRIDGE_LEVEL}" Python by_default)
option(MESHBRIDGE_USE_CGAL "Evaluate JMesh's CSG with CGAL, which puts binaries under the GPL"
  ${by_default})

meshbridge_require(LibLZMA liblzma-dev)
meshbridge_require_module(liblz4 liblz4-dev)
meshbridge_require_module(libzstd libzstd-dev)
target_link_libraries(MeshBridgeObjects PRIVATE LibLZMA::LibLZMA PkgConfig::liblz4 PkgConfig::libzstd)

if(MESHBRIDGE_USE_CGAL)
  set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE ON CACHE INTERNAL "")
  set(CGAL_DATA_DIR unused) # silences a warning about CGAL's example data
  meshbridge_require(CGAL libcgal-dev 5.5)
  # A target of its own keeps CGAL's floating-point flags away from the rest of Core.
  add_library(MeshBridgeCGAL STATIC CSG/Arrangement.cpp)
  set_source_files_properties(CSG/Arrangement.cpp TARGET_DIRECTORY MeshBridgeObjects
    PROPERTIES HEADER_FILE_ONLY ON)
  set_target_properties(MeshBridgeCGAL PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_include_directories(MeshBridgeCGAL PRIVATE "${PROJECT_SOURCE_DIR}")
  target_compile_definitions(MeshBridgeCGAL PRIVATE MESHBRIDGE_USE_CGAL CGAL_NDEBUG)
  # Optimising further, or instrumenting CGAL's templates, adds minutes to the build.
  target_compile_options(MeshBridgeCGAL PRIVATE -O1 -g0 -fno-sanitize=all -fno-semantic-interposition)
  target_link_libraries(MeshBridgeCGAL PRIVATE CGAL::CGAL)
  target_link_libraries(MeshBridgeObjects PRIVATE MeshBridgeCGAL)
endif()
