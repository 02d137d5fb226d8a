/* Finds the files that a model names, though it may have been saved on another machine. */
#ifndef SCENE_MODELS_NEARBY_FILES_H
#define SCENE_MODELS_NEARBY_FILES_H

#include "base/buffer.h"

/* What follows the last slash or backslash. */
const char *without_folders(const char *path);

/* `path` becomes that of the file which `owner` calls `name`. If there is none this gives false,
 * and `path` is where it was expected. Check `path->failed` either way. */
bool find_nearby_file(const char *owner, const char *name, buffer *path);

#endif
