# Sets STB_INCLUDE_DIR: to the system's stb, or else to one pinned commit, fetched into the build.
set(STB_GIT_URL https://github.com/nothings/stb.git CACHE STRING "Where to fetch stb, if it is missing")
if(NOT STB_GIT_COMMIT) # not cached, so that a new pin reaches an old build folder
  set(STB_GIT_COMMIT 31c1ad37456438565541f4919958214b6e762fb4) # stb_image 2.30, stb_image_write 1.16
endif()

function(stb_is_missing reason)
  message(FATAL_ERROR "The stb headers are missing, and ${reason}\n"
                      "Install stb (Debian: libstb-dev), or set STB_INCLUDE_DIR to a folder that "
                      "holds its headers, or STB_GIT_URL to a copy of its repository.")
endfunction()

# The folder gets its name only when it is whole, so a fetch that was cut short is done again.
function(fetch_stb folder)
  find_package(Git QUIET)
  if(NOT GIT_FOUND)
    stb_is_missing("there is no git to fetch them with.")
  endif()
  message(STATUS "stb is not installed: fetching commit ${STB_GIT_COMMIT} of ${STB_GIT_URL}")
  set(partial ${folder}.partial)
  file(REMOVE_RECURSE ${partial})
  file(MAKE_DIRECTORY ${partial})
  foreach(step "init;--quiet" "fetch;--quiet;--depth=1;${STB_GIT_URL};${STB_GIT_COMMIT}"
               "checkout;--quiet;${STB_GIT_COMMIT}")
    execute_process(COMMAND ${GIT_EXECUTABLE} --git-dir=.git --work-tree=. ${step}
                    WORKING_DIRECTORY ${partial} RESULT_VARIABLE failed ERROR_VARIABLE complaint)
    if(failed)
      stb_is_missing("git could not fetch them from ${STB_GIT_URL}:\n${complaint}")
    endif()
  endforeach()
  if(NOT EXISTS ${partial}/stb_image_write.h)
    stb_is_missing("commit ${STB_GIT_COMMIT} does not hold them.")
  endif()
  file(RENAME ${partial} ${folder})
endfunction()

find_path(STB_INCLUDE_DIR stb_image_write.h PATH_SUFFIXES stb)
if(NOT STB_INCLUDE_DIR)
  set(STB_INCLUDE_DIR ${PROJECT_BINARY_DIR}/stb-${STB_GIT_COMMIT})
  if(NOT EXISTS ${STB_INCLUDE_DIR})
    fetch_stb(${STB_INCLUDE_DIR})
  endif()
endif()
