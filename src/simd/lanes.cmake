# Compiler settings for all of the project's C, and for compiling lane code once a width.

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  # A fused multiply-add rounds differently, and not every processor has one.
  add_compile_options(-ffp-contract=off -fno-math-errno -fno-trapping-math -Wall -Wextra -Wconversion)
  if(RAYTRACER_WERROR)
    add_compile_options(-Werror)
  endif()
endif()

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
set(LANE_FLAGS_avx2 -DLANES=8 -mavx2)
set(LANE_FLAGS_avx512 -DLANES=16 -mavx512f -mavx512bw -mavx512dq -mavx512vl -mavx512vbmi)
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
  list(APPEND LANE_SETS sse2 avx2 avx512)
  add_compile_definitions(HAVE_X86_LANES)
  if(MINGW AND CMAKE_C_COMPILER_ID STREQUAL "GNU")
    # GCC does not align the Windows stack for wide registers.
    add_compile_options(-Wa,-muse-unaligned-vector-move)
    add_compile_options(-Wno-float-conversion) # MinGW's own isnan and isfinite set it off
  endif()
elseif(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  list(APPEND LANE_SETS neon)
  add_compile_definitions(HAVE_NEON_LANES)
endif()

# Compiles `source` for every instruction set, and adds the results to `target`.
function(target_lane_source target source)
  get_filename_component(stem ${source} NAME_WE)
  foreach(set ${LANE_SETS})
    set(part ${target}_${stem}_${set})
    add_library(${part} OBJECT ${source})
    target_compile_options(${part} PRIVATE ${LANE_FLAGS_${set}} ${LANE_TUNING} -DISA_SUFFIX=${set})
    target_include_directories(${part} PRIVATE $<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>)
    set_target_properties(${part} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_sources(${target} PRIVATE $<TARGET_OBJECTS:${part}>)
  endforeach()
endfunction()
