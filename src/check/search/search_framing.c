/* What can be told of a Perlin step without knowing the noise. */
#include "check/search/search.h"

/* The error in the sky, and how much of the sphere that stands against it is darker. */
static double sky_error(const image *theirs, const image *silhouette, double *darkness)
{
    double squares = 0, sky = 1e-30, solid = 1e-30, darker = 0;
    for (size_t i = 0; theirs->data && silhouette->data && i < image_values(theirs); i++) {
        float blue = silhouette->linear[i / 3 * 3 + 2];
        if (blue > 0.999f) {
            /* Capped, as an older camera moves the outline by a pixel. */
            squares += fmin(pow(sqrtf(theirs->linear[i]) - sqrtf(silhouette->linear[i]), 2), 0.002);
            sky++;
        } else if (blue < 0.001f && i % 3 == 2 && i < image_values(theirs) / 6) {
            darker += theirs->linear[i] < 0.9f;
            solid++;
        }
    }
    *darkness = darker / solid;
    return sky >= 3 ? 255 * sqrt(squares / sky) : INFINITY;
}

/* Another scene may have this sky too, but not this horizon. */
static bool has_the_horizon(const image *theirs, const image *silhouette)
{
    double below = 1e-30, darker = 0;
    size_t row = 3 * (size_t)theirs->width;
    for (size_t i = 3 * row + 2; theirs->data && silhouette->data && i < image_values(theirs);
         i += 3) {
        if (silhouette->linear[i] < 0.001f && silhouette->linear[i - 3 * row] > 0.999f) {
            darker += theirs->linear[i] < 0.9f;
            below++;
        }
    }
    return darker / below > 0.5;
}

bool find_framing(examination *exam, reading *found)
{
    const double tolerable_levels = 3.5;
    int shrink = shrink_for(exam, 100);
    reading r = *found;
    r.background = FLAT_BACKGROUND;
    image silhouettes[2];
    for (int i = 0; i < 2; i++) {
        r.has_background = i;
        silhouettes[i] = render_plain(exam, &r, 0, shrink, 16);
    }
    double least = tolerable_levels;
    do {
        image theirs = undo_writing(exam, &r, shrink);
        for (int i = 0; i < 2; i++) {
            /* The outline is nearly symmetric, so a slip must earn its place. */
            double darkness, error = sky_error(&theirs, &silhouettes[i], &darkness) +
                                     0.3 * (count_mistakes(&r) + has_other_curve(&r));
            if (error < least && darkness > 0.5 && has_the_horizon(&theirs, &silhouettes[i])) {
                least = error;
                *found = r;
                found->has_background = i;
            }
        }
        image_free(&theirs);
    } while (next_writing(&r, true));
    image_free(&silhouettes[0]);
    image_free(&silhouettes[1]);
    return least < tolerable_levels;
}

bool is_dimmed_background(float3 colour)
{
    const float3 book = FLAT_BACKGROUND.color;
    return colour.z < 0.98f && fabsf(colour.x / colour.z - book.x) < 0.02f &&
           fabsf(colour.y / colour.z - book.y) < 0.02f;
}

bool relight_picture(examination *exam, float3 *colour, image *relit)
{
    const float3 book = FLAT_BACKGROUND.color;
    const float wanted[3] = {book.x, book.y, book.z}, too_dim = 0.05f;
    reading plain = at_step((reading){.source = generator_of(RAND_MSVC)}, 9);
    *relit = undo_writing(exam, &plain, 1);
    if (exam->failed)
        return false;
    /* In this view the sky fills both upper corners. */
    const float sky[3] = {relit->linear[0], relit->linear[1], relit->linear[2]};
    const float *far_corner = &relit->linear[3 * (size_t)(relit->width - 1)];
    for (int c = 0; c < 3; c++)
        if (sky[c] < too_dim || sky[c] != far_corner[c])
            return false;
    for (size_t i = 0; i < image_values(relit); i++)
        relit->linear[i] *= wanted[i % 3] / sky[i % 3];
    *colour = (float3){sky[0], sky[1], sky[2]};
    return !is_dimmed_background(*colour);
}
