include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# The program looks for its map in ../share/raytracer, from its own folder.
install(TARGETS raytracer RUNTIME DESTINATION bin)
if(TARGET raytracer-mpi)
  install(TARGETS raytracer-mpi RUNTIME DESTINATION bin COMPONENT mpi)
endif()
install(FILES images/earthmap.jpg DESTINATION share/raytracer)
install(DIRECTORY scenes/ DESTINATION share/raytracer/scenes
        FILES_MATCHING PATTERN "*.yaml" PATTERN "*.json")
install(FILES packaging/raytracer.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.bash DESTINATION share/bash-completion/completions
        RENAME raytracer)
install(FILES LICENSE README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

install(TARGETS raytracer_noise EXPORT raytracer ARCHIVE DESTINATION lib)
install(DIRECTORY src/noise/include/ DESTINATION include)
install(EXPORT raytracer NAMESPACE raytracer:: FILE raytracer-config.cmake
        DESTINATION lib/cmake/raytracer)
write_basic_package_version_file(raytracer-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/raytracer-config-version.cmake DESTINATION lib/cmake/raytracer)
configure_file(packaging/raytracer-noise.pc.in raytracer-noise.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/raytracer-noise.pc DESTINATION lib/pkgconfig)

# raytracer-mpi gets a package of its own, so that the plain one does not pull MPI in.
set(CPACK_GENERATOR DEB)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_UNSPECIFIED_PACKAGE_NAME raytracer)
set(CPACK_DEBIAN_MPI_PACKAGE_DEPENDS raytracer)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_PACKAGE_CONTACT "The raytracer authors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Path tracer that follows Ray Tracing: The Next Week")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Renders the book's scenes, checks readers' pictures, and has a noise library.")
include(CPack)
