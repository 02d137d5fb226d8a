# OpenEXR and Open Image Denoise, or the files that stand in for them.
if(RAYTRACER_OPENEXR)
  find_package(OpenEXR 3 CONFIG REQUIRED)
  target_sources(core PRIVATE image/openexr.cpp)
  set_target_properties(core PROPERTIES CXX_STANDARD 17)
  target_link_libraries(core PRIVATE OpenEXR::OpenEXR)
else()
  target_sources(core PRIVATE image/without_openexr.c)
endif()

if(RAYTRACER_OIDN)
  set(fetched_denoiser ${PROJECT_SOURCE_DIR}/build-denoiser) # where build.sh puts conda-forge's
  find_package(OpenImageDenoise 2 CONFIG REQUIRED PATHS ${fetched_denoiser})
  target_sources(core PRIVATE image/oidn.c)
  # For that file alone, as conda-forge's folder has an iconv.h too.
  get_target_property(headers OpenImageDenoise INTERFACE_INCLUDE_DIRECTORIES)
  set_source_files_properties(image/oidn.c PROPERTIES INCLUDE_DIRECTORIES "${headers}")
  string(FIND ${OpenImageDenoise_DIR} ${fetched_denoiser}/ position)
  if(position EQUAL 0 AND NOT APPLE)
    # What it needs is set apart, or its folder's zlib and the like would hide the system's.
    set(lib ${fetched_denoiser}/lib)
    file(GLOB needed ${lib}/libOpenImageDenoise*.so* ${lib}/libtbb.so.* ${lib}/libstdc++.so.* ${lib}/libgcc_s.so.*)
    file(COPY ${needed} DESTINATION ${fetched_denoiser}/needed)
    target_link_libraries(core PRIVATE ${fetched_denoiser}/needed/libOpenImageDenoise.so)
    install(FILES ${needed} DESTINATION lib/raytracer) # an installed program outlives this folder
    set(CMAKE_INSTALL_RPATH $ORIGIN/../lib/raytracer)
  else()
    target_link_libraries(core PRIVATE $<LINK_ONLY:OpenImageDenoise>)
    set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
  endif()
else()
  target_sources(core PRIVATE image/without_oidn.c)
endif()
