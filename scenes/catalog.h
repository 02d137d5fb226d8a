/* The numbered scenes of the three books. A number is a label, not a quantity: in the Next Week, 4
 * stands for 4.9, and not for 4.0. */
#ifndef SCENES_CATALOG_H
#define SCENES_CATALOG_H

#include "scene/shorthand.h"

enum { ONE_WEEKEND = 1, NEXT_WEEK, REST_OF_YOUR_LIFE, BOOK_COUNT = 3 };

typedef void scene_function(scene *s);

typedef struct {
    int book;
    const char *number, *name, *section, *summary;
    scene_function *build;
    int step;      /* from 1 to 9 for the listed steps of the Perlin chapter, and otherwise 0 */
    bool unlisted; /* the book lists no code for it */
} catalog_entry;

/* A number that has no scene of its own. One of the last two fields is set. */
typedef struct {
    const char *number, *shown_by, *why_not_drawn;
} other_number;

typedef struct {
    const char *title, *default_scene;
    const catalog_entry *scenes;
    int scene_count;
    const other_number *others;
    int other_count;
} book_catalog;

extern const book_catalog first_book, second_book, third_book;
extern const catalog_entry swatch_entry; /* in no book, and found by its name alone */

/* `book` is from 1 to BOOK_COUNT. */
const book_catalog *catalog_of(int book);

/* By number or by name. */
const catalog_entry *catalog_find(int book, const char *label, error *why);

/* Light sampling leaves the book's bytes behind, unless the scene aims at lights itself. So it may
 * as well have the better sampler. */
static inline void choose_sampler_for_lights(scene *s)
{
    if (s->camera.pdf != PDF_HITTABLE)
        s->render.sampler = SAMPLER_LATTICE;
}

scene_function tiled_spheres, hashed_spheres, trilinear_spheres, hermite_spheres, frequency_spheres,
    gradient_spheres, turbulence_spheres, marble_listing_spheres, turbulence_figure_spheres,
    marble_spheres;
scene_function bouncing_spheres, motion_blur, checkered_spheres, earth, quads, simple_light,
    quad_light, cornell_box, cornell_empty, cornell_blocks, cornell_smoke, final_scene;
scene_function noise_kinds, height_field, terrain, clouds, fire, ocean, organic;

/* What one scene shares with another. */
texture_id green_checker(scene *s);
void random_spheres(scene *s, texture_id ground, bool bouncing);
material_id cornell_room(scene *s); /* returns its white */
object_description cornell_lamp(material_id light);
object_description tall_box(material_id mat);
object_description short_box(material_id mat);

#endif
