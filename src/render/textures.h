/* Reads the pictures that a scene's image textures and its sky name. */
#ifndef RENDER_TEXTURES_H
#define RENDER_TEXTURES_H

#include "base/buffer.h"
#include "scene/scene.h"

/* `earth` replaces the program's own earth map, unless it is NULL. */
bool load_image_textures(scene *s, const char *earth, error *why);

/* The same, and adds a line to `remarks` for each file that was odd but could be read. */
bool load_image_textures_remarking(scene *s, const char *earth, buffer *remarks, error *why);

#endif
