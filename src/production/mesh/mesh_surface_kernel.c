/* Compiled once for each instruction set. */
#include "production/cut_outs.h"
#include "production/materials/kinds.h"
#include "production/mesh/facet.h"
#include "production/mesh/mesh_copies.h"
#include "production/mesh/mesh_surface.h"
#include "tracer/image_texture.h"

/* Where u or v goes past 0 or 1, an image may tile, and every other tile may be mirrored. */
enum { U_REPEATS = 1, U_MIRRORS = 2, V_SHIFT = 2 };

/* What the file gives for the corners of one triangle. Rows are a multiple of 4 fields. */
typedef struct {
    vec3 normals[3];
    integer material_row; /* or NOT_GIVEN */
    mask is_turned;
    integer unused;
} corner_normals;

typedef struct {
    surface_uv uvs[3];
    color colors[3];
    integer wraps; /* the bits above for u, and then for v */
} corner_paint;

/* Those two as one lane has them. */
typedef struct {
    float3 normals[3];
    int32_t material_row, is_turned, unused;
} normals_row;

typedef struct {
    mesh_uv uvs[3];
    float3 colors[3];
    int32_t wraps;
} paint_row;

_Static_assert(sizeof(corner_normals) == LANES * sizeof(normals_row) &&
                   sizeof(corner_paint) == LANES * sizeof(paint_row),
               "a row has the fields of its struct");

/* As on the book's triangle, u and v run along two edges unless the file says otherwise. */
static const paint_row unpainted = {{{0, 0}, {1, 0}, {0, 1}}, {{1, 1, 1}, {1, 1, 1}, {1, 1, 1}}, 0};

static inline bool has_image(const mesh_material *own)
{
    return own->image_path || own->mask_path || own->glow_path || own->map.places;
}

static inline bool wears_image(const world *w, const mesh_copy *copy, const mesh_triangle *triangle,
                               int texture)
{
    if (copy->first_material != NOT_GIVEN)
        return has_image(&copy->mesh->materials[triangle->material]);
    const cut_out *cuts = production_of(w)->cut_outs;
    if (cuts && cuts[copy->object].source != OPACITY_EVEN &&
        w->textures[cuts[copy->object].texture].kind == TEXTURE_IMAGE)
        return true;
    return texture != NO_TEXTURE && w->textures[texture].kind == TEXTURE_IMAGE;
}

static inline int32_t wrap_bits(image_wrap wrap)
{
    return wrap == WRAP_CLAMP ? 0 : wrap == WRAP_MIRROR ? U_REPEATS | U_MIRRORS : U_REPEATS;
}

static inline int32_t wraps_of(const mesh_copy *copy, const mesh_triangle *triangle)
{
    if (copy->first_material == NOT_GIVEN)
        return U_REPEATS | U_REPEATS << V_SHIFT;
    const image_wrap *wraps = copy->mesh->materials[triangle->material].wraps;
    return wrap_bits(wraps[0]) | wrap_bits(wraps[1]) << V_SHIFT;
}

static inline void read_paint(const mesh_copy *copy, const mesh_triangle *triangle, paint_row *row)
{
    const mesh *m = copy->mesh;
    bool is_colored = m->colors && copy->first_material != NOT_GIVEN &&
                      m->materials[triangle->material].uses_vertex_colors;
    for (int i = 0; i < 3 && triangle->uv[0] != NOT_GIVEN; i++)
        row->uvs[i] = m->uvs[triangle->uv[i]];
    for (int i = 0; i < 3 && is_colored; i++)
        row->colors[i] = m->colors[triangle->position[i]];
}

typedef struct {
    const mesh_copy *copies[LANES];
    const mesh_triangle *triangles[LANES];
} lane_triangles;

/* A triangle and then its normals are seldom in the cache. Each is asked for in a short loop of its
 * own, so that the lanes wait together, and while there is other work to do. */
static inline void fetch_triangles(const mesh_copies *meshes, integer copy, integer number,
                                   lane_triangles *found)
{
    int32_t copies[LANES], numbers[LANES];
    integer_store(copies, copy);
    integer_store(numbers, number);
    for (int lane = 0; lane < LANES; lane++) {
        found->copies[lane] = &meshes->copies[copies[lane]];
        found->triangles[lane] = &found->copies[lane]->mesh->triangles[numbers[lane]];
        prefetch(&found->triangles[lane]->normal[0], 1);
        prefetch(&found->triangles[lane]->material, 1);
    }
}

static inline void fetch_normals(const lane_triangles *found)
{
    for (int lane = 0; lane < LANES; lane++) {
        const int32_t *of_corner = found->triangles[lane]->normal;
        for (int i = 0; i < 3 && of_corner[0] != NOT_GIVEN; i++)
            prefetch(&found->copies[lane]->mesh->normals[of_corner[i]], 1);
    }
}

