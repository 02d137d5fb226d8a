#!/bin/sh
# ./build.sh         build ./raytracer for this processor, installing what is missing
# ./build.sh full    the same with glTF and other models, EXR and --denoise; later builds keep them
# ./build.sh plain   go back to building without those
# ./build.sh all     build for every instruction set, as packages and the tests do
# ./build.sh debug   build with one lane and no optimisation, for a debugger
# ./build.sh test    build it and run the tests
# ./build.sh images  draw the golden and gallery pictures again
# ./build.sh docs    bring the manual's listings and figures up to date
# ./build.sh playground  build the browser page, and serve it on localhost
set -eu
cd "$(dirname "$0")"

action=${1:-build}
case $action in
-h | --help)
    sed -n 's|^# \(\./build\.sh\)|\1|p' build.sh
    exit
    ;;
build | full | plain | all | debug | test | images | docs | playground) ;;
*)
    echo "build.sh: unknown action '$action'; use full, plain, all, debug, test, images, docs or playground, or none to build" >&2
    exit 2
    ;;
esac

# The choice is remembered, or the next build would take away what the last one gave.
choice=build/full
case $action in
full | plain) rm -f "$choice" ;;
esac
full=OFF
if [ "$action" = full ]; then
    full=ON
elif [ -f "$choice" ] && [ "$action" != playground ]; then
    full=ON
    echo "build.sh: a full build, as before; ./build.sh plain goes back" >&2
fi

missing=
has() { command -v "$1" >/dev/null 2>&1; }
need() { missing="$missing $1"; }

has_header() {
    for folder in /usr/include /usr/local/include /opt/homebrew/include "${STB_INCLUDE_DIR:-.}"; do
        if [ -f "$folder/$1" ] || [ -f "$folder/stb/$1" ]; then return 0; fi
    done
    return 1
}

has cmake || need cmake
has make || need make
has "${CC:-cc}" || need gcc
# Elsewhere CMake fetches stb, and goes on without libyaml, which only scene files need.
if has apt-get; then
    has_header stdio.h || need libc6-dev
    has_header stb_image_write.h || [ -n "${STB_GIT_URL:-}" ] || need libstb-dev
    has_header yaml.h || need libyaml-dev
    if [ $full = ON ]; then
        has "${CXX:-c++}" || need g++
        has_header assimp/cimport.h || need libassimp-dev
        has_header OpenEXR/ImfHeader.h || need libopenexr-dev
    fi
fi
case $action in
test | images | docs | playground) has python3 || need python3 ;;
esac
if [ "$action" = playground ]; then
    has clang || need clang
    has wasm-ld || need lld
    has llvm-ar || need llvm
    # Debian's clang knows where wasi-libc is. Others are told, by WASI_SYSROOT.
    clang --target=wasm32-wasi ${WASI_SYSROOT:+"--sysroot=$WASI_SYSROOT"} -E -include wasi/api.h -x c /dev/null \
        >/dev/null 2>&1 || need wasi-libc
    runtime=$(clang --target=wasm32-wasi -print-libgcc-file-name 2>/dev/null || true)
    [ -f "$runtime" ] || need libclang-rt-dev-wasm32
fi

if [ -n "$missing" ]; then
    echo "build.sh: missing packages:$missing" >&2
    if ! has apt-get; then
        echo "build.sh: install your system's packages for those (the names are Debian's)." >&2
        exit 2
    fi
    as_root=
    if [ "$(id -u)" != 0 ]; then
        if ! has sudo; then
            echo "build.sh: as root, run: apt-get install$missing" >&2
            exit 2
        fi
        as_root=sudo
    fi
    $as_root apt-get update -qq
    # shellcheck disable=SC2086 # one word for each package
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
fi

configure() {
    cmake -S . "$@" ${STB_INCLUDE_DIR:+"-DSTB_INCLUDE_DIR=$STB_INCLUDE_DIR"} \
        ${STB_GIT_URL:+"-DSTB_GIT_URL=$STB_GIT_URL"}
}

jobs=$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)
if [ "$action" = playground ]; then
    configure -B build-playground -DCMAKE_TOOLCHAIN_FILE=packaging/wasm.cmake ${WASI_SYSROOT:+"-DCMAKE_SYSROOT=$WASI_SYSROOT"}
    cmake --build build-playground --parallel "$jobs"
    exec python3 src/playground/serve.py "${PORT:-8000}"
fi

# Each kind of build has its own folder, so that going back to one compiles nothing again.
programs="raytracer raytracer-mpi"
case $action in
build | full | plain)
    folder=build
    set -- -DCMAKE_BUILD_TYPE=Release -DRAYTRACER_LANES=widest
    ;;
debug)
    folder=build-debug
    programs=raytracer
    set -- -DCMAKE_BUILD_TYPE=Debug -DRAYTRACER_LANES=scalar -DRAYTRACER_TESTS=OFF -DRAYTRACER_MPI=OFF
    ;;
*)
    folder=build-all
    set -- -DCMAKE_BUILD_TYPE=Release -DRAYTRACER_LANES=all
    ;;
esac

# Debian 12 has no package of it. CMake looks on the system first, and then in build-denoiser.
find_denoiser() {
    configure -B "$folder" "$@" -DRAYTRACER_OIDN=ON >/dev/null 2>&1 && return
    has micromamba && micromamba create -qy -p "$PWD/build-denoiser" -c conda-forge 'openimagedenoise=2'
}

set -- "$@" -DRAYTRACER_ASSIMP=$full -DRAYTRACER_OPENEXR=$full
denoiser=OFF
if [ $full = ON ] && find_denoiser "$@"; then denoiser=ON; fi
configure -B "$folder" "$@" -DRAYTRACER_OIDN=$denoiser
cmake --build "$folder" --parallel "$jobs" --target programs
# A rename also works while the old program is running.
for program in $programs; do
    if [ -f "$folder/$program" ]; then
        cp "$folder/$program" "$folder/copy"
        mv -f "$folder/copy" "$program"
    fi
done
if [ $full = ON ]; then touch "$choice"; fi
if [ $full = ON ] && [ $denoiser = OFF ]; then
    echo "build.sh: built without --denoise: install Open Image Denoise 2, or micromamba to fetch it, and run ./build.sh full again" >&2
fi

case $action in
test)
    cmake --build "$folder" --parallel "$jobs"
    cd "$folder"
    ctest --parallel "$jobs" --output-on-failure
    ;;
images)
    python3 docs/tools/gallery.py
    ;;
docs)
    cmake --build "$folder" --target draw_mistake
    python3 docs/tools/refresh.py
    ;;
esac
