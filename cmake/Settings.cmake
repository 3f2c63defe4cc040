# Compiler settings and folders that all parts share.

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(BUILD_SHARED_LIBS ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
option(CMAKE_UNITY_BUILD "Compile each folder as one file, which takes half the time" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers)
# GCC 12 warns wrongly about adding a literal to a string, and takes unity sources for headers.
add_compile_options("$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-subobject-linkage>")

find_program(MESHBRIDGE_CCACHE ccache)
if(MESHBRIDGE_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # With relative paths, one checkout profits from the build of another.
  add_compile_options("-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=")
  set(CMAKE_CXX_COMPILER_LAUNCHER env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" "${MESHBRIDGE_CCACHE}")
endif()

if(MESHBRIDGE_SANITIZE)
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_compile_options(${sanitizers} -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(${sanitizers})
endif()
if(MESHBRIDGE_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

include(GNUInstallDirs)
set(MESHBRIDGE_HEADERS_DIR "${CMAKE_INSTALL_INCLUDEDIR}/meshbridge")
set(MESHBRIDGE_CMAKE_DIR "${CMAKE_INSTALL_LIBDIR}/cmake/MeshBridge")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
set(CMAKE_INSTALL_RPATH "$ORIGIN")

# Rises with each release that programs must be compiled anew for.
set(MESHBRIDGE_SOVERSION 1)

# Gives an installed library its SOVERSION, and keeps it from exporting other libraries' templates.
function(meshbridge_set_library_interface target)
  set(map "${PROJECT_SOURCE_DIR}/cmake/Exports.map")
  set_target_properties(${target} PROPERTIES LINK_DEPENDS "${map}"
    SOVERSION ${MESHBRIDGE_SOVERSION} VERSION ${MESHBRIDGE_SOVERSION}.${PROJECT_VERSION})
  target_link_options(${target} PRIVATE "LINKER:--version-script=${map}")
endfunction()
