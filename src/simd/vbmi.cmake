# VBMI makes AVX-512's table look-ups faster, but Skylake and Cascade Lake lack it. A build made on
# one of those goes without, so that it has 16 lanes there too.
set(use_vbmi ON)
if(NOT DEFINED RAYTRACER_VBMI AND NOT CMAKE_CROSSCOMPILING AND NOT MSVC)
  execute_process(COMMAND ${CMAKE_C_COMPILER} -march=native -dM -E ${CMAKE_CURRENT_LIST_DIR}/isa.h
                  OUTPUT_VARIABLE native_macros ERROR_QUIET)
  if(native_macros MATCHES "__AVX512BW__" AND NOT native_macros MATCHES "__AVX512VBMI__")
    set(use_vbmi OFF)
  endif()
endif()
option(RAYTRACER_VBMI "The avx512 set uses, and so needs, VBMI" ${use_vbmi})
if(RAYTRACER_VBMI)
  set(VBMI_DEFINITION -DHAVE_VBMI)
  add_compile_options(${VBMI_DEFINITION})
  list(APPEND LANE_FLAGS_avx512 -mavx512vbmi)
endif()
