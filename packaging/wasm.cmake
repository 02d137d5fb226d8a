# WebAssembly, for the playground.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR wasm32)
set(CMAKE_C_COMPILER clang)
set(CMAKE_C_COMPILER_TARGET wasm32-wasi)
# Clang 14 makes "read a number, and fill a vector with it" one instruction, load_splat, and may put
# that after a later write to the number:
#   v4 f(float *p) { float x = *p; change(p); return (v4){x, x, x, x}; }   gives the changed number
# The vectorisers make that pattern out of any C, so they are off. Lane code must fill a vector
# with real_of or integer_of, whose READ_NOW keeps the read in its place.
add_compile_options(-fno-vectorize -fno-slp-vectorize)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
find_path(STB_INCLUDE_DIR stb_image_write.h PATHS /usr/include/stb /usr/local/include/stb)
