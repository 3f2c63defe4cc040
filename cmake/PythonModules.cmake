# Debian 13's ParaView lists its Python modules under names that their files do not have, and so
# its package refuses to load. Nothing here links one, so they are left out of that check.
include_guard(GLOBAL)

function(meshbridge_leave_python_modules_unchecked variable access targets)
  if(access STREQUAL "MODIFIED_ACCESS")
    list(FILTER targets EXCLUDE REGEX "^(VTK|ParaView)::vtk.*Python$")
    set(${variable} "${targets}" PARENT_SCOPE)
  endif()
endfunction()

variable_watch(_cmake_import_check_targets meshbridge_leave_python_modules_unchecked)
