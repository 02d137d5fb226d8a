/* The numbered scenes. A number is a label, not a quantity: 4 stands for 4.9, not for 4.0. */
#ifndef SCENES_CATALOG_H
#define SCENES_CATALOG_H

#include "scene/shorthand.h"

typedef void scene_function(scene *s);

typedef struct {
    const char *number, *name, *section, *summary;
    scene_function *build;
} catalog_entry;

extern const catalog_entry catalog[];
extern const int catalog_size;

/* By number or by name. */
const catalog_entry *catalog_find(const char *label, error *why);

scene_function tiled_spheres, hashed_spheres, trilinear_spheres, hermite_spheres, frequency_spheres,
    gradient_spheres, turbulence_spheres, marble_listing_spheres, turbulence_figure_spheres,
    marble_spheres;
scene_function bouncing_spheres, motion_blur, checkered_spheres, earth, quads, simple_light,
    quad_light, cornell_box, cornell_empty, cornell_blocks, cornell_smoke, final_scene;
scene_function noise_kinds, height_field, terrain, clouds, fire, ocean, organic;

/* The texture of scene 2, which scene 1 shares. */
texture_id green_checker(scene *s);

#endif