static inline void read_normals(const lane_triangles *found, normals_row rows[LANES])
{
    static const float3 none = {0, 0, 0};
    for (int lane = 0; lane < LANES; lane++) {
        const float3 *normals = found->copies[lane]->mesh->normals;
        const int32_t *of_corner = found->triangles[lane]->normal;
        bool is_given = of_corner[0] != NOT_GIVEN;
        for (int i = 0; i < 3; i++)
            rows[lane].normals[i] = *(is_given ? &normals[of_corner[i]] : &none);
    }
}

/* Returns whether any lane's own material has an image or colours. */
static inline bool read_materials(const lane_triangles *found, normals_row rows[LANES])
{
    bool is_painted = false;
    for (int lane = 0; lane < LANES; lane++) {
        const mesh *m = found->copies[lane]->mesh;
        const mesh_triangle *triangle = found->triangles[lane];
        int first = found->copies[lane]->first_material;
        rows[lane].is_turned = m->is_turned ? -m->is_turned[triangle - m->triangles] : 0;
        rows[lane].unused = 0;
        rows[lane].material_row = first == NOT_GIVEN ? NOT_GIVEN : first + triangle->material;
        if (first != NOT_GIVEN)
            is_painted |= m->colors || has_image(&m->materials[triangle->material]);
    }
    return is_painted;
}

static inline corner_paint gather_paint(const world *w, const lane_triangles *found,
                                        integer texture)
{
    paint_row rows[LANES];
    for (int lane = 0; lane < LANES; lane++) {
        const mesh_copy *copy = found->copies[lane];
        rows[lane] = unpainted;
        read_paint(copy, found->triangles[lane], &rows[lane]);
        if (wears_image(w, copy, found->triangles[lane], integer_lane(texture, lane)))
            rows[lane].wraps = wraps_of(copy, found->triangles[lane]);
    }
    corner_paint corners;
    gather_row(&corners, sizeof corners, rows, sizeof *rows, lane_numbers());
    return corners;
}

/* How much of corners b and c a point has: the book's alpha and beta, with their axes. */
typedef struct {
    real b, c;
    vec3 b_axis, c_axis;
} corner_shares;

static inline corner_shares shares_at(const slot_triangle *triangle, point3 p)
{
    vec3 u = vec3_sub(triangle->b, triangle->a), v = vec3_sub(triangle->c, triangle->a);
    real twice_area = dot(triangle->normal, cross(u, v));
    vec3 w =
        vec3_select(twice_area > 1e-36f, vec3_scale(triangle->normal, 1 / twice_area), black());
    vec3 b_axis = cross(v, w), c_axis = cross(w, u), from_a = vec3_sub(p, triangle->a);
    real b = real_clamp(dot(b_axis, from_a), 0, 1);
    return (corner_shares){b, real_min(real_clamp(dot(c_axis, from_a), 0, 1), 1 - b), b_axis,
                           c_axis};
}

static inline vec3 blended(const vec3 corners[3], const corner_shares *at)
{
    return vec3_along(vec3_lerp(corners[0], corners[1], at->b), vec3_sub(corners[2], corners[0]),
                      at->c);
}

static inline real tiled(integer wraps, real x)
{
    real tile = real_floor(x), within = x - tile;
    mask is_mirrored = ((wraps & U_MIRRORS) != 0) & (tile != 2 * real_floor(tile / 2));
    return real_select(((wraps & U_REPEATS) != 0) & ((x < 0) | (x > 1)),
                       real_select(is_mirrored, 1 - within, within), x);
}

static inline void paint_facet(const corner_paint *corners, const corner_shares *at,
                               const copy_row *copy, facet *made)
{
    const surface_uv *uv = corners->uvs;
    integer wraps = corners->wraps;
    surface_uv to_b = {uv[1].u - uv[0].u, uv[1].v - uv[0].v};
    surface_uv to_c = {uv[2].u - uv[0].u, uv[2].v - uv[0].v};
    made->uv = (surface_uv){tiled(wraps, uv[0].u + at->b * to_b.u + at->c * to_c.u),
                            tiled(wraps >> V_SHIFT, uv[0].v + at->b * to_b.v + at->c * to_c.v)};
    vec3 b_axis = apply_transposed(&copy->to_model, at->b_axis);
    vec3 c_axis = apply_transposed(&copy->to_model, at->c_axis);
    made->u_slope = vec3_along(vec3_scale(b_axis, to_b.u), c_axis, to_c.u);
    made->v_slope = vec3_along(vec3_scale(b_axis, to_b.v), c_axis, to_c.v);
}

