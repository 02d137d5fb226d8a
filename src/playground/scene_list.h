/* The scenes that the page offers: those of the three books, and the cookbook's ball. */
#ifndef PLAYGROUND_SCENE_LIST_H
#define PLAYGROUND_SCENE_LIST_H

#include "scene/scene.h"

/* `rand` is a generator, as --rand names it. On failure nothing is left to free. */
bool build_listed_scene(int book, const char *label, const char *rand, scene *s, error *why);

/* The scene's texture from the Perlin chapter, or NULL. */
noise_texture *noise_texture_of(const scene *s);

#endif
