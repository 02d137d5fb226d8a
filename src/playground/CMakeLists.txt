# The browser page, as site/ in the build folder. `./build.sh playground` builds it, with
# packaging/wasm.cmake.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(playground ${sources})
target_link_libraries(playground PRIVATE core)
target_link_options(playground PRIVATE -mexec-model=reactor
                    -Wl,--export-dynamic,--export=malloc,--export=free,--strip-all
                    -Wl,--stack-first,-z,stack-size=4194304)
set(site ${PROJECT_BINARY_DIR}/site)
set_target_properties(playground PROPERTIES OUTPUT_NAME raytracer.wasm RUNTIME_OUTPUT_DIRECTORY ${site})

# publish(FOLDER PATTERN...) copies files of the project to that folder of the site.
function(publish folder)
  list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/)
  file(GLOB files CONFIGURE_DEPENDS ${ARGN})
  file(MAKE_DIRECTORY ${site}/${folder})
  foreach(file ${files})
    configure_file(${file} ${site}/${folder}/ COPYONLY)
  endforeach()
endfunction()

publish(. src/playground/page/*.html src/playground/page/*.js images/earthmap.jpg)
publish(styles src/playground/page/styles/*.css)
publish(book-1 images/book-1/golden/*.png)
publish(book-2 images/golden/*.png)
publish(book-3 images/book-3/golden/*.png)
publish(cookbook docs/cookbook/*.png)
publish(mistakes docs/mistakes/no-gamma.png docs/mistakes/truncated-floor.png docs/mistakes/pdf-no-cosine.png)
add_custom_target(listings ALL python3 -B ${PROJECT_SOURCE_DIR}/docs/tools/listings.py ${site}/listings.json)
