/* Any shape under any transform. As with the book's instances, the ray is moved into the shape's
 * own space, and the shape's own class answers there. */
#ifndef PRODUCTION_GEOMETRY_TRANSFORMED_H
#define PRODUCTION_GEOMETRY_TRANSFORMED_H

#include "production/geometry/any_shape.h"
#include "production/geometry/matrix.h"
#include "production/geometry/shape_kinds.h"
#include "simd/gather.h"

typedef struct transformed {
    matrix to_own;
    point3 offset; /* where its own origin lies in the world */
    shape own;
} transformed;

_Static_assert(sizeof(transformed) / sizeof(real) % 4 == 0, "rows are read four fields at a time");

/* A shape has no room for a matrix and a second shape, and more room would slow every scene. So it
 * holds its row in a table of them, and the table's address, in parts that floats hold exactly. */
enum { ADDRESS_PARTS = 3, PART_BITS = 22 };

typedef struct {
    real row, address[ADDRESS_PARTS];
} transformed_link;

static inline void link_transformed(shape *s, const void *table, int row)
{
    transformed_link link = {.row = real_of((float)row)};
    uint64_t address = (uintptr_t)table;
    for (int i = 0; i < ADDRESS_PARTS; i++, address >>= PART_BITS)
        link.address[i] = real_of((float)(address % (1u << PART_BITS)));
    memcpy(s->self, &link, sizeof link);
    s->kind = integer_of(SHAPE_TRANSFORMED);
}

/* `self` starts a whole shape. Lanes that hold other kinds borrow the row of one that does not. */
static inline void read_transformed(const void *self, transformed *out)
{
    const transformed_link *link = self;
    mask is_linked = ((const shape *)self)->kind == SHAPE_TRANSFORMED;
    int lane = first_lane(mask_bits(is_linked));
    uint64_t address = 0;
    for (int i = ADDRESS_PARTS - 1; i >= 0; i--)
        address = address << PART_BITS | (uint32_t)real_lane(link->address[i], lane);
    const int32_t *table = (const int32_t *)(uintptr_t)address; // NOLINT(performance-no-int-to-ptr)
    real first = real_of(real_lane(link->row, lane)),
         row = real_select(is_linked, link->row, first);
    if (all(row == first))
        spread_row(out, sizeof *out,
                   table + (size_t)real_lane(first, 0) * (sizeof *out / sizeof(real)));
    else
        gather_row(out, sizeof *out, table, sizeof *out / LANES, to_integer(row));
}

static inline point3 point_within(const transformed *s, point3 p)
{
    return matrix_apply(&s->to_own, vec3_sub(p, s->offset));
}

/* The ray in the shape's own space, where its t is `stretch` times as large. */
static inline ray ray_within(const transformed *s, const ray *r, real *stretch)
{
    vec3 direction = matrix_apply(&s->to_own, r->direction);
    ray own = *r;
    own.origin = point_within(s, r->origin);
    own.direction = direction_of(direction);
    *stretch = dot(direction, own.direction);
    return own;
}

static inline interval transformed_hit(const void *self, const ray *r)
{
    transformed s;
    read_transformed(self, &s);
    real stretch;
    const ray own = ray_within(&s, r, &stretch);
    interval roots = shape_roots(&s.own, &own);
    return (interval){roots.min / stretch, roots.max / stretch};
}

static inline vec3 transformed_normal(const void *self, point3 p, real time)
{
    transformed s;
    read_transformed(self, &s);
    vec3 own = outward_normal(production_shape_class, &s.own, point_within(&s, p), time);
    return direction_of(apply_transposed(&s.to_own, own));
}

static inline surface_uv transformed_uv(const void *self, point3 p, real time)
{
    transformed s;
    read_transformed(self, &s);
    return shape_uv(production_shape_class, &s.own, point_within(&s, p), time);
}

static inline vec3 transformed_random(const void *self, point3 origin, real time, unit_square pair)
{
    transformed s;
    read_transformed(self, &s);
    matrix axes = matrix_inverse(&s.to_own);
    return matrix_apply(&axes, random_toward_shape(&s.own, point_within(&s, origin), time, pair));
}

/* A matrix spreads the directions round one by its determinant, over the stretch cubed. */
static inline real transformed_pdf_value(const void *self, const ray *r, real t)
{
    transformed s;
    read_transformed(self, &s);
    real stretch;
    const ray own = ray_within(&s, r, &stretch);
    const matrix *m = &s.to_own;
    real shrink = 1 / stretch;
    real spread =
        dot(cross(vec3_scale(m->x, shrink), vec3_scale(m->y, shrink)), vec3_scale(m->z, shrink));
    return pdf_toward_shape(&s.own, &own, t * stretch) * real_abs(spread);
}

#endif
