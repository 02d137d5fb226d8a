# cpack runs this between installing and packing. Debian wants a copyright file, a changelog and a
# man page in each package, and the last two compressed.
unset(ENV{DESTDIR}) # cpack leaves it at the last package, and file(INSTALL) would obey it
set(CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS ${CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS})

function(add_file source folder name)
  file(INSTALL ${source} DESTINATION ${folder} RENAME ${name} MESSAGE_NEVER)
endfunction()

function(add_compressed_file source folder name)
  add_file(${source} ${folder} ${name})
  execute_process(COMMAND gzip -9nf ${folder}/${name} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

function(add_documents component package)
  set(share ${CPACK_TEMPORARY_DIRECTORY}/${component}${CPACK_PACKAGING_INSTALL_PREFIX}/share)
  file(REMOVE ${share}/doc/${package}/LICENSE)
  add_file(${CMAKE_CURRENT_LIST_DIR}/../LICENSE ${share}/doc/${package} copyright)
  add_compressed_file(${CPACK_RAYTRACER_CHANGELOG} ${share}/doc/${package} changelog)
  add_compressed_file(${CMAKE_CURRENT_LIST_DIR}/raytracer.1 ${share}/man/man1 ${package}.1)
endfunction()

if(NOT CPACK_RAYTRACER_LANES STREQUAL "all")
  message(FATAL_ERROR "A package needs every instruction set: run ./build.sh all, then cpack in build-all")
endif()
if(CPACK_GENERATOR STREQUAL "DEB")
  add_documents(Unspecified raytracer)
  if(EXISTS ${CPACK_TEMPORARY_DIRECTORY}/mpi)
    add_documents(mpi raytracer-mpi)
  endif()
endif()
