# Compiles lane code once for each instruction set.

# A struct of vectors that crosses a call goes through memory, so inline boldly. Scheduling
# interleaves independent chains, more of them than the processor would find itself.
if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
  set(LANE_TUNING -fschedule-insns -fsched-pressure -finline-limit=4000 --param=large-stack-frame=65536
      --param=large-function-growth=1000 --param=inline-unit-growth=1000
      --param=max-completely-peeled-insns=2000 --param=sra-max-scalarization-size-Ospeed=2048)
elseif(CMAKE_C_COMPILER_ID MATCHES "Clang")
  set(LANE_TUNING "SHELL:-mllvm -inline-threshold=2000" "SHELL:-mllvm -unroll-threshold=2000")
endif()
if(CMAKE_C_FLAGS MATCHES "-fsanitize")
  set(LANE_TUNING -DNO_LANE_TUNING) # with a check on every access it would take minutes to compile
endif()

set(LANE_SETS scalar)
set(LANE_FLAGS_scalar -DLANES=1)
set(LANE_FLAGS_sse2 -DLANES=4)
set(LANE_FLAGS_neon -DLANES=4)
set(LANE_FLAGS_wasm -DLANES=4 -msimd128)
set(LANE_FLAGS_avx2 -DLANES=8 -mavx2)
set(LANE_FLAGS_avx512 -DLANES=16 -mavx512f -mavx512bw -mavx512dq -mavx512vl)
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
  list(APPEND LANE_SETS sse2 avx2 avx512)
  include(${CMAKE_CURRENT_LIST_DIR}/x86.cmake)
  if(MINGW AND CMAKE_C_COMPILER_ID STREQUAL "GNU")
    # GCC does not align the Windows stack for wide registers.
    add_compile_options(-Wa,-muse-unaligned-vector-move)
    add_compile_options(-Wno-float-conversion) # MinGW's own isnan and isfinite set it off
  endif()
elseif(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  list(APPEND LANE_SETS neon)
elseif(CMAKE_SYSTEM_PROCESSOR STREQUAL "wasm32")
  list(APPEND LANE_SETS wasm)
endif()

# RAYTRACER_LANES may leave sets out. The scalar one is always there, as --trace-pixel runs it.
if(RAYTRACER_LANES STREQUAL "scalar")
  set(LANE_SETS scalar)
elseif(NOT RAYTRACER_LANES STREQUAL "all")
  if(WIDEST_LANE_SET)
    set(LANE_SETS scalar ${WIDEST_LANE_SET})
  endif()
  if(CMAKE_BUILD_TYPE STREQUAL "Release" AND NOT LANE_SETS STREQUAL "scalar" AND NOT MSVC)
    set(BUILD_SOONER ON) # see ../sooner.cmake
  endif()
endif()
if(BUILD_SOONER)
  set_property(GLOBAL PROPERTY RULE_MESSAGES OFF) # make would start CMake to announce each file
  set(CMAKE_OPTIMIZE_DEPENDENCIES ON) # a library need not wait for those that it calls
  set(UNOPTIMISED -O0)
  if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
    list(APPEND UNOPTIMISED -ftoplevel-reorder) # or it compiles even the tables that nothing uses
  endif()
endif()
foreach(set ${LANE_SETS})
  string(TOUPPER ${set} name)
  add_compile_definitions(HAVE_${name})
endforeach()

# GCC takes longer over immintrin.h than over most of our files, so it reads that once for all.
if(BUILD_SOONER AND WIDEST_LANE_SET AND CMAKE_C_COMPILER_ID STREQUAL "GNU")
  file(GENERATE OUTPUT intrinsics.c CONTENT "")
  add_library(intrinsics OBJECT ${CMAKE_CURRENT_BINARY_DIR}/intrinsics.c)
  target_compile_options(intrinsics PRIVATE ${LANE_FLAGS_${WIDEST_LANE_SET}} ${LANE_TUNING})
  set_target_properties(intrinsics PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_precompile_headers(intrinsics PRIVATE <immintrin.h>)
endif()

# target_lane_sources(TARGET PART [LIGHT] SOURCE...) compiles the sources for every instruction set,
# and adds the results to TARGET. Each set's files are a target of their own, named PART_SET.
# BUILD_SOONER spends less on LIGHT ones, and on the scalar set, as a wider one draws the pictures.
function(target_lane_sources target part)
  cmake_parse_arguments(PARSE_ARGV 2 is LIGHT "" "")
  foreach(set ${LANE_SETS})
    set(tuning ${LANE_TUNING})
    if(BUILD_SOONER AND set STREQUAL "scalar" AND is_LIGHT)
      set(tuning ${UNOPTIMISED})
    elseif(BUILD_SOONER AND set STREQUAL "scalar")
      set(tuning -Og -DNO_LANE_TUNING)
    elseif(BUILD_SOONER AND is_LIGHT)
      set(tuning -O1)
    endif()
    add_library(${part}_${set} OBJECT ${is_UNPARSED_ARGUMENTS})
    target_compile_options(${part}_${set} PRIVATE ${LANE_FLAGS_${set}} ${tuning} -DISA_SUFFIX=${set})
    target_include_directories(${part}_${set} PRIVATE $<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>)
    set_target_properties(${part}_${set} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    if(TARGET intrinsics AND NOT set STREQUAL "scalar")
      target_precompile_headers(${part}_${set} REUSE_FROM intrinsics)
    endif()
    target_sources(${target} PRIVATE $<TARGET_OBJECTS:${part}_${set}>)
  endforeach()
endfunction()
