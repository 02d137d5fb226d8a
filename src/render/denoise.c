#include "render/denoise.h"

#include "image/denoiser.h"

#include <math.h>

/* Guides have grain only at edges and in blur, so they need few samples. */
enum { MOST_GUIDE_SAMPLES = 64 };

/* A guide shows the denoiser what is detail. It is drawn with the picture's own camera rays, by
 * this process alone, and so checkpoints and clusters need know nothing of it. */
static bool draw_guide(session *s, aov_kind kind, image *guide, error *why)
{
    render_job job = {&s->stage, s->job.seed, s->job.guide_kernel, s->job.threads, .aov = kind};
    int samples = s->film.samples < MOST_GUIDE_SAMPLES ? s->film.samples : MOST_GUIDE_SAMPLES;
    float clamp = s->stage.production.clamp;
    film sums = {0};
    s->stage.production.clamp = 0; /* a guide is not light */
    bool drawn = film_create(&sums, s->film.area, why) &&
                 render_film(&job, &sums, samples, NULL, NULL, why) &&
                 develop_picture(&sums, (development){.aov = kind}, false, guide, why);
    s->stage.production.clamp = clamp;
    film_free(&sums);
    return drawn;
}

/* About a thousand times the light of the picture's darkest tenth, black apart, and far
 * above white, so that ordinary grain is never cut. */
static float glaring_light(const image *picture)
{
    enum { LOWEST_EXPONENT = -20, EXPONENTS = 150 };
    size_t counts[EXPONENTS] = {0}, lit = 0;
    for (const float *p = picture->linear; p < picture->linear + image_values(picture); p += 3) {
        float light = fmaxf(p[0], fmaxf(p[1], p[2]));
        if (light >= ldexpf(1, LOWEST_EXPONENT) && isfinite(light)) {
            counts[ilogbf(light) - LOWEST_EXPONENT]++;
            lit++;
        }
    }
    int darkest = 0;
    for (size_t darker = counts[0]; darker < lit / 10;)
        darker += counts[++darkest];
    return fmaxf(ldexpf(2048, LOWEST_EXPONENT + darkest), 256);
}

/* A very bright lamp would blotch the rest, so the rest is denoised beside a dimmer one. */
static bool denoise_beside_lamps(image *picture, const image *albedo, const image *normal,
                                 int threads, error *why)
{
    const float limit = glaring_light(picture);
    bool has_glare = false;
    for (size_t i = 0; i < image_values(picture); i++)
        has_glare |= picture->linear[i] > limit;
    if (!has_glare)
        return denoise_image(picture, albedo, normal, threads, why);
    image dimmed;
    if (!image_create(&dimmed, picture->width, picture->height, IMAGE_LINEAR, why))
        return false;
    for (size_t i = 0; i < image_values(picture); i++)
        dimmed.linear[i] = fminf(picture->linear[i], limit);
    bool done = denoise_image(picture, albedo, normal, threads, why) &&
                denoise_image(&dimmed, albedo, normal, threads, why);
    for (size_t i = 0; done && i < image_values(picture); i++)
        if (dimmed.linear[i] < limit / 4)
            picture->linear[i] = dimmed.linear[i];
    image_free(&dimmed);
    return done;
}

bool session_develop_denoised(session *s, bool is_for_screen, image *picture, error *why)
{
    development how = session_development(s), unfinished = {.skips_gamma = how.skips_gamma};
    image albedo = {0}, normal = {0};
    if (!develop_picture(&s->film, unfinished, false, picture, why))
        return false;
    bool developed = draw_guide(s, AOV_ALBEDO, &albedo, why) &&
                     draw_guide(s, AOV_NORMAL, &normal, why) &&
                     denoise_beside_lamps(picture, &albedo, &normal, s->job.threads, why) &&
                     finish_picture(picture, how.finish, is_for_screen, why);
    image_free(&albedo);
    image_free(&normal);
    if (!developed)
        image_free(picture);
    return developed;
}
