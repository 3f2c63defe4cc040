# The CMake package, the manual and examples, and CPack's .deb and tarball.

include(CMakePackageConfigHelpers)
set(package "${PROJECT_BINARY_DIR}/${MESHBRIDGE_CMAKE_DIR}/MeshBridgeConfig")
configure_package_config_file(cmake/MeshBridgeConfig.cmake.in "${package}.cmake"
  INSTALL_DESTINATION "${MESHBRIDGE_CMAKE_DIR}")
write_basic_package_version_file("${package}Version.cmake" COMPATIBILITY AnyNewerVersion)
file(COPY cmake/PythonModules.cmake DESTINATION "${PROJECT_BINARY_DIR}/${MESHBRIDGE_CMAKE_DIR}")
install(FILES "${package}.cmake" "${package}Version.cmake" cmake/PythonModules.cmake
  DESTINATION "${MESHBRIDGE_CMAKE_DIR}")

set(manual "${CMAKE_INSTALL_DATAROOTDIR}/doc/meshbridge")
install(FILES README.md LICENSE DESTINATION "${manual}")
install(DIRECTORY docs DESTINATION "${manual}")
install(DIRECTORY Data/ DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/meshbridge/examples"
  PATTERN generators EXCLUDE)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_NAME meshbridge)
set(CPACK_PACKAGE_CONTACT "The MeshBridge developers")
set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
if(MESHBRIDGE_LEVEL STREQUAL "ParaView")
  # A plugin loads only in the release of ParaView that it was built for.
  math(EXPR next_minor "${ParaView_VERSION_MINOR} + 1")
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "paraview (>= ${ParaView_VERSION_MAJOR}.${ParaView_VERSION_MINOR}), \
paraview (<< ${ParaView_VERSION_MAJOR}.${next_minor})")
endif()
include(CPack)
