/* The table of mistakes, and the kernel that draws them. */
#include "check/reading.h"
#include "harness.h"
#include "render/render.h"

#include <stdlib.h>

enum { WIDTH = 48, HEIGHT = 27, SAMPLES = 8 };

static void draw_with(const kernel *k, const scene *s, film *f)
{
    stage st;
    error why;
    render_job job = {&st, 0, k, .threads = 1};
    REQUIRE(stage_build(&st, s, k->lanes, &why) &&
            film_create(f, (rect){0, 0, WIDTH, HEIGHT}, &why) &&
            render_film(&job, f, SAMPLES, NULL, NULL, &why));
    stage_free(&st);
}

/* Random bytes stand in for the earth, so no file need be found. */
static void make_up_map(examination *exam)
{
    enum { SIDE = 8, SIZE = 3 * SIDE * SIDE };
    uint8_t *bytes = malloc(SIZE);
    REQUIRE(bytes != NULL);
    for (int i = 0; i < SIZE; i++)
        bytes[i] = (uint8_t)test_bits();
    image_texture_fill(&exam->earth_map, SIDE, SIDE, bytes);
}

static void wrong_kernel_starts_out_right(examination *exam, const catalog_entry *entry)
{
    scene s;
    film right = {0}, copy = {0};
    build_reading(exam, &(reading){entry, .source = generator_of(RAND_MSVC)}, &s);
    s.camera.image_width = WIDTH;
    s.camera.aspect_ratio = (double)WIDTH / ((double)HEIGHT + 0.5);
    draw_with(kernel_for(isa_best()), &s, &right);
    draw_with(wrong_kernel(), &s, &copy);
    if (!CHECK(right.sums && copy.sums &&
               memcmp(right.sums, copy.sums, film_pixels(&right) * sizeof *right.sums) == 0))
        printf("in scene %s of book %d\n", entry->number, entry->book);
    film_free(&right);
    film_free(&copy);
    scene_free(&s);
}

static bool can_show(int kind, const catalog_entry *entry)
{
    return find_traits(entry, generator_of(RAND_MSVC)).has[known_mistakes[kind].can_show];
}

/* Both renders use the same random numbers, so noise is no difference. */
static bool changes_render(examination *exam, int kind, const catalog_entry *entry)
{
    reading r = {entry, .source = generator_of(RAND_MSVC)};
    image right = render_reading(exam, &r, 1, SAMPLES, 0);
    r.mistakes.has[kind] = true;
    image wrong = render_reading(exam, &r, 1, SAMPLES, 0);
    REQUIRE(!exam->failed);
    float largest = 0;
    for (size_t i = 0; i < image_values(&right); i++)
        largest = fmaxf(largest, fabsf(right.linear[i] - wrong.linear[i]));
    image_free(&right);
    image_free(&wrong);
    return largest > 1e-3f;
}

static bool changes_writing(const mistake *m, bool has_gamma)
{
    value_place place = {0, 0, 0, WIDTH, HEIGHT};
    if (m->move)
        m->move(&place);
    float usual = has_gamma ? 0.25f : 0.5f;
    return place.x + place.y + place.channel > 0 || (m->decode && m->decode(0.5f) != usual);
}

static void shows_in_its_scene(examination *exam, int kind)
{
    const mistake *m = &known_mistakes[kind];
    REQUIRE(m->id && *m->where && *m->symptom && *m->advice);
    const catalog_entry *entry = catalog_find(m->book, m->shown_by, &exam->why);
    REQUIRE(entry != NULL);
    bool shows_in_file = kind == MISTAKE_NO_CLAMP || kind == MISTAKE_INTEGER_ASPECT;
    if (!CHECK(can_show(kind, entry) &&
               (shows_in_file || changes_writing(m, can_show(MISTAKE_NO_GAMMA, entry)) ||
                changes_render(exam, kind, entry))))
        printf("%s, row %d\n", m->id, kind);
}

/* A change of scene relies on its row's can_show for what the scene has. */
static void changes_leave_a_valid_scene(examination *exam, const catalog_entry *entry)
{
    for (int kind = 0; kind < MISTAKE_COUNT; kind++) {
        if (!(known_mistakes[kind].alter || known_mistakes[kind].max_depth) ||
            !can_show(kind, entry))
            continue;
        scene s;
        reading r = {entry, .source = generator_of(RAND_MSVC)};
        r.mistakes.has[kind] = true;
        build_reading(exam, &r, &s);
        if (!CHECK(scene_validate(&s, &exam->why)))
            printf("%s in scene %s: %s\n", known_mistakes[kind].id, entry->number,
                   exam->why.message);
        scene_free(&s);
    }
}

void run_tests(void)
{
    image size = {.width = WIDTH, .height = HEIGHT};
    examination exam = {&size, .threads = 1};
    make_up_map(&exam);
    for (int kind = 0; kind < MISTAKE_COUNT; kind++)
        shows_in_its_scene(&exam, kind);
    for (int book = 1; book <= BOOK_COUNT; book++) {
        for (int i = 0; i < catalog_of(book)->scene_count; i++) {
            const catalog_entry *entry = &catalog_of(book)->scenes[i];
            if (entry->unlisted)
                continue;
            wrong_kernel_starts_out_right(&exam, entry);
            changes_leave_a_valid_scene(&exam, entry);
        }
    }
    examination_free(&exam);
}
