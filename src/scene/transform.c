#include "scene/transform.h"

#include "base/memory.h"
#include "base/portable_math.h"
#include "production/geometry/shape_kinds.h"
#include "production/geometry/transformed.h"
#include "production/textures/timed_formula.h"
#include "scene/classes.h"
#include "scene/far_places.h"
#include "simd/row_table.h"

#include <stdlib.h>

static bool is_upright(const placing *place)
{
    return place->rotate_x == 0 && place->rotate_z == 0;
}

static bool scales_evenly(const placing *place)
{
    return place->scale.x == place->scale.y && place->scale.y == place->scale.z;
}

bool is_book_instance(const object_description *object)
{
    for (const placing *place = &object->place; place; place = place->group)
        if (!is_upright(place) || !scales_evenly(place) || place->scale.x != 1)
            return false;
    return !object->mesh;
}

placement book_placement(float rotate_y_degrees, float3 translate)
{
    rotation turn = {1, 0};
    if (rotate_y_degrees != 0)
        turn =
            (rotation){(float)cos_degrees(rotate_y_degrees), (float)sin_degrees(rotate_y_degrees)};
    return (placement){turn, vec3_of(translate)};
}

// NOLINTNEXTLINE(misc-no-recursion): the reader limits how deep groups are
placing merged_instance(placing place)
{
    if (!place.group)
        return place;
    placing outer = merged_instance(*place.group);
    placement where = book_placement(outer.rotate_y, outer.translate);
    double exact[3] = {0, 0, 0};
    place_point(&place, exact);
    place.group = NULL;
    place.rotate_y += outer.rotate_y;
    place.translate = vec3_lane(to_world_space(where, vec3_of(place.translate)), 0);
    place.translate_rest[0] = exact[0] - place.translate.x;
    place.translate_rest[1] = exact[1] - place.translate.y;
    place.translate_rest[2] = exact[2] - place.translate.z;
    return place;
}

/* The columns of a transform: where it takes the three axes, and then the origin. */
typedef double affine[4][3];

/* Turns axis a toward axis b. */
static void turn(affine m, int a, int b, float degrees)
{
    if (degrees == 0)
        return;
    double cosine = cos_degrees(degrees), sine = sin_degrees(degrees);
    if (fmodf(degrees, 90) == 0) { /* so that a wall stays exactly along the axes */
        cosine = floor(cosine + 0.5);
        sine = floor(sine + 0.5);
    }
    for (int column = 0; column < 4; column++) {
        double *v = m[column], old_a = v[a];
        v[a] = cosine * old_a - sine * v[b];
        v[b] = sine * old_a + cosine * v[b];
    }
}

