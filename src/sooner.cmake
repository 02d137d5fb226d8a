# A build for one processor is one that somebody waits for. So it optimises a file only as far as
# running it repays. The lane code that draws pictures is as in any build: see simd/lanes.cmake.

foreach(source ${core_sources} ${file_sources} ${yaml_sources} ${cli_sources})
  file(RELATIVE_PATH source ${CMAKE_CURRENT_SOURCE_DIR} ${source})
  list(APPEND plain_sources ${source})
endforeach()

# optimise(LEVEL PATTERN) is for the sources whose paths hold the pattern. The last call wins.
function(optimise level pattern)
  set(sources ${plain_sources})
  list(FILTER sources INCLUDE REGEX "${pattern}")
  set_property(SOURCE ${sources} APPEND PROPERTY COMPILE_OPTIONS ${level})
endfunction()

optimise(-O1 ".")
# These run over little data, or just once.
optimise(-Og "^(quiz|inspect|scene/file)/|^scene/validate")
optimise("${UNOPTIMISED}" "^(cli|report|formula|[.][.]/scenes)/")
# These have loops over every pixel, triangle or line of a file.
optimise(-O1 "^(cli/noise/noise_map|inspect/chapter_noise|scene/file/(document|read|values|fingerprint))[.]c")
optimise(-O2 "^(engine/(film|bvh/.*)|tracer/bvh|image/(encode|netpbm|image))[.]c")

# One lane should still draw the books' scenes at a fair pace, for comparison and on older processors.
set_property(SOURCE engine/book_kernel.c tracer/texture.c APPEND PROPERTY COMPILE_OPTIONS
             $<$<STREQUAL:$<TARGET_PROPERTY:NAME>,kernel_scalar>:-O1>)
