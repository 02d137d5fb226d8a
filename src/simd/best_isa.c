/* CMake runs this for `./build.sh quick`, to learn which instruction set to build for. */
#include "simd/isa.h"

#include <stdio.h>

int main(void)
{
    return fputs(isa_names[isa_best()], stdout) < 0;
}
