# The stand-alone library. It needs nothing but a C compiler.
add_library(raytracer_noise STATIC arrays.c field.c point.c seeding.c ../simd/isa.c ../simd/tables.c)
add_library(raytracer::noise ALIAS raytracer_noise)
set_target_properties(raytracer_noise PROPERTIES EXPORT_NAME noise POSITION_INDEPENDENT_CODE ON)
target_include_directories(raytracer_noise PRIVATE ..
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
if(NOT WIN32) # there the C library holds the mathematics
  target_link_libraries(raytracer_noise PUBLIC m)
endif()
if(BUILD_SOONER) # pictures are drawn by kernel.c
  target_compile_options(raytracer_noise PRIVATE -O1 -DNO_LANE_TUNING)
endif()
target_lane_sources(raytracer_noise raytracer_noise_kernel kernel.c)
