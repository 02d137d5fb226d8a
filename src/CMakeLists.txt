# A new file needs no entry here. One whose name ends in `kernel` is lane code, which is compiled
# for each instruction set.
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS base/*.c tracer/*.c formula/*.c production/*.c scene/*.c
     engine/*.c render/*.c inspect/*.c quiz/*.c compare/*.c check/*.c report/*.c image/*.c ../scenes/*.c)
file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS cli/*.c)
file(GLOB starters CONFIGURE_DEPENDS quiz/starters/answer.*) # text for readers, not our code
list(FILTER core_sources EXCLUDE REGEX "/(quiz/starters|check/wrong)/[^/]*$")

# set_aside(NAME PATTERN) moves the sources whose paths end so from core_sources to NAME.
macro(set_aside name pattern)
  set(${name} ${core_sources})
  list(FILTER ${name} INCLUDE REGEX "/(${pattern})[.]c$")
  list(REMOVE_ITEM core_sources ${${name}})
endmacro()
set_aside(picture_adapters "image/(oidn|without_oidn|without_openexr)")
set_aside(aov_sources "engine/aov_kernel")
set_aside(lane_sources "[a-z_]*kernel|tracer/texture")
set_aside(assimp_sources "scene/models/assimp/[a-z_]*")
set_aside(without_assimp "scene/models/without_assimp")
set_aside(file_sources "scene/models/[a-z_]*|render/(checkpoint[a-z_]*|meshes|textures)") # not for the browser
set_aside(yaml_sources "scene/file/(change|document|migrate|migrate_field|migrate_formula|read|values)")
set_aside(without_yaml "scene/file/without_yaml")

add_library(core STATIC ${core_sources} simd/packing.c simd/row_table.c)
if(CMAKE_C_FLAGS MATCHES "-fsanitize=.*undefined")
  # stb's JPEG writer shifts bits out through an int's sign, which GCC and Clang define.
  set_source_files_properties(image/stb.c PROPERTIES COMPILE_OPTIONS -fno-sanitize=shift-base)
endif()
target_include_directories(core PUBLIC . .. noise/include)
target_include_directories(core SYSTEM PRIVATE ${STB_INCLUDE_DIR})
target_link_libraries(core PUBLIC raytracer::noise)
include(../packaging/picture_libraries.cmake)
include(../packaging/embed.cmake)
embed_files(core starters ${starters})
file(GLOB report_files CONFIGURE_DEPENDS report/*.html report/*.css report/*.js)
embed_files(core report ${report_files})
target_lane_sources(core kernel ${lane_sources})
target_lane_sources(core aov LIGHT ${aov_sources})

# check has a kernel of its own, compiled from copies of the lesson: see check/wrong/copy_lesson.cmake.
foreach(part wrong_paths wrong_textures)
  set(copy ${CMAKE_CURRENT_BINARY_DIR}/${part})
  file(GLOB_RECURSE copies RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} tracer/*.h)
  list(TRANSFORM copies PREPEND ${copy}/)
  add_custom_target(${part}_lesson BYPRODUCTS ${copies}
                    COMMAND ${CMAKE_COMMAND} -DREPLACEMENTS=check/wrong/${part}.c -DCOPY=${copy} -P check/wrong/copy_lesson.cmake
                    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  target_lane_sources(core ${part} LIGHT check/wrong/${part}.c)
  foreach(set ${LANE_SETS})
    add_dependencies(${part}_${set} ${part}_lesson)
    if(BUILD_SOONER AND NOT set STREQUAL "scalar") # check spends most of its time here
      target_compile_options(${part}_${set} PRIVATE -O2)
    endif()
    target_include_directories(${part}_${set} BEFORE PRIVATE ${copy})
    target_compile_definitions(${part}_${set} PRIVATE kernels_${set}=wrong_kernels_${set}
                               look_up_textures_${set}=wrong_look_up_textures_${set})
  endforeach()
endforeach()

if("wasm" IN_LIST LANE_SETS)
  add_subdirectory(playground)
  return()
endif()

target_sources(core PRIVATE platform/files.c platform/file_identity.c platform/parallel.c
               platform/signals.c ${file_sources})
if(WIN32)
  target_sources(core PRIVATE platform/files_windows.c platform/system_windows.c)
  target_sources(core PRIVATE platform/threads_windows.c platform/process_windows.c)
  target_compile_definitions(core PUBLIC __USE_MINGW_ANSI_STDIO=1)
else()
  find_package(Threads REQUIRED)
  find_package(Iconv REQUIRED) # part of the C library, but for macOS
  target_link_libraries(core PUBLIC Threads::Threads Iconv::Iconv)
  target_sources(core PRIVATE platform/threads_posix.c platform/process_posix.c platform/confined_posix.c)
  target_sources(core PRIVATE platform/files_posix.c platform/system_posix.c)
endif()
set_source_files_properties(platform/files_posix.c platform/system_posix.c platform/process_posix.c
                            platform/confined_posix.c base/memory.c PROPERTIES COMPILE_DEFINITIONS _GNU_SOURCE)

find_path(YAML_INCLUDE_DIR yaml.h)
find_library(YAML_LIBRARY yaml)
if(RAYTRACER_YAML AND YAML_INCLUDE_DIR AND YAML_LIBRARY)
  target_sources(core PRIVATE ${yaml_sources})
  target_include_directories(core SYSTEM PRIVATE ${YAML_INCLUDE_DIR})
  target_link_libraries(core PRIVATE ${YAML_LIBRARY})
else()
  message(STATUS "Building without libyaml: no scene files, and no --set")
  target_sources(core PRIVATE ${without_yaml})
endif()

if(RAYTRACER_ASSIMP)
  if(WIN32)
    message(FATAL_ERROR "RAYTRACER_ASSIMP needs fork(), which Windows lacks")
  endif()
  find_package(assimp 5.2 CONFIG REQUIRED)
  target_sources(core PRIVATE ${assimp_sources})
  target_link_libraries(core PRIVATE assimp::assimp)
else()
  target_sources(core PRIVATE ${without_assimp})
endif()

add_library(cli STATIC ${cli_sources})
target_compile_definitions(cli PRIVATE RAYTRACER_VERSION="${PROJECT_VERSION}")
set_property(SOURCE render/checkpoint_resume.c PROPERTY COMPILE_DEFINITIONS RAYTRACER_VERSION="${PROJECT_VERSION}")
target_link_libraries(cli PUBLIC core)
if(BUILD_SOONER)
  include(sooner.cmake)
endif()

configure_file(../images/earthmap.jpg ${PROJECT_BINARY_DIR}/images/earthmap.jpg COPYONLY)
foreach(sky afternoon sunset)
  configure_file(../scenes/skies/${sky}.hdr ${PROJECT_BINARY_DIR}/scenes/skies/${sky}.hdr COPYONLY)
endforeach()
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_executable(raytracer main.c)
target_link_libraries(raytracer PRIVATE cli)
if(MSVC)
  # The main thread renders too, and Visual Studio would give it 1 MB. See platform/threads.h.
  target_link_options(raytracer PRIVATE LINKER:/STACK:4194304)
endif()
add_custom_target(programs DEPENDS raytracer)

if(RAYTRACER_MPI AND UNIX AND NOT CMAKE_CROSSCOMPILING)
  find_package(MPI QUIET COMPONENTS C)
endif()
if(MPI_C_FOUND)
  add_executable(raytracer-mpi mpi_main.c)
  target_link_libraries(raytracer-mpi PRIVATE cli MPI::MPI_C)
  add_dependencies(programs raytracer-mpi)
endif()
