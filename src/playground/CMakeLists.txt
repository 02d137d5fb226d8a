# The browser page, as site/ in the build folder. `./build.sh playground` builds it, with
# packaging/wasm.cmake. A worker has no files and no threads: playground.c stands in for those.
add_executable(playground playground.c)
target_link_libraries(playground PRIVATE core)
target_link_options(playground PRIVATE -mexec-model=reactor
                    -Wl,--export-dynamic,--export=malloc,--export=free,--strip-all
                    -Wl,--stack-first,-z,stack-size=4194304)
set(site ${PROJECT_BINARY_DIR}/site)
set_target_properties(playground PROPERTIES OUTPUT_NAME raytracer.wasm RUNTIME_OUTPUT_DIRECTORY ${site})

file(MAKE_DIRECTORY ${site})
file(GLOB pages CONFIGURE_DEPENDS *.html *.css *.js)
foreach(page ${pages} ${PROJECT_SOURCE_DIR}/images/earthmap.jpg)
  configure_file(${page} ${site}/ COPYONLY)
endforeach()
add_custom_target(listings ALL python3 -B ${PROJECT_SOURCE_DIR}/docs/tools/listings.py ${site}/listings.json)
