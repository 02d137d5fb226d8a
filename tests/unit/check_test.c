/* The wrong formulas, found again in renders that have them. */
#include "check/search/search.h"
#include "harness.h"
#include "render/render.h"

static reading reading_of(int book, const char *scene, int kind)
{
    reading r = {catalog_find(book, scene, &(error){{0}}), .source = generator_of(RAND_MACOS)};
    return kind < MISTAKE_COUNT ? toggled(r, kind) : r;
}

static void is_found(int book, const char *scene, int kind, int width)
{
    image size = {.width = width, .height = kind == MISTAKE_INTEGER_ASPECT ? width : 36};
    examination exam = {&size, .threads = 2};
    reading truth = reading_of(book, scene, kind);
    image picture = render_reading(&exam, &truth, 1, 50, 9);
    diagnosis d = {0};
    exam.picture = &picture;
    REQUIRE(diagnose(&exam, book == NEXT_WEEK ? NULL : truth.scene, &d));
    CHECK(d.verdict == VERDICT_WRONG && d.best.scene == truth.scene);
    CHECK(count_mistakes(&d.best) == 1 && d.best.mistakes.has[kind]);
    image_free(&picture);
}

/* A wrong formula that a step does not use leaves its picture alone. */
static void wrong_noise_starts_out_right(const char *scene)
{
    image size = {.width = 32, .height = 18};
    examination exam = {&size, .threads = 1};
    reading plain = reading_of(NEXT_WEEK, scene, MISTAKE_COUNT);
    reading wrong = toggled(plain, MISTAKE_ABS_PER_OCTAVE);
    image right = render_reading(&exam, &plain, 1, 4, 0);
    image copy = render_reading(&exam, &wrong, 1, 4, 0);
    REQUIRE(!exam.failed);
    for (size_t i = 0; i < image_values(&right); i++)
        CHECK(right.linear[i] == copy.linear[i]);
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
    mistakes_made = (mistake_set){{false}};
    draw_with(kernel_for(isa_best()), label, &right);
    draw_with(wrong_kernel(), label, &copy);
    REQUIRE(right.sums && copy.sums);
    CHECK(memcmp(right.sums, copy.sums, film_pixels(&right) * sizeof *right.sums) == 0);
    film_free(&right);
    film_free(&copy);
}

void run_tests(void)
{
    is_found(NEXT_WEEK, "4.5", MISTAKE_HERMITE_TWICE, 64);
    is_found(NEXT_WEEK, "4.2", MISTAKE_TRUNCATED_FLOOR, 64);
    is_found(NEXT_WEEK, "4.5", MISTAKE_NO_REMAP, 64);
    is_found(NEXT_WEEK, "4.8", MISTAKE_ABS_PER_OCTAVE, 64);
    is_found(NEXT_WEEK, "4.9", MISTAKE_SCALE_IGNORED, 64);
    is_found(NEXT_WEEK, "4.1", MISTAKE_UNSHUFFLED, 64);
    is_found(NEXT_WEEK, "4.4", MISTAKE_SHADOW_ACNE, 64);
    is_found(NEXT_WEEK, "4.3", MISTAKE_INTEGER_ASPECT, 400);
    is_found(ONE_WEEKEND, "16", MISTAKE_RATIO_INVERTED, 64);
    is_found(ONE_WEEKEND, "13", MISTAKE_SHALLOW_DEPTH, 64);
    wrong_noise_starts_out_right("4.4");
    const char *const scenes[] = {"1", "4.2", "4.6", "4.9", "8"};
    for (int i = 0; i < 5; i++)
        wrong_kernel_starts_out_right(scenes[i]);
}
