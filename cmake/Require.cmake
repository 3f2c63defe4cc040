# Finding libraries, with an error that names the Debian package of one that is missing.

function(meshbridge_fail_for name package)
  message(FATAL_ERROR "MeshBridge needs ${name}. On Debian, install the package ${package}.")
endfunction()

# Further arguments go to find_package.
macro(meshbridge_require name package)
  find_package(${name} ${ARGN} QUIET)
  if(NOT ${name}_FOUND)
    meshbridge_fail_for(${name} ${package})
  endif()
endmacro()

macro(meshbridge_require_module name package)
  pkg_check_modules(${name} QUIET IMPORTED_TARGET GLOBAL ${name})
  if(NOT ${name}_FOUND)
    meshbridge_fail_for(${name} ${package})
  endif()
endmacro()
