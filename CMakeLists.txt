cmake_minimum_required(VERSION 3.16)
project(raytracer VERSION 1.0.0 LANGUAGES C)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug or Release" FORCE)
endif()
option(RAYTRACER_WERROR "Treat warnings as errors" OFF)
option(RAYTRACER_TESTS "Build the tests" ON)

include(src/simd/lanes.cmake)
add_subdirectory(src/noise)
add_subdirectory(src)

if(RAYTRACER_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
