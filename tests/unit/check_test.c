/* The wrong formulas, found again in renders that have them. */
#include "check/search.h"
#include "harness.h"
#include "render/render.h"

static mistake_set named(const char *id)
{
    for (int i = 0; i < known_mistakes()->count; i++)
        if (strcmp(known_mistakes()->rows[i].id, id) == 0)
            return 1U << i;
    return 0;
}

static reading reading_of(const char *scene, const char *id)
{
    return (reading){catalog_find(NEXT_WEEK, scene, &(error){{0}}), generator_of(RAND_MACOS),
                     .mistakes = named(id)};
}

static void is_found(const char *scene, const char *id, int width)
{
    image size = {.width = width, .height = 36};
    examination exam = {&size, .threads = 2};
    reading truth = reading_of(scene, id);
    image picture = render_reading(&exam, truth, 1, 11);
    diagnosis d = {0};
    exam.picture = &picture;
    REQUIRE(truth.mistakes && diagnose(&exam, NULL, &d));
    CHECK(d.verdict == VERDICT_WRONG && d.best.scene == truth.scene &&
          d.best.mistakes == truth.mistakes);
    image_free(&picture);
}

/* A wrong formula that a step does not use leaves its picture alone. */
static void wrong_noise_starts_out_right(const char *scene)
{
    image size = {.width = 32, .height = 18};
    examination exam = {&size, .threads = 1};
    image right = render_reading(&exam, reading_of(scene, ""), 1, 4);
    image copy = render_reading(&exam, reading_of(scene, "abs-per-octave"), 1, 4);
    CHECK(measure_fit(&right, &copy, NULL).error < 1e-12);
    image_free(&right);
    image_free(&copy);
}

static void draw_with(const kernel *k, const char *label, film *f)
{
    scene s;
    stage st;
    error why;
    scene_start(&s, generator_of(RAND_MSVC));
    catalog_find(NEXT_WEEK, label, &why)->build(&s);
    s.camera.image_width = 32;
    render_job job = {&st, 0, k, .threads = 1};
    REQUIRE(stage_build(&st, &s, k->lanes, &why) && film_create(f, (rect){0, 0, 32, 18}, &why) &&
            render_film(&job, f, 4, NULL, NULL, &why));
    stage_free(&st);
    scene_free(&s);
}

/* With no mistake made, check's copy of the kernel draws the tracer's own bytes. */
static void wrong_kernel_starts_out_right(const char *label)
{
    film right = {0}, copy = {0};
    draw_with(kernel_for(isa_best()), label, &right);
    draw_with(wrong_kernel(), label, &copy);
    REQUIRE(right.sums && copy.sums);
    CHECK(memcmp(right.sums, copy.sums, film_pixels(&right) * sizeof *right.sums) == 0);
    film_free(&right);
    film_free(&copy);
}

void run_tests(void)
{
    is_found("4.5", "hermite-twice", 64);
    is_found("4.2", "truncated-floor", 64);
    is_found("4.5", "no-remap", 64);
    is_found("4.8", "abs-per-octave", 64);
    is_found("4.9", "scale-ignored", 64);
    is_found("4.1", "unshuffled", 64);
    is_found("4.4", "shadow-acne", 64);
    is_found("4.3", "integer-aspect", 36);
    wrong_noise_starts_out_right("4.4");
    const char *const scenes[] = {"1", "4.2", "4.6", "4.9", "8"};
    for (int i = 0; i < 5; i++)
        wrong_kernel_starts_out_right(scenes[i]);
}
