/* Small renders of scenes that a test builds. */
#ifndef TESTS_TEST_SCENE_H
#define TESTS_TEST_SCENE_H

#include "harness.h"
#include "render/render.h"
#include "scene/shorthand.h"

/* Empty, evenly white all round, and seen from along z. */
static inline void start_furnace(scene *s)
{
    scene_start(s, generator_of(RAND_MSVC));
    s->camera.background = (background){.color = {1, 1, 1}};
    s->camera.aspect_ratio = 1;
    s->camera.image_width = 24;
    s->camera.samples_per_pixel = 50;
    s->camera.max_depth = MAX_DEPTH;
    s->camera.lookfrom = (float3){0, 0, 10};
    s->camera.lookat = (float3){0, 0, 0};
}

/* The mean of the red channel. Frees the scene. */
static inline double mean_brightness_by(scene *s, bool samples_lights, bool samples_evenly)
{
    error why;
    stage st = {0};
    film f;
    rect whole = {0, 0, s->camera.image_width, camera_image_height(&s->camera)};
    if (samples_lights)
        s->render.integrator = INTEGRATOR_PRODUCTION;
    s->render.samples_lights = samples_lights;
    s->render.sampler = samples_evenly ? SAMPLER_LATTICE : SAMPLER_RANDOM;
    render_job job = {&st, .seed = test_seed, .kernel = kernel_for(isa_best()), .threads = 2};
    REQUIRE(stage_build(&st, s, job.kernel->lanes, &why) && film_create(&f, whole, &why));
    REQUIRE(render_film(&job, &f, s->camera.samples_per_pixel, NULL, NULL, &why));
    double total = 0;
    for (size_t i = 0; i < film_pixels(&f); i++)
        total += (double)f.sums[i].red;
    total /= (double)film_pixels(&f) * f.samples * SUM_UNITS_PER_ONE;
    film_free(&f);
    stage_free(&st);
    scene_free(s);
    return total;
}

static inline double mean_brightness(scene *s)
{
    return mean_brightness_by(s, false, false);
}

#endif
