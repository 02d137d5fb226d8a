/* Compiled once for each instruction set. */
#include "production/branch_key.h"
#include "production/cut_outs.h"
#include "production/geometry/any_shape.h"
#include "production/hit.h"
#include "production/mesh/own_materials.h"
#include "production/mesh/watertight.h"
#include "production/textures/image_with_alpha.h"
#include "simd/lane_queue.h"
#include "tracer/checker_texture.h"
#include "tracer/image_texture.h"

enum { DRAW_HOLE = DRAWS_PER_BOUNCE - 1 };

static real mean_part(color c)
{
    return (c.x + c.y + c.z) / 3;
}

/* A mask holds shares and not colours, so its bytes have no curve to undo. */
static float texel_opacity(const image_texture *picture, int32_t texel)
{
    if (alpha_of(picture))
        return (float)alpha_of(picture)[texel] / UINT16_MAX;
    float sum = 0;
    for (int32_t i = 3 * texel; i < 3 * texel + 3; i++)
        sum += picture->bytes ? (float)picture->bytes[i] / UINT8_MAX : picture->light[i];
    return sum / 3;
}

static real opacity_of_plain_texture(const world *w, opacity_source source, lane_group shown,
                                     hit_record *rec)
{
    const texture *tex = &w->textures[shown.value];
    const mask lanes = shown.lanes;
    if (source == OPACITY_ALPHA && !(tex->kind == TEXTURE_IMAGE && alpha_of(tex->image)))
        return real_of(1);
    if (tex->kind != TEXTURE_IMAGE) {
        rec->mat.texture = integer_select(lanes, integer_of(shown.value), integer_of(NO_TEXTURE));
        look_up_textures(w, rec);
        return mean_part(rec->mat.texture_color);
    }
    const image_texture *picture = tex->image;
    surface_uv uv = get_uv(w, rec);
    integer row = nearest_texel(1 - uv.v, picture->height);
    integer texel = integer_select(
        lanes, row * picture->width + nearest_texel(uv.u, picture->width), integer_of(0));
    scalar found[LANES];
    for (int lane = 0; lane < LANES; lane++)
        found[lane] = texel_opacity(picture, integer_lane(texel, lane));
    return real_load(found);
}

/* Goes down through checkers, as look_up_textures does. */
static real opacity_of_texture(const world *w, const cut_out *cut, mask lanes, hit_record *rec)
{
    real opacity = real_of(1);
    if (cut->source == OPACITY_EVEN)
        return opacity;
    lane_queue shown = {integer_of(cut->texture), .waiting = lanes};
    for (lane_group same; next_group(&shown, &same);) {
        const texture *tex = &w->textures[same.value];
        if (tex->kind == TEXTURE_CHECKER) {
            point3 p = tex->space ? w->other_textures->point(w, tex, rec) : rec->p;
            go_again(&shown, same, checker_choice(&tex->checker, p));
        } else {
            opacity = real_select(same.lanes, opacity_of_plain_texture(w, cut->source, same, rec),
                                  opacity);
        }
    }
    return opacity;
}

static real opacity_at(const world *w, integer rows, mask chosen, hit_record *rec)
{
    real opacity = real_of(1);
    lane_queue materials = {rows, .waiting = chosen};
    for (lane_group same; next_group(&materials, &same);) {
        const cut_out *cut = &production_of(w)->cut_outs[same.value];
        real own = opacity_of_texture(w, cut, same.lanes, rec) * (1 - cut->transparency);
        if (cut->cutoff > 0)
            own = real_select(own < cut->cutoff, real_of(0), real_of(1));
        opacity = real_select(same.lanes, own, opacity);
    }
    return opacity;
}

/* Each side of each surface has its own number. So layers are independent, and where surfaces
 * touch, one that a scout meets twice gives the same answer twice. */
static real chance_at(path_key key, int depth, const hit_record *rec, integer triangle_number)
{
    key = branch_key(key, (uint32_t)depth * DRAWS_PER_BOUNCE + DRAW_HOLE);
    bits surface = scramble(key.sample + (bits)rec->object * 0x9e3779b9U, key.pixel);
    bits side =
        (bits)(2 * triangle_number + integer_select(rec->front_face, integer_of(1), integer_of(0)));
    return bits_as_fraction(scramble(scramble(surface, side), key.pixel));
}

mask pass_holes(const world *w, int depth, path *scout, closest_hit closest, integer triangle)
{
    int32_t rows[LANES], numbers[LANES], has_holes[LANES];
    for (int lane = 0; lane < LANES; lane++) {
        int object = integer_lane(closest.object, lane);
        surface_part part = {0};
        if (object != NO_OBJECT)
            part = part_of(w, object, integer_lane(triangle, lane));
        rows[lane] = part.material_row;
        numbers[lane] = part.triangle_number;
        has_holes[lane] =
            object != NO_OBJECT && may_have_holes(&production_of(w)->cut_outs[rows[lane]]);
    }
    mask chosen = integer_load(has_holes) != 0;
    if (!any(chosen))
        return chosen;

    /* The other lanes get a record too, with t = 0, as a shadow ray that was blocked does. */
    integer stand_in = integer_of(first_where(chosen, closest.object));
    closest = (closest_hit){real_select(chosen, closest.t, real_of(0)),
                            integer_select(chosen, closest.object, stand_in)};
    ray *r = &scout->ray;
    production_hit hit;
    record_surface(w, r, closest, &hit.rec);
    refine_hit(w, r, triangle, &hit);
    mask passes = chosen & (chance_at(scout->key, depth, &hit.rec, integer_load(numbers)) >=
                            opacity_at(w, integer_load(rows), chosen, &hit.rec));
    r->origin = vec3_select(passes, hit.from.passing, r->origin);
    r->leaving = integer_select(passes, closest.object, r->leaving);
    r->heads_in = mask_select(passes, heads_inside(&hit.rec, passes), r->heads_in);
    return passes;
}

static real distance_to_plane(const mesh_copies *meshes, const ray *r, integer object,
                              integer triangle, mask chosen)
{
    copy_row copy;
    read_rows(&copy, sizeof copy, &meshes->rows, gather_integer(meshes->copy_of_object, object));
    slot_triangle plane = triangles_in(meshes, integer_select(chosen, triangle, integer_of(0)));
    model_ray own = ray_in_model(&copy, r);
    return dot(plane.normal, vec3_sub(plane.a, own.origin)) / dot(plane.normal, own.direction);
}

/* A sum of the scout's flights would be off by more than rounding.h allows for. So it only picks
 * the root, and stands in where the ray itself grazes the surface or just misses it. */
real distance_past_holes(const world *w, const ray *r, const ray *scout, closest_hit closest,
                         integer triangle, mask chosen)
{
    real rough = real_abs(dot(vec3_sub(scout->origin, r->origin), r->direction)) + closest.t;
    chosen &= closest.object != NO_OBJECT;
    if (!any(chosen))
        return rough;
    integer stand_in = integer_of(first_where(chosen, closest.object));
    integer object = integer_select(chosen, closest.object, stand_in);
    shape s;
    read_rows(&s, sizeof s, &w->shapes, object);
    interval roots = shape_roots(&s, r);
    real t = real_select(real_abs(roots.max - rough) < real_abs(roots.min - rough), roots.max,
                         roots.min);
    mask on_mesh = chosen & (s.kind == SHAPE_MESH);
    if (any(on_mesh))
        t = real_select(
            on_mesh, distance_to_plane(production_of(w)->meshes, r, object, triangle, on_mesh), t);
    return real_select(chosen & (real_abs(t - rough) < rough * 0x1p-4f), t, rough);
}
