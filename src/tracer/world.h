/* Everything that rays can meet. The book keeps pointers to its objects, and here they have
 * numbers, so that each lane can hold a different one. engine/stage.c fills this from a scene. */
#ifndef TRACER_WORLD_H
#define TRACER_WORLD_H

#include "simd/row_table.h"
#include "tracer/bvh.h"
#include "tracer/camera.h"
#include "tracer/shape.h"
#include "tracer/texture.h"

/* An object whose shape is only the boundary of something. */
typedef struct {
    int object;
    float density;
} volume;

typedef struct world {
    row_table shapes, materials; /* one of each for every object */
    const texture *textures;

    /* Each object is in just one of these three. */
    int *listed; /* the few, or the very large, that a tree would not help with */
    bvh_node *tree;
    volume *volumes;
    shape *boundaries; /* of the volumes */
    int listed_count, volume_count;

    background background;
    int max_depth;
    float t_min; /* see spawn_ray.h */

    /* For the third book: see pdf.h. */
    pdf_kind pdf;
    int *targets, target_count;
    shape *target_shapes;

    /* What a program adds to the book's. Any may be NULL. */
    other_shapes *other_shape_class;
    const struct texture_class *other_textures;
    const sampler_class *other_sampler;
} world;

#endif