/* Replaces the chosen lanes of a struct of lane types. */
static inline void set_lanes(void *item, const void *with, size_t size, mask chosen)
{
    for (size_t at = 0; at < size; at += sizeof(integer))
        integer_store((char *)item + at,
                      integer_select(chosen, integer_load((const char *)with + at),
                                     integer_load((char *)item + at)));
}

/* How many rows further on each lane's material is: see material_map.h. */
static inline integer mapped_places(const lane_triangles *found, surface_uv uv)
{
    int32_t places[LANES] = {0};
    for (int lane = 0; lane < LANES; lane++) {
        const material_map *map =
            &found->copies[lane]->mesh->materials[found->triangles[lane]->material].map;
        if (map->places)
            places[lane] = map->places[integer_lane(
                nearest_texel(1 - uv.v, map->height) * map->width + nearest_texel(uv.u, map->width),
                lane)];
    }
    return integer_load(places);
}

static inline void take_own_material(const world *w, integer row, mask chosen, hit_record *rec)
{
    material own;
    read_rows(&own, sizeof own, &w->materials, integer_select(chosen, row, rec->object));
    set_lanes(&rec->mat, &own, sizeof own, chosen);
}

/* Which way the triangle faces in the world, and how densely light sampling picks its points. */
static inline facet facet_for(const slot_triangle *triangle, const copy_row *copy, vec3 incoming)
{
    const matrix *m = &copy->to_model;
    vec3 outward = apply_transposed(m, triangle->normal);
    real shrink = 1 / real_sqrt(length_squared(outward));
    real model_area_in_a_unit = real_abs(dot(cross(vec3_scale(m->x, shrink), m->y), m->z));
    mask has_area = is_not_black(triangle->normal);
    return (facet){vec3_select(has_area, vec3_scale(outward, shrink), vec3_negate(incoming)),
                   .density = real_select(
                       has_area, copy->inverse_glowing_area * model_area_in_a_unit, real_of(0))};
}

/* A normal that would face away from the ray, as near an outline, is left flat. A matte surface
 * keeps it, as it looks the same from every side. */
static inline vec3 smooth_normal(vec3 in_model, const copy_row *copy, vec3 flat, vec3 incoming,
                                 mask is_matte)
{
    vec3 normal = unit_vector(apply_transposed(&copy->to_model, in_model));
    normal = vec3_select(dot(normal, flat) < 0, vec3_negate(normal), normal);
    mask is_usable = copy->is_smooth & (length_squared(in_model) > 1e-10f);
    return vec3_select(is_usable & (is_matte | (dot(normal, incoming) < 0)), normal, flat);
}

/* After Johannes Hanika, "Hacking the Shadow Terminator" (2021): each corner's normal has a plane,
 * and the point rises by a blend of how far it lies below the three. */
static inline real bulge_at(const slot_triangle *triangle, const vec3 normals[3],
                            const corner_shares *at, point3 p, const copy_row *copy,
                            mask front_face)
{
    const point3 corners[3] = {triangle->a, triangle->b, triangle->c};
    const real shares[3] = {1 - at->b - at->c, at->b, at->c};
    vec3 up = vec3_select(front_face, triangle->normal, vec3_negate(triangle->normal));
    real height = real_of(0);
    for (int i = 0; i < 3; i++) {
        real rise = dot(vec3_sub(corners[i], p), normals[i]) * dot(normals[i], up);
        height += shares[i] * real_max(rise, real_of(0));
    }
    real in_world = height / real_sqrt(length_squared(apply_transposed(&copy->to_model, up)));
    return real_select(copy->is_smooth & (height > 0), in_world, real_of(0));
}

/* A face along the axes may also be a wall of a checker's cells: see `snapped` in rounding.h. */
static inline real onto_face(real x, real normal, real others, real corner, real offset)
{
    real just_above = corner + (real_abs(corner) + real_abs(offset)) * 0x1p-21f;
    return real_select((others == 0) & (normal != 0), just_above, x);
}

static inline point3 onto_faces_along_axes(point3 p, vec3 normal, point3 a, const copy_row *copy)
{
    vec3 n = vec3_abs(normal);
    if (!any((n.x + n.y == 0) | (n.y + n.z == 0) | (n.z + n.x == 0)))
        return p;
    matrix axes = matrix_inverse(&copy->to_model);
    point3 corner = vec3_add(matrix_apply(&axes, a), copy->offset);
    return (point3){onto_face(p.x, n.x, n.y + n.z, corner.x, copy->offset.x),
                    onto_face(p.y, n.y, n.z + n.x, corner.y, copy->offset.y),
                    onto_face(p.z, n.z, n.x + n.y, corner.z, copy->offset.z)};
}

