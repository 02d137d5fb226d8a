/* Wherever a stop falls, the film is that of an unbroken render of fewer samples. */
#include "harness.h"
#include "render/render.h"
#include "scenes/catalog.h"

#include <limits.h>
#include <string.h>

enum { SAMPLES = 10, STOPS = 8 };

/* The context counts down the times that it is asked. */
static bool has_run_out(void *context)
{
    int *asks_left = context;
    return --*asks_left < 0;
}

static bool go_on(void *context, const film *so_far)
{
    (void)context;
    (void)so_far;
    return true;
}

static bool equals_unbroken(render_job job, const film *f)
{
    error why;
    film unbroken;
    job.stop = (stop_request){0};
    job.is_abandoned = false;
    REQUIRE(film_create(&unbroken, f->area, &why) &&
            render_film(&job, &unbroken, f->samples, NULL, NULL, &why));
    bool equal = memcmp(f->sums, unbroken.sums, film_pixels(f) * sizeof *f->sums) == 0;
    film_free(&unbroken);
    return equal;
}

/* Returns how many times the render asked. */
static int stop_and_resume(render_job job, rect area, int asks, int *abandoned)
{
    error why;
    film f;
    int asks_left = asks;
    job.stop = (stop_request){has_run_out, &asks_left};
    REQUIRE(film_create(&f, area, &why) && render_film(&job, &f, SAMPLES, go_on, NULL, &why));
    int asked = asks - asks_left;
    CHECK(job.is_abandoned == (f.samples < SAMPLES));
    CHECK(equals_unbroken(job, &f));
    *abandoned += job.is_abandoned;

    asks_left = INT_MAX;
    job.is_abandoned = false;
    REQUIRE(render_film(&job, &f, SAMPLES, go_on, NULL, &why));
    CHECK(f.samples == SAMPLES && equals_unbroken(job, &f));
    film_free(&f);
    return asked;
}

static void stop_anywhere(scene_function *build, int depth, isa set, bool samples_lights)
{
    error why;
    scene s;
    stage st = {0};
    scene_start(&s, generator_of(RAND_MSVC));
    build(&s);
    if (samples_lights)
        s.render.integrator = INTEGRATOR_PRODUCTION;
    s.render.samples_lights = samples_lights;
    s.camera.image_width = 12;
    s.camera.max_depth = depth;
    render_job job = {&st, .kernel = kernel_for(set), .threads = 1};
    REQUIRE(stage_build(&st, &s, job.kernel->lanes, &why));
    rect area = {2, 1, 9, camera_image_height(&s.camera) - 1};

    int abandoned = 0, asks = stop_and_resume(job, area, INT_MAX, &abandoned);
    CHECK(abandoned == 0);
    for (int i = 0; i < STOPS; i++)
        stop_and_resume(job, area, asks * i / STOPS, &abandoned);
    CHECK(abandoned > 0);
    stage_free(&st);
    scene_free(&s);
}

void run_tests(void)
{
    for (int set = 0; set < ISA_COUNT; set++) {
        for (int lights = 0; lights < 2 && isa_is_available((isa)set); lights++) {
            stop_anywhere(cornell_smoke, 50, (isa)set, lights);
            stop_anywhere(cornell_smoke, MAX_DEPTH, (isa)set, lights);
            stop_anywhere(clouds, 3, (isa)set, lights);
        }
    }
}
