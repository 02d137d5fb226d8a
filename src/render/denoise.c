#include "render/denoise.h"

#include "image/denoiser.h"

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

bool session_develop_denoised(session *s, bool is_for_screen, image *picture, error *why)
{
    development how = session_development(s), unfinished = {.skips_gamma = how.skips_gamma};
    image albedo = {0}, normal = {0};
    if (!develop_picture(&s->film, unfinished, false, picture, why))
        return false;
    bool developed = draw_guide(s, AOV_ALBEDO, &albedo, why) &&
                     draw_guide(s, AOV_NORMAL, &normal, why) &&
                     denoise_image(picture, &albedo, &normal, s->job.threads, why) &&
                     finish_picture(picture, how.finish, is_for_screen, why);
    image_free(&albedo);
    image_free(&normal);
    if (!developed)
        image_free(picture);
    return developed;
}
