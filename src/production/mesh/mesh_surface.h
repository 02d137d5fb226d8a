/* What a mesh looks like where a ray has hit it. */
#ifndef PRODUCTION_MESH_MESH_SURFACE_H
#define PRODUCTION_MESH_MESH_SURFACE_H

#include "production/world.h"
#include "tracer/hit_record.h"

typedef struct {
    vec3 normal;
    real bulge; /* how far above the facet the curved surface lies that its normals suggest */
} smooth_surface;

/* Gives the lanes that are `on_mesh` their facet, its normal and its material. Returns the smooth
 * surface, which must wait until the true one has decided where new rays start. */
#define record_facet ISA_NAME(record_facet)
smooth_surface record_facet(const world *w, const ray *r, mask on_mesh, integer slot,
                            hit_record *rec);

/* A random point on the part of a mesh that glows, evenly by its area in the model. `which` is
 * random too, and picks the triangle. */
typedef struct {
    point3 p;
    integer triangle;
} mesh_point;

#define random_glowing_point ISA_NAME(random_glowing_point)
mesh_point random_glowing_point(const world *w, integer object, mask wanted, unit_square pair,
                                real which);

#endif
