cmake_minimum_required(VERSION 3.16)
project(raytracer VERSION 2.0.0 LANGUAGES C)

option(RAYTRACER_WERROR "Treat warnings as errors" OFF)
option(RAYTRACER_TESTS "Build the tests, which need POSIX" ${UNIX})
option(RAYTRACER_YAML "Read scene files, if libyaml is there" ON)
option(RAYTRACER_OPENEXR "Read and write EXR pictures, with OpenEXR" OFF)
option(RAYTRACER_OIDN "Offer --denoise, with Open Image Denoise" OFF)
option(RAYTRACER_ASSIMP "Read glTF, FBX, STL, PLY and Collada models, with assimp" OFF)
option(RAYTRACER_MPI "Build raytracer-mpi, if MPI is there" ON)
set(RAYTRACER_LANES all CACHE STRING "The instruction sets to build for: all, widest (of this processor) or scalar")

if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug or Release" FORCE)
endif()

include(src/simd/compiler.cmake)
include(src/simd/lanes.cmake)
add_subdirectory(src/noise)

# Another project that includes this one gets the noise library alone.
if(NOT CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  return()
endif()

if(RAYTRACER_OPENEXR)
  enable_language(CXX)
endif()
include(packaging/stb.cmake)
add_subdirectory(src)
if("wasm" IN_LIST LANE_SETS)
  return() # the playground is all that is built
endif()
include(packaging/install.cmake)

if(RAYTRACER_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
