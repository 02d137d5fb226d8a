/* An albedo is the share of light that a surface sends on, so above 1 it makes light. */
#ifndef SCENE_ALBEDO_H
#define SCENE_ALBEDO_H

#include "scene/scene.h"

#define ALBEDO_CURE \
    "an albedo runs from 0 to 1, so divide bytes by 255, or use diffuse_light for a lamp"

/* For each texture, whether it is an albedo or part of one. Free it. NULL if memory runs out. */
bool *find_albedos(const scene *s);

/* Whether it is a plain colour with a channel above 1. */
bool is_above_one(const texture *tex);

#endif
