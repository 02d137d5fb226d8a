# cmake -DREPLACEMENTS=wrong.c -DCOPY=DIR -P copy_lesson.cmake
#
# Copies the lesson's headers to DIR/tracer, so that wrong.c can replace some of their functions.
# Wherever wrong.c calls right_NAME(), the copy defines NAME under that name and only declares NAME
# itself. Every call in the lesson then reaches the NAME that wrong.c defines. The same goes for
# each check/wrong/wrong_*.h that wrong.c includes.
cmake_minimum_required(VERSION 3.16)
get_filename_component(source ${CMAKE_CURRENT_LIST_DIR}/../.. ABSOLUTE)

file(READ ${REPLACEMENTS} text)
string(REGEX MATCHALL "check/wrong/wrong_[a-z_]+\\.h" parts "${text}")
foreach(part ${parts})
  file(READ ${source}/${part} more)
  string(APPEND text "${more}")
endforeach()
string(REGEX MATCHALL "[^a-z_]right_[a-z0-9_]+\\(" names "${text}")
list(TRANSFORM names REPLACE "^.right_(.*)\\($" "\\1")
list(REMOVE_DUPLICATES names)
list(JOIN names "|" any_name)

file(GLOB_RECURSE headers RELATIVE ${source} ${source}/tracer/*.h)
foreach(header ${headers})
  file(READ ${source}/${header} text)
  string(REGEX MATCHALL "\nstatic inline [a-z0-9_ ]+ (${any_name})\\([^{]*\\)\n" heads "${text}")
  foreach(head ${heads})
    string(REPLACE "\n" " " declaration "${head}") # on one line, which keeps the line numbers
    string(REGEX REPLACE "^\n([^(]*) ([a-z0-9_]+)\\(" "\\1 right_\\2(" renamed "${head}")
    string(REPLACE "${head}" "\n${declaration}; ${renamed}" text "${text}")
  endforeach()
  set(text "#line 1 \"${source}/${header}\"\n${text}")
  set(old "")
  if(EXISTS ${COPY}/${header})
    file(READ ${COPY}/${header} old)
  endif()
  if(NOT old STREQUAL text) # an untouched file is not compiled again
    file(WRITE ${COPY}/${header} "${text}")
  endif()
endforeach()
