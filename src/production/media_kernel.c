/* The far side of media.h. Compiled once for each instruction set. */
#include "production/geometry/shape_kinds.h"
#include "production/materials/kinds.h"
#include "production/media.h"

static inline mask holds(const media *around, integer number)
{
    mask found = integer_of(0);
    for (int i = 0; i < MOST_NESTED_MEDIA; i++)
        found |= around->numbers[i] == number;
    return found;
}

/* Adding AIR changes nothing. */
static inline void add_medium(media *around, integer number)
{
    for (int i = 0; i < MOST_NESTED_MEDIA; i++) {
        integer here = around->numbers[i];
        around->numbers[i] = integer_select(number > here, number, here);
        number = integer_select(number > here, here, number);
    }
}

/* Nor does removing it. Any other must be there. */
static inline void remove_medium(media *around, integer number)
{
    for (int i = 0; i < MOST_NESTED_MEDIA; i++) {
        integer next = i + 1 < MOST_NESTED_MEDIA ? around->numbers[i + 1] : integer_of(AIR);
        around->numbers[i] = integer_select(around->numbers[i] > number, around->numbers[i], next);
    }
}

static inline medium medium_numbered(const production_world *w, integer number)
{
    medium found;
    read_rows(&found, sizeof found, &w->media, number);
    return found;
}

/* Beer's law: tint ^ depths. Glass never adds light. */
static inline real part_left(real tint, real depths)
{
    return real_exp(real_log(real_clamp(tint, 1e-30f, 1)) * depths);
}

/* The texture is read where the ray ends, as if the medium's own surface were there. */
static color textured_tint(const world *w, const medium *in, const ray *r, real t)
{
    hit_record rec = {.p = ray_at(r, t),
                      .normal = vec3_negate(r->direction),
                      .t = t,
                      .time = r->time,
                      .object = in->object,
                      .mat = {.texture = in->texture, .texture_color = in->tint}};
    read_rows(&rec.shape, sizeof rec.shape, &w->shapes, in->object);
    look_up_textures(w, &rec);
    return rec.mat.texture_color;
}

static inline color left_after(const production_world *w, const medium *in, const ray *r, real t,
                               real depths)
{
    if (!any(in->is_tinted))
        return rgb(1, 1, 1);
    color tint = any(in->texture != NO_TEXTURE) ? textured_tint(&w->base, in, r, t) : in->tint;
    color left = {part_left(tint.x, depths), part_left(tint.y, depths), part_left(tint.z, depths)};
    return vec3_select(in->is_tinted, left, rgb(1, 1, 1));
}

color left_in_medium(const production_world *w, integer number, const ray *r, real t)
{
    medium in = medium_numbered(w, number);
    return left_after(w, &in, r, t, t / in.tint_depth);
}

/* A texture is read where the ray starts, which gives a stained window its pattern. */
color left_of_sky(const production_world *w, integer number, const ray *r)
{
    medium in = medium_numbered(w, number);
    return left_after(w, &in, r, real_of(0), real_of(1));
}

/* Between two equal indices there is no surface to see, rough or bumpy though it may be. */
static inline void set_relative_index(real index, production_hit *hit)
{
    material *mat = &hit->rec.mat;
    mask is_glass = mat->kind == (int)MATERIAL_GLASS, is_unseen = is_glass & (index == 1);
    mat->refraction_index = real_select(is_glass, index, mat->refraction_index);
    mat->fuzz = real_select(is_unseen, real_of(0), mat->fuzz);
    hit->rec.normal = vec3_select(is_unseen, hit->from.geometric_normal, hit->rec.normal);
}

/* Only a whole object holds a medium. Glass that is one of a model's own materials is bare. */
static inline mask is_bare_glass(const hit_record *rec, integer own_medium)
{
    return (rec->mat.kind == (int)MATERIAL_GLASS) & (own_medium == AIR);
}

color tint_of_crossing(const production_world *w, const hit_record *rec, mask crosses)
{
    mask tints = crosses & is_bare_glass(rec, gather_integer(w->medium_of_object, rec->object));
    if (!any(tints))
        return rgb(1, 1, 1);
    color c = rec->mat.texture_color;
    return vec3_select(tints, (color){real_sqrt(c.x), real_sqrt(c.y), real_sqrt(c.z)},
                       rgb(1, 1, 1));
}

color arrive_through_media(const production_world *w, const ray *r, production_hit *hit,
                           media *around, media *beyond)
{
    const hit_record *rec = &hit->rec;
    const integer air = integer_of(AIR), own = gather_integer(w->medium_of_object, rec->object);
    *beyond = *around;
    const mask is_glass = rec->mat.kind == (int)MATERIAL_GLASS, is_bare = is_bare_glass(rec, own);
    if (all((own == AIR) & (around->numbers[0] == AIR) & ~is_glass))
        return rgb(1, 1, 1);

    /* A ray that meets the inside of a surface was in its medium, even if it did not know. */
    mask was_in = holds(around, own);
    add_medium(around, integer_select(~rec->front_face & ~was_in, own, air));

    /* Only a mesh can be entered twice, where its parts overlap. */
    mask enters = rec->front_face & (~was_in | (rec->shape.kind == SHAPE_MESH));
    *beyond = *around;
    add_medium(beyond, integer_select(enters, own, air));
    remove_medium(beyond, integer_select(~rec->front_face & holds(around, own), own, air));

    medium in = medium_numbered(w, around->numbers[0]);

    /* On the medium's own surface the record has the tint already, by the surface's u and v. */
    mask has_tint = (own == around->numbers[0]) & in.is_tinted;
    in.tint = vec3_select(has_tint, rec->mat.texture_color, in.tint);
    in.texture = integer_select(has_tint, integer_of(NO_TEXTURE), in.texture);

    if (any(is_glass)) {
        real here =
            real_select(is_bare & ~rec->front_face, rec->mat.refraction_index, in.refraction_index);
        real there = real_select(is_bare & rec->front_face, rec->mat.refraction_index,
                                 medium_numbered(w, beyond->numbers[0]).refraction_index);
        set_relative_index(there / here, hit);
    }
    return left_after(w, &in, r, rec->t, rec->t / in.tint_depth);
}