/* Other lanes follow the first of those wanted, so that they too read only what exists. */
static inline integer as_first_unless(mask wanted, integer values)
{
    return integer_select(wanted, values, integer_of(first_where(wanted, values)));
}

smooth_surface record_facet(const world *w, const ray *r, mask on_mesh, integer slot,
                            hit_record *rec)
{
    const mesh_copies *meshes = production_of(w)->meshes;
    integer copy_number =
        gather_integer(meshes->copy_of_object, as_first_unless(on_mesh, rec->object));
    copy_row copy;
    read_rows(&copy, sizeof copy, &meshes->rows, copy_number);
    slot_triangle triangle = triangles_in(meshes, as_first_unless(on_mesh, slot));
    lane_triangles found;
    fetch_triangles(meshes, copy_number, triangle.number, &found);
    point3 in_model = model_point(&copy, rec->p);
    corner_shares at = shares_at(&triangle, in_model);
    fetch_normals(&found);
    facet made = facet_for(&triangle, &copy, r->direction);

    normals_row rows[LANES];
    /* False if no lane's u, v or colours will be read. */
    bool needs_paint =
        read_materials(&found, rows) || production_of(w)->cut_outs ||
        any(on_mesh & (has_relief(w, rec->object) | (rec->mat.texture != NO_TEXTURE)));
    read_normals(&found, rows);
    corner_normals corners;
    gather_row(&corners, offsetof(corner_normals, unused), rows, sizeof *rows, lane_numbers());

    color of_vertices = rgb(1, 1, 1);
    integer row = corners.material_row;
    mask has_own_material = on_mesh & (row != NOT_GIVEN);
    if (needs_paint) {
        corner_paint paint = gather_paint(w, &found, rec->mat.texture);
        paint_facet(&paint, &at, &copy, &made);
        of_vertices = blended(paint.colors, &at);
        if (any(has_own_material))
            row += mapped_places(&found, made.uv);
    }
    if (any(has_own_material))
        take_own_material(w, row, has_own_material, rec);
    if (needs_paint)
        rec->mat.texture_color =
            vec3_select(on_mesh & (rec->mat.kind != MATERIAL_DIFFUSE_LIGHT),
                        vec3_mul(rec->mat.texture_color, of_vertices), rec->mat.texture_color);
    set_lanes(rec->shape.self, &made, sizeof made, on_mesh);

    mask front_face = dot(r->direction, made.normal) < 0;
    vec3 flat = vec3_select(front_face, made.normal, vec3_negate(made.normal));
    /* A lamp shines to the side that its author chose. */
    mask is_as_given = corners.is_turned & (rec->mat.kind == MATERIAL_ONE_SIDED_LIGHT);
    rec->front_face = mask_select(on_mesh, front_face ^ is_as_given, rec->front_face);
    rec->normal = vec3_select(on_mesh, flat, rec->normal);
    rec->p = vec3_select(on_mesh, onto_faces_along_axes(rec->p, flat, triangle.a, &copy), rec->p);
    mask is_matte = rec->mat.kind == MATERIAL_LAMBERTIAN;
    bool needs_bulge = any(on_mesh & copy.is_smooth & ~is_glass_kind(rec->mat.kind));
    return (smooth_surface){
        smooth_normal(blended(corners.normals, &at), &copy, flat, r->direction, is_matte),
        needs_bulge ? bulge_at(&triangle, corners.normals, &at, in_model, &copy, front_face)
                    : real_of(0)};
}

mesh_point random_glowing_point(const world *w, integer object, mask wanted, unit_square pair,
                                real which)
{
    const mesh_copies *meshes = production_of(w)->meshes;
    integer copy_number = gather_integer(meshes->copy_of_object, as_first_unless(wanted, object));
    const distribution *of_lane[LANES];
    for (int lane = 0; lane < LANES; lane++)
        of_lane[lane] = &meshes->copies[integer_lane(copy_number, lane)].glow->slots;
    integer slots = distribution_sample(of_lane, which).item;
    slot_triangle triangle = triangles_in(meshes, slots);

    /* The area between a corner and a line across the triangle grows as the distance squared. */
    point3 on_far_edge = vec3_lerp(triangle.b, triangle.c, pair.y);
    point3 p = vec3_lerp(triangle.a, on_far_edge, real_sqrt(pair.x));
    copy_row copy;
    read_rows(&copy, sizeof copy, &meshes->rows, copy_number);
    matrix axes = matrix_inverse(&copy.to_model);
    return (mesh_point){vec3_add(matrix_apply(&axes, p), copy.offset), slots};
}
