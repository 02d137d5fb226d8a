# Asks the compiler what this processor has. Sets WIDEST_LANE_SET, unless the build is for another.
set(use_vbmi ON)
if(NOT CMAKE_CROSSCOMPILING AND NOT MSVC)
  execute_process(COMMAND ${CMAKE_C_COMPILER} -march=native -dM -E ${CMAKE_CURRENT_LIST_DIR}/isa.h
                  OUTPUT_VARIABLE native_macros ERROR_QUIET)
  # VBMI makes AVX-512's table look-ups faster, but Skylake and Cascade Lake lack it. A build made on
  # one of those goes without, so that it has 16 lanes there too.
  if(native_macros MATCHES "__AVX512BW__" AND NOT native_macros MATCHES "__AVX512VBMI__")
    set(use_vbmi OFF)
  endif()
endif()
option(RAYTRACER_VBMI "The avx512 set uses, and so needs, VBMI" ${use_vbmi})
if(RAYTRACER_VBMI)
  add_compile_options(-DHAVE_VBMI)
  list(APPEND LANE_FLAGS_avx512 -mavx512vbmi)
endif()

if(native_macros MATCHES "__AVX512VBMI__" OR (native_macros MATCHES "__AVX512BW__" AND NOT RAYTRACER_VBMI))
  set(WIDEST_LANE_SET avx512)
elseif(native_macros MATCHES "__AVX2__")
  set(WIDEST_LANE_SET avx2)
elseif(native_macros MATCHES "__SSE2__")
  set(WIDEST_LANE_SET sse2)
endif()
