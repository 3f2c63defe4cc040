# A project that uses an installed MeshBridge. It is no part of the main build.
cmake_minimum_required(VERSION 3.21)
project(Consumer CXX)

option(WITH_VTK "Also use the VTK classes" ON)
if(WITH_VTK)
  find_package(MeshBridge REQUIRED)
  add_executable(convert Convert.cxx)
  target_link_libraries(convert PRIVATE MeshBridge::Readers MeshBridge::Writers)
else()
  find_package(MeshBridge REQUIRED COMPONENTS Core)
endif()

add_executable(count Count.cpp)
target_link_libraries(count PRIVATE MeshBridge::Core)
