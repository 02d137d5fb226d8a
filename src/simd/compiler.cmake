# Compiler settings for all of the project's C.

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  # A fused multiply-add rounds differently, and not every processor has one.
  set(options -ffp-contract=off -fno-math-errno -fno-trapping-math -Wall -Wextra -Wconversion)
  # Shapes of every kind share one kind of storage, which each reads as its own struct.
  list(APPEND options -fno-strict-aliasing)
  if(RAYTRACER_WERROR)
    list(APPEND options -Werror)
  endif()
  if(MSVC)
    # clang-cl takes Visual Studio's options. It ignores or misreads Clang's own without this.
    list(TRANSFORM options PREPEND /clang:)
  endif()
  add_compile_options(${options})
elseif(MSVC)
  if(MSVC_VERSION LESS 1935)
    message(FATAL_ERROR "This needs Visual Studio 2022 17.5 or later, for C11's atomics, or clang-cl.")
  endif()
  # In these versions /fp:precise fuses nothing.
  add_compile_options(/fp:precise /experimental:c11atomics /utf-8)
endif()
if(MSVC)
  add_compile_definitions(_CRT_SECURE_NO_WARNINGS) # or fopen and the like count as deprecated
endif()
