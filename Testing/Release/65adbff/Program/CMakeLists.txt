# Programs written against the installed headers of release 65adbff. No part of the main build.
cmake_minimum_required(VERSION 3.21)
project(Program CXX)

option(WITH_VTK "Also use the VTK classes" ON)
if(WITH_VTK)
  find_package(MeshBridge 0.1 REQUIRED)
  add_executable(use_vtk UseVTK.cxx)
  target_link_libraries(use_vtk PRIVATE MeshBridge::Readers MeshBridge::Writers MeshBridge::Filters)
else()
  find_package(MeshBridge 0.1 REQUIRED COMPONENTS Core)
endif()

add_executable(use_core UseCore.cpp)
target_link_libraries(use_core PRIVATE MeshBridge::Core)
