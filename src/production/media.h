/* Which glass a path is in. Each glass object holds a medium, and where several overlap the
 * smallest counts: the nested dielectrics of Schmidt and Budge (2002), with size for priority.
 *
 * Media are numbered from the largest to the smallest, so the highest number wins. */
#ifndef PRODUCTION_MEDIA_H
#define PRODUCTION_MEDIA_H

#include "production/hit.h"

/* A row of the world's table of media. */
typedef struct {
    integer object;
    mask is_tinted;
    integer texture; /* of the tint, or NO_TEXTURE for a solid one */
    color tint;
    real tint_depth, refraction_index;
} medium;

/* The media round a point, highest first, and then AIR. With too many, the largest is forgotten. */
typedef struct {
    integer numbers[MOST_NESTED_MEDIA];
} media;

static inline media media_at_camera(const production_world *w)
{
    media around;
    for (int i = 0; i < MOST_NESTED_MEDIA; i++)
        around.numbers[i] = integer_of(w->camera_media[i]);
    return around;
}

/* For a ray that has come through `around` to `rec`. Fills in the media `beyond` the surface, and
 * turns the index of a `glass` there into the far side's over the near side's. Returns the share of
 * the light that is left after the ray's length. */
#define arrive_through_media ISA_NAME(arrive_through_media)
color arrive_through_media(const production_world *w, const ray *r, production_hit *hit,
                           media *around, media *beyond);

/* The share of the light that is left after a distance t in that medium. */
#define left_in_medium ISA_NAME(left_in_medium)
color left_in_medium(const production_world *w, integer number, const ray *r, real t);

/* The same for a ray that ends in the sky. No far side is in its way, so the glass is taken to be
 * one tint_depth thick, and the sky has the colour of the tint. */
#define left_of_sky ISA_NAME(left_of_sky)
color left_of_sky(const production_world *w, integer number, const ray *r);

/* A model's own glass holds no medium, so its surface does the tinting. Each crossing takes the
 * square root of its colour, and a solid, which is crossed twice, shows the colour itself. */
#define tint_of_crossing ISA_NAME(tint_of_crossing)
color tint_of_crossing(const production_world *w, const hit_record *rec, mask crosses);

/* Whether a ray that starts at `hit` is on its far side. */
static inline mask has_crossed(const production_hit *hit, const ray *r)
{
    return (r->leaving != NO_OBJECT) & (dot(r->direction, hit->from.geometric_normal) <= 0);
}

static inline void cross_surface(media *around, const media *beyond, mask crosses)
{
    for (int i = 0; i < MOST_NESTED_MEDIA; i++)
        around->numbers[i] = integer_select(crosses, beyond->numbers[i], around->numbers[i]);
}

#endif
