/* Reads the pictures that a scene's image textures name. */
#ifndef RENDER_TEXTURES_H
#define RENDER_TEXTURES_H

#include "scene/scene.h"

/* `earth` replaces the program's own earth map, unless it is NULL. */
bool load_image_textures(scene *s, const char *earth, error *why);

#endif
