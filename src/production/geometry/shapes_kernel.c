/* The classes of the shapes that the books do not have. Compiled once for each instruction set. */
#include "production/geometry/transformed.h"
#include "production/mesh/facet.h"

static const shape_sampling transformed_sampling = {transformed_random, transformed_pdf_value};

/* Before the render, only the class of the shape within is asked. */
static const shape_class transformed_class = {.hit = transformed_hit,
                                              .outward_normal = transformed_normal,
                                              .uv = transformed_uv,
                                              .sampling = &transformed_sampling};

/* A mesh is not convex, so it has a search of its own: see engine/bvh/mesh_walk.h. */
static interval facet_hit(const void *self, const ray *r)
{
    (void)self, (void)r;
    return interval_empty();
}

static vec3 facet_normal(const void *self, point3 p, real time)
{
    (void)p, (void)time;
    return ((const facet *)self)->normal;
}

static surface_uv facet_uv(const void *self, point3 p, real time)
{
    (void)p, (void)time;
    return ((const facet *)self)->uv;
}

static const shape_class mesh_class = {"mesh", .closure = FLAT, .hit = facet_hit,
                                       .outward_normal = facet_normal, .uv = facet_uv};

const shape_class *production_shape_class(int kind)
{
    return kind == SHAPE_MESH ? &mesh_class : &transformed_class;
}
