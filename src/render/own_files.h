/* The pictures that come with the program. Each is beside it in a checkout or a build folder, or
 * else where it is installed. */
#ifndef RENDER_OWN_FILES_H
#define RENDER_OWN_FILES_H

#include "base/buffer.h"
#include "base/error.h"

bool find_earth_map(buffer *path, error *why);

bool is_own_sky(const char *name);
bool find_own_sky(const char *name, buffer *path, error *why);

#endif
