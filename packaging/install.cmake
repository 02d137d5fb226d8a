include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# The program looks for its map in ../share/raytracer, from its own folder.
install(TARGETS raytracer RUNTIME DESTINATION bin)
if(TARGET raytracer-mpi)
  install(TARGETS raytracer-mpi RUNTIME DESTINATION bin COMPONENT mpi)
endif()
install(FILES images/earthmap.jpg DESTINATION share/raytracer)
install(DIRECTORY scenes/ DESTINATION share/raytracer/scenes
        FILES_MATCHING PATTERN "*.yaml" PATTERN "*.json" PATTERN "*.obj" PATTERN "*.hdr"
        PATTERN tools EXCLUDE)
install(FILES packaging/raytracer.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.bash DESTINATION share/bash-completion/completions
        RENAME raytracer)
install(FILES LICENSE README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

install(TARGETS raytracer_noise EXPORT raytracer ARCHIVE DESTINATION lib)
install(DIRECTORY src/noise/include/ DESTINATION include)
install(EXPORT raytracer NAMESPACE raytracer:: FILE raytracer-config.cmake
        DESTINATION lib/cmake/raytracer)
# The library's interface is that of version 1, so a project that asks for 1 is served too.
write_basic_package_version_file(raytracer-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/raytracer-config-version.cmake DESTINATION lib/cmake/raytracer)
if(NOT WIN32)
  set(MATH_LINK_FLAG " -lm")
endif()
configure_file(packaging/raytracer-noise.pc.in raytracer-noise.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/raytracer-noise.pc DESTINATION lib/pkgconfig)

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  include(packaging/debian.cmake)
endif()
