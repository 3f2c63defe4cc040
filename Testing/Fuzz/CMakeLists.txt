add_library(MeshBridgeExercise OBJECT Exercise.cpp Inputs.cpp)
target_link_libraries(MeshBridgeExercise PUBLIC MeshBridgeHeaders)
target_link_libraries(meshbridge_unit_tests PRIVATE MeshBridgeExercise)

add_executable(meshbridge_read ReadFiles.cpp)
target_link_libraries(meshbridge_read PRIVATE MeshBridgeExercise MeshBridge::Core)

if(MESHBRIDGE_FUZZ)
  foreach(kind msh jmsh bmsh minf)
    add_executable(fuzz_${kind} FuzzTarget.cpp)
    target_compile_definitions(fuzz_${kind} PRIVATE MESHBRIDGE_FUZZ_KIND="${kind}")
    target_link_libraries(fuzz_${kind} PRIVATE MeshBridgeExercise MeshBridge::Core -fsanitize=fuzzer)
  endforeach()
else()
  # So that the source is compiled, and checked, without Clang too.
  add_library(MeshBridgeFuzzTarget OBJECT FuzzTarget.cpp)
  target_compile_definitions(MeshBridgeFuzzTarget PRIVATE MESHBRIDGE_FUZZ_KIND="msh")
  target_link_libraries(MeshBridgeFuzzTarget PRIVATE MeshBridge::Core)
endif()
