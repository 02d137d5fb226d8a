add_library(harness STATIC unit/harness.c)
target_link_libraries(harness PUBLIC core)

function(add_unit_test name source)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE harness)
  add_test(NAME ${name} COMMAND ${name} ${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
endfunction()

# A file named *_lanes_test.c runs once for each instruction set.
file(GLOB unit_tests CONFIGURE_DEPENDS unit/*_test.c)
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  if(name MATCHES "_lanes_test$")
    foreach(set ${LANE_SETS})
      add_unit_test(${name}_${set} ${source} ${set})
      target_compile_options(${name}_${set} PRIVATE ${LANE_FLAGS_${set}} -DISA_SUFFIX=${set})
    endforeach()
  else()
    add_unit_test(${name} ${source})
  endif()
endforeach()
add_unit_test(perlin_double_test unit/perlin_lanes_test.c)
target_compile_definitions(perlin_double_test PRIVATE REAL_IS_DOUBLE)

# Without Python these fail, and say why; they are not left out.
find_program(PYTHON NAMES python3)
if(NOT PYTHON)
  set(PYTHON python3)
endif()
file(GLOB cli_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(script ${cli_tests})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME ${name} COMMAND ${PYTHON} -B -m unittest ${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT RAYTRACER=$<TARGET_FILE:raytracer>)
endforeach()

add_executable(noise_speed bench/noise_speed.c)
target_include_directories(noise_speed SYSTEM PRIVATE ${STB_INCLUDE_DIR})
target_link_libraries(noise_speed PRIVATE core ${CMAKE_DL_LIBS})

add_executable(draw_mistake ../docs/tools/draw_mistake.c)
target_link_libraries(draw_mistake PRIVATE core)

add_executable(first_noise ../docs/examples/first_noise.c)
target_link_libraries(first_noise PRIVATE raytracer::noise)
add_test(NAME first_noise COMMAND first_noise)
set_tests_properties(first_noise PROPERTIES PASS_REGULAR_EXPRESSION "^0.136920")

# libFuzzer supplies their main, so these need a build with -fsanitize=fuzzer-no-link.
file(GLOB fuzz_targets CONFIGURE_DEPENDS fuzz/*_fuzz.c)
foreach(source ${fuzz_targets})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(${name} PRIVATE core -fsanitize=fuzzer)
endforeach()
