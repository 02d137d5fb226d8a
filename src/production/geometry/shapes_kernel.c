/* The classes of the shapes that the books do not have. Compiled once for each instruction set. */
#include "production/geometry/slanted_shapes.h"
#include "production/mesh/facet.h"

/* What they are made from has been validated. */
static const char *nothing_wrong(const void *settings)
{
    (void)settings;
    return NULL;
}

static const shape_sampling ellipsoid_sampling = {ellipsoid_random, ellipsoid_pdf_value};

static const shape_class ellipsoid_class = {
    "sphere",          NULL,          CLOSED,           nothing_wrong, ellipsoid_bounding_box,
    slanted_construct, ellipsoid_hit, ellipsoid_normal, ellipsoid_uv,  &ellipsoid_sampling};

static const shape_class slanted_box_class = {"box",
                                              NULL,
                                              CLOSED,
                                              nothing_wrong,
                                              slanted_box_bounding_box,
                                              slanted_construct,
                                              slanted_box_hit,
                                              slanted_box_normal,
                                              slanted_box_uv,
                                              NULL};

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

const shape_class *extras_shape_class(int kind)
{
    return kind == SHAPE_MESH        ? &mesh_class
           : kind == SHAPE_ELLIPSOID ? &ellipsoid_class
                                     : &slanted_box_class;
}
