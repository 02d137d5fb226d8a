# What `cpack` makes. raytracer-mpi gets a package of its own, so the plain one does not pull MPI in.
set(CPACK_GENERATOR DEB)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_UNSPECIFIED_PACKAGE_NAME raytracer)
set(CPACK_DEBIAN_MPI_PACKAGE_DEPENDS raytracer)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Debian insists on an address. The project has none, so this one is in a domain that cannot exist.
set(CPACK_PACKAGE_CONTACT "The raytracer authors <authors@raytracer.invalid>"
    CACHE STRING "Who maintains the package, as NAME <ADDRESS>")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Path tracer that follows Ray Tracing: The Next Week")
set(CPACK_DEBIAN_UNSPECIFIED_DESCRIPTION
    "Renders the book's scenes, checks readers' pictures, and has a noise library.")
set(CPACK_DEBIAN_MPI_DESCRIPTION "This build shares one render among several machines, with MPI.")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
set(CPACK_RAYTRACER_CHANGELOG ${PROJECT_BINARY_DIR}/changelog)
file(WRITE ${CPACK_RAYTRACER_CHANGELOG}
     "raytracer (${PROJECT_VERSION}) unstable; urgency=medium\n\n"
     "  * Built from the source, whose commits list the changes.\n\n"
     " -- ${CPACK_PACKAGE_CONTACT}  ${date}\n")
set(CPACK_RAYTRACER_LANES ${RAYTRACER_LANES})
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian_documents.cmake)
include(CPack)
