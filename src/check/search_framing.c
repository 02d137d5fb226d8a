/* What can be told without knowing the noise. */
#include "check/search.h"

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

bool find_framing(examination *exam, reading *found)
{
    const double tolerable_levels = 3.5;
    int shrink = shrink_for(exam, 100);
    reading r = *found;
    image silhouettes[2];
    for (int i = 0; i < 2; i++) {
        r.other_background = i;
        silhouettes[i] = render_plain(exam, r, 0, shrink, 32);
    }
    double least = tolerable_levels;
    mistake_set slips = 0;
    do {
        image theirs = is_possible(slips) ? undo_mistakes(exam, slips, shrink) : (image){0};
        for (int i = 0; i < 2; i++) {
            /* The outline is nearly symmetric, so a slip must earn its place. */
            double darkness, error = sky_error(&theirs, &silhouettes[i], &darkness) +
                                     0.3 * count_mistakes(slips);
            if (error < least && darkness > 0.5) {
                least = error;
                found->mistakes = slips;
                found->other_background = i;
            }
        }
        image_free(&theirs);
    } while ((slips = next_subset(slips, writing_mistakes())));
    image_free(&silhouettes[0]);
    image_free(&silhouettes[1]);
    return least < tolerable_levels;
}

/* Improves on `best` with the slips that bring the picture nearest to a render of r. */
static void try_slips(examination *exam, reading r, int shrink, int samples, reading *best,
                      double *least)
{
    image ours = render_reading(exam, r, shrink, samples);
    mistake_set slips = 0;
    do {
        image theirs = is_possible(slips) ? undo_mistakes(exam, slips, shrink) : (image){0};
        double error =
            measure_fit(&theirs, &ours, NULL).error * pow(1.2, count_mistakes(r.mistakes | slips));
        if (error < *least) {
            *least = error;
            *best = r;
            best->mistakes |= slips;
        }
        image_free(&theirs);
    } while ((slips = next_subset(slips, writing_mistakes())));
    image_free(&ours);
}

void find_other_scene(examination *exam, bool uses_generator, reading *best)
{
    scene s;
    scene_start(&s, best->source);
    best->scene->build(&s);
    int backgrounds = s.camera.background.is_sky || s.camera.background.color.z > 0 ? 2 : 1;
    int shrink = shrink_for(exam, 48), samples = backgrounds == 2 ? 32 : 128;
    scene_free(&s);

    reading r = *best;
    double least = INFINITY;
    for (int n = 0; n < (uses_generator ? GENERATORS : 1) * backgrounds; n++) {
        r.source = numbered_generator(n / backgrounds);
        r.other_background = n % backgrounds;
        try_slips(exam, r, shrink, samples, best, &least);
    }
    /* Acne darkens, which could pass for a missing gamma. */
    r = *best;
    r.mistakes = acne_mistake();
    try_slips(exam, r, shrink, samples, best, &least);
    best->mistakes &= ~acne_mistake();
}
