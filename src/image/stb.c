/* Sean Barrett's stb, compiled from the packaged headers so that it works for any target. */
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb_image_write.h>