static void compose(const placing *place, affine m)
{
    memcpy(m, (affine){{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, sizeof(affine));
    for (; place; place = place->group) {
        for (int column = 0; column < 4; column++) {
            m[column][0] *= place->scale.x;
            m[column][1] *= place->scale.y;
            m[column][2] *= place->scale.z;
        }
        turn(m, 1, 2, place->rotate_x);
        turn(m, 2, 0, place->rotate_y);
        turn(m, 0, 1, place->rotate_z);
        m[3][0] += place->translate.x;
        m[3][1] += place->translate.y;
        m[3][2] += place->translate.z;
    }
}

double place_point(const placing *place, double point[3])
{
    double largest = fmax(fabs(point[0]), fmax(fabs(point[1]), fabs(point[2])));
    for (; place; place = place->group) {
        affine m = {
            {point[0] * place->scale.x, point[1] * place->scale.y, point[2] * place->scale.z}};
        turn(m, 1, 2, place->rotate_x);
        turn(m, 2, 0, place->rotate_y);
        turn(m, 0, 1, place->rotate_z);
        join_point(place->translate, place->translate_rest, point);
        largest *= largest_part(vec3_abs(vec3_of(place->scale)));
        for (int i = 0; i < 3; i++) {
            point[i] += m[0][i];
            /* A large rest tells of large moves that merged_instance has added up. */
            largest = fmax(largest, fmax(fabs(point[i]), fabs(place->translate_rest[i]) * 0x1p23));
        }
    }
    return largest;
}

static vec3 column_of(affine m, int column)
{
    return (vec3){(float)m[column][0], (float)m[column][1], (float)m[column][2]};
}

/* A point is translated too, and a direction is not. */
static float3 carried(affine m, float3 v, bool is_point)
{
    float out[3];
    for (int i = 0; i < 3; i++)
        out[i] = (float)(m[0][i] * v.x + m[1][i] * v.y + m[2][i] * v.z + (is_point ? m[3][i] : 0));
    return (float3){out[0], out[1], out[2]};
}

/* Of a cell with edges of length 1 along those axes. It is negative in a mirror. */
static float signed_volume(vec3 x, vec3 y, vec3 z)
{
    return dot(cross(direction_of(x), direction_of(y)), direction_of(z));
}

/* Checkers are made of earlier textures only, so the recursion ends. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool texture_reads_uv(const scene *s, texture_id id)
{
    if (id.index == NO_TEXTURE)
        return false;
    const texture *tex = &s->textures[id.index];
    const timed_formula *timed = timed_formula_of(s, id);
    if (tex->kind == TEXTURE_IMAGE || tex->space == SPACE_UV)
        return true;
    if (tex->kind == TEXTURE_CHECKER)
        return texture_reads_uv(s, tex->checker.even) || texture_reads_uv(s, tex->checker.odd);
    return timed && timed->formula && timed->formula->uses_uv;
}

static bool reads_uv(const scene *s, const object_description *object)
{
    const material_description *mat = material_of(s, object);
    return texture_reads_uv(s, mat->settings.texture) ||
           (mat->has_opacity && texture_reads_uv(s, mat->opacity)) ||
           (mat->bump_height != 0 && texture_reads_uv(s, mat->bump));
}

/* The next three spare the commonest shapes the matrix, by folding it into their settings. */

static bool fold_flat_shape(affine m, placed_shape *placed)
{
    plane_settings flat;
    memcpy(&flat, placed->settings, sizeof flat);
    flat = (plane_settings){carried(m, flat.Q, true), carried(m, flat.u, false),
                            carried(m, flat.v, false)};
    memcpy(placed->settings, &flat, sizeof flat);
    placed->is_reversed = signed_volume(placed->axes.x, placed->axes.y, placed->axes.z) < 0;
    return true;
}

static bool fold_sphere(const placing *place, affine m, bool keeps_uv, placed_shape *placed)
{
    float degrees = 0;
    for (; place; place = place->group) {
        if (!scales_evenly(place) || (keeps_uv && (!is_upright(place) || place->scale.x < 0)))
            return false;
        degrees += keeps_uv ? place->rotate_y : 0;
    }
    sphere_settings ball;
    memcpy(&ball, placed->settings, sizeof ball);
    /* `where` turns its image, so the centre and the motion are turned back to make up for that. */
    placed->where = book_placement(degrees, (float3){0, 0, 0});
    vec3 center = unrotate_y(placed->where.turn, vec3_of(carried(m, ball.center, true))),
         motion = unrotate_y(placed->where.turn, vec3_of(carried(m, ball.motion, false)));
    float scale = dot(placed->axes.x, direction_of(placed->axes.x));
    ball = (sphere_settings){vec3_lane(center, 0), ball.radius * scale, vec3_lane(motion, 0)};
    memcpy(placed->settings, &ball, sizeof ball);
    return true;
}

/* The book's box is upright, and has square corners. */
static bool fold_box(const placing *place, placed_shape *placed)
{
    box_settings corners;
    memcpy(&corners, placed->settings, sizeof corners);
    vec3 a = vec3_of(corners.a), b = vec3_of(corners.b);
    float degrees = 0;
    for (; place; place = place->group) {
        float3 by = place->scale;
        if (!is_upright(place) || by.x < 0 || by.y < 0 || by.z < 0 ||
            (degrees != 0 && by.x != by.z))
            return false;
        a = vec3_mul(a, vec3_of(by));
        b = vec3_mul(b, vec3_of(by));
        degrees += place->rotate_y;
    }
    corners = (box_settings){vec3_lane(a, 0), vec3_lane(b, 0)};
    memcpy(placed->settings, &corners, sizeof corners);
    placed->where = book_placement(degrees, vec3_lane(placed->offset, 0));
    return true;
}

static placed_shape unplaced(const object_description *object)
{
    placed_shape placed = {object->kind, .mesh = object->mesh, .where = {.turn = {1, 0}}};
    memcpy(placed.settings, object->settings, sizeof placed.settings);
    return placed;
}

static placed_shape place_shape(const object_description *object, bool keeps_uv)
{
    placed_shape placed = unplaced(object);
    if (is_book_instance(object)) {
        placing whole = merged_instance(object->place);
        placed.where =
            book_placement(whole.rotate_y, object->has_offset ? object->offset : whole.translate);
        placed.axes = (matrix){rotate_y(placed.where.turn, xyz(1, 0, 0)), xyz(0, 1, 0),
                               rotate_y(placed.where.turn, xyz(0, 0, 1))};
        placed.offset = placed.where.offset;
        return placed;
    }
    affine m;
    compose(&object->place, m);
    if (object->has_offset) {
        join_point(object->offset, (double[3]){0}, m[3]);
    } else if (object->mesh) {
        const double *middle = object->mesh->middle;
        for (int i = 0; i < 3; i++)
            m[3][i] += m[0][i] * middle[0] + m[1][i] * middle[1] + m[2][i] * middle[2];
    }
    placed.axes = (matrix){column_of(m, 0), column_of(m, 1), column_of(m, 2)};
    placed.offset = column_of(m, 3);
    shape_kind kind = object->kind;
    bool is_flat = kind == SHAPE_QUAD || kind == SHAPE_TRIANGLE || kind == SHAPE_DISK;
    bool is_folded = (is_flat && fold_flat_shape(m, &placed)) ||
                     (kind == SHAPE_SPHERE && fold_sphere(&object->place, m, keeps_uv, &placed)) ||
                     (kind == SHAPE_BOX && fold_box(&object->place, &placed));
    placed.needs_matrix = !is_folded;
    return placed;
}

placed_shape placed_outline(const object_description *object)
{
    return place_shape(object, false);
}

placed_shape placed_surface(const scene *s, const object_description *object)
{
    return place_shape(object, reads_uv(s, object));
}

/* A stretched sphere's box is much smaller than the box round its stretched box. */
static aabb ellipsoid_bounding_box(const placed_shape *placed)
{
    sphere_settings ball;
    memcpy(&ball, placed->settings, sizeof ball);
    const matrix *m = &placed->axes;
    vec3 x = vec3_scale(m->x, ball.radius), y = vec3_scale(m->y, ball.radius),
         z = vec3_scale(m->z, ball.radius);
    vec3 squares = vec3_add(vec3_add(vec3_mul(x, x), vec3_mul(y, y)), vec3_mul(z, z));
    vec3 reach = {real_sqrt(squares.x), real_sqrt(squares.y), real_sqrt(squares.z)};
    point3 start = vec3_add(matrix_apply(m, vec3_of(ball.center)), placed->offset);
    aabb path = aabb_between(start, vec3_add(start, matrix_apply(m, vec3_of(ball.motion))));
    return (aabb){vec3_sub(path.min, reach), vec3_add(path.max, reach)};
}

aabb placed_bounding_box(const placed_shape *placed)
{
    if (placed->needs_matrix && placed->kind == SHAPE_SPHERE)
        return ellipsoid_bounding_box(placed);
    aabb own =
        placed->mesh
            ? (aabb){vec3_of(placed->mesh->min), vec3_of(placed->mesh->max)}
            : scene_shape_class((int)placed->kind)->bounding_box(placed->settings, placed->where);
    if (!placed->needs_matrix)
        return own;
    aabb bounds = aabb_empty();
    for (int n = 0; n < 8; n++) {
        point3 corner = {n & 1 ? own.min.x : own.max.x, n & 2 ? own.min.y : own.max.y,
                         n & 4 ? own.min.z : own.max.z};
        bounds =
            aabb_including(bounds, vec3_add(matrix_apply(&placed->axes, corner), placed->offset));
    }
    return bounds;
}

aabb own_bounding_box(const object_description *object)
{
    placed_shape own = unplaced(object);
    return placed_bounding_box(&own);
}

aabb object_bounding_box(const object_description *object)
{
    placed_shape placed = placed_outline(object);
    return placed_bounding_box(&placed);
}

/* A mesh is taken to be closed, so that a ray knows when it has entered a tinted one. */
shape shape_of(const placed_shape *placed, transformed *table, int row)
{
    const shape_class *kind = scene_shape_class((int)placed->kind);
    shape made = {.kind = (int32_t)placed->kind,
                  .is_closed = stored_mask(kind->closure == CLOSED || placed->mesh)};
    if (placed->mesh) /* each hit on it brings its own facet */
        return made;
    kind->construct(made.self, placed->settings, placed->where);
    if (placed->is_reversed) {
        plane *flat = (plane *)made.self;
        flat->normal = vec3_negate(flat->normal);
    }
    if (placed->needs_matrix) {
        table[row] = (transformed){matrix_inverse(&placed->axes), placed->offset, made};
        link_transformed(&made, table, row);
    }
    return made;
}

/* Groups within groups can multiply up to more than a float holds. */
bool placing_validate(const placing *place, error *why)
{
    affine m;
    compose(place, m);
    for (int i = 0; i < 3; i++) {
        float size = largest_part(vec3_abs(column_of(m, i)));
        if (!(size >= TINY / 2 && size <= FAR))
            return FAILED(why, "its scale, with its groups', must be from %g to %g in size", TINY,
                          FAR);
    }
    if (!(fabsf(signed_volume(column_of(m, 0), column_of(m, 1), column_of(m, 2))) > 1e-5f))
        return FAILED(why, "its groups' scales squash it flat");
    return largest_part(vec3_abs(column_of(m, 3))) <= FAR ||
           FAILED(why, "its groups move it further than %g from the origin", FAR);
}

static mesh *mesh_named(scene *s, const char *path)
{
    for (int i = 0; i < s->mesh_count; i++)
        if (strcmp(s->meshes[i]->path, path) == 0)
            return s->meshes[i];
    bool has_room = scene_allocated(s, MAKE_ROOM(s->meshes, s->mesh_count));
    mesh *added = has_room ? scene_keep(s, &(mesh){0}, sizeof *added) : NULL;
    if (!added || !(added->path = scene_allocated(s, copy_of_text(path))))
        return NULL;
    return s->meshes[s->mesh_count++] = added;
}

bool mesh_object(scene *s, const char *path, bool is_flat, material_id mat, placing place,
                 object_description *object, error *why)
{
    if (!placing_validate(&place, why))
        return false;
    *object = (object_description){.kind = SHAPE_MESH,
                                   .material = mat,
                                   .shaped_by = {NO_TEXTURE},
                                   .place = place,
                                   .mesh = mesh_named(s, path),
                                   .is_flat = is_flat};
    if (!object->mesh)
        return FAILED(why, "%s", s->failure.message);
    object->mesh->needs_own_materials |= mat.index == MESH_OWN_MATERIAL;
    return s->mesh_count <= MAX_MESHES ||
           FAILED(why, "the limit is %d different mesh files", MAX_MESHES);
}
