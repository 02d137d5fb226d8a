/* The lesson's world, with what only the production integrator uses. */
#ifndef PRODUCTION_WORLD_H
#define PRODUCTION_WORLD_H

#include "production/lights/light_list.h"
#include "tracer/world.h"

enum { AIR = 0, MOST_NESTED_MEDIA = 8 }; /* see media.h */

typedef struct {
    world base;
    struct relief *reliefs;       /* by object */
    int32_t *is_bumpy;            /* a mask by object: it has bumps, or is an isosurface */
    struct mesh_copies *meshes;   /* or NULL */
    struct cut_out *cut_outs;     /* by row of base.materials, or NULL if nothing has holes */
    row_table limits, frames;     /* by object */
    const struct sky_map *sky;    /* in place of base.background, or NULL */
    float3 origin;                /* of rays, in the scene's own coordinates */
    const float3 *checker_shifts; /* by texture: see scene/moved_scene.h */
    light_list lights;
    row_table media;
    int32_t *medium_of_object;
    int32_t camera_media[MOST_NESTED_MEDIA];
    float clamp; /* the most light that one bounce may add, or 0 for no limit */
    bool has_media, has_reliefs, has_shaped_volumes;
    bool has_glow; /* some material emits */
} production_world;

/* C++'s static_cast. Only the base of a production_world is ever handed to this folder. */
static inline const production_world *production_of(const world *w)
{
    return (const production_world *)w;
}

static inline mask has_relief(const world *w, integer object)
{
    const production_world *more = production_of(w);
    return more->has_reliefs ? gather_integer(more->is_bumpy, object) : integer_of(0);
}

/* What goes through the lesson's doors, compiled for one instruction set. */
typedef struct {
    int lanes;
    other_shapes *shapes;
    texture_class textures;
    sampler_class lattice, sobol; /* for the book's integrator, and for the production one */
} additions;

#endif
