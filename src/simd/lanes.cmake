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
  include(${CMAKE_CURRENT_LIST_DIR}/vbmi.cmake)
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
elseif(RAYTRACER_LANES MATCHES "^(best|widest)$" AND "avx512" IN_LIST LANE_SETS)
  if(NOT BEST_LANE_SET)
    try_run(ran built ${CMAKE_BINARY_DIR} SOURCES ${CMAKE_CURRENT_LIST_DIR}/best_isa.c ${CMAKE_CURRENT_LIST_DIR}/isa.c
            CMAKE_FLAGS -DINCLUDE_DIRECTORIES=${CMAKE_CURRENT_LIST_DIR}/..
            COMPILE_DEFINITIONS -DHAVE_SSE2 -DHAVE_AVX2 -DHAVE_AVX512 ${VBMI_DEFINITION}
            RUN_OUTPUT_VARIABLE best)
    set(BEST_LANE_SET ${best} CACHE INTERNAL "The best instruction set of this processor")
  endif()
  set(LANE_SETS scalar ${BEST_LANE_SET})
  if(RAYTRACER_LANES STREQUAL "best") # for trying an edit, so it gives up some speed to compile sooner
    set(LANE_TUNING -O2)
    set(LANE_TUNING_scalar -O0)
    set(CHECK_TUNING -O1)
  endif()
endif()
foreach(set ${LANE_SETS})
  string(TOUPPER ${set} name)
  add_compile_definitions(HAVE_${name})
endforeach()

# Compiles the sources for every instruction set, and adds the results to `target`.
# Each set's files are a target of their own, named ${part}_${set}.
function(target_lane_sources target part)
  foreach(set ${LANE_SETS})
    add_library(${part}_${set} OBJECT ${ARGN})
    target_compile_options(${part}_${set} PRIVATE ${LANE_FLAGS_${set}} ${LANE_TUNING} ${LANE_TUNING_${set}}
                           -DISA_SUFFIX=${set})
    target_include_directories(${part}_${set} PRIVATE $<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>)
    set_target_properties(${part}_${set} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_sources(${target} PRIVATE $<TARGET_OBJECTS:${part}_${set}>)
  endforeach()
endfunction()
