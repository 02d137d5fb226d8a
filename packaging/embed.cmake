# embed_files(TARGET NAME FILE...) lets TARGET include "embedded/NAME.h", which holds the files.
# Each is an array of its bytes and then a zero. That of starters/answer.c is called answer_c.
set(EMBED_SCRIPT ${CMAKE_CURRENT_LIST_FILE})

function(embed_files target name)
  set(header ${CMAKE_CURRENT_BINARY_DIR}/embedded/${name}.h)
  add_custom_command(OUTPUT ${header} DEPENDS ${ARGN} ${EMBED_SCRIPT} VERBATIM
                     COMMAND ${CMAKE_COMMAND} -DHEADER=${header} "-DFILES=${ARGN}" -P ${EMBED_SCRIPT}
                     WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  target_sources(${target} PRIVATE ${header})
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
endfunction()

if(CMAKE_SCRIPT_MODE_FILE STREQUAL CMAKE_CURRENT_LIST_FILE)
  set(text "/* Written by packaging/embed.cmake. */\n")
  string(REPEAT "." 32 row)
  foreach(path ${FILES})
    get_filename_component(array "${path}" NAME)
    string(MAKE_C_IDENTIFIER "${array}" array)
    file(READ "${path}" bytes HEX)
    string(REGEX REPLACE "(${row})" "\\1\n" bytes "${bytes}")
    string(REGEX REPLACE "([0-9a-f][0-9a-f])" "0x\\1," bytes "${bytes}")
    string(APPEND text "static const unsigned char ${array}[] = {\n${bytes}0};\n")
  endforeach()
  file(WRITE "${HEADER}" "${text}")
endif()
