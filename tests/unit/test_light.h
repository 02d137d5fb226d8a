/* Small renders whose pixels a test can look at, and skies to light them. */
#ifndef TESTS_TEST_LIGHT_H
#define TESTS_TEST_LIGHT_H

#include "production/lights/sky_map.h"
#include "test_scene.h"

#include <stdlib.h>

typedef struct {
    bool aims, evenly, one_lane;
    float clamp;
} method;

typedef struct {
    double red, green, blue; /* means */
    double spread;           /* the standard deviation of the pixels' red */
    double brightest;        /* the reddest pixel */
    uint64_t digest;
} findings;

static inline findings findings_of(const film *f)
{
    findings found = {0};
    double count = (double)film_pixels(f), unit = f->samples * (double)SUM_UNITS_PER_ONE;
    double squares = 0;
    for (size_t i = 0; i < film_pixels(f); i++) {
        pixel_sum sum = f->sums[i];
        double red = (double)sum.red / unit;
        found.red += red / count;
        found.green += (double)sum.green / unit / count;
        found.blue += (double)sum.blue / unit / count;
        found.brightest = fmax(found.brightest, red);
        found.digest = found.digest * 1000003 + (uint64_t)(sum.red + 3 * sum.green + 7 * sum.blue);
        squares += red * red / count;
    }
    found.spread = sqrt(fmax(squares - found.red * found.red, 0));
    return found;
}

/* By the production integrator. The scene is kept. */
static inline findings render_by(scene *s, method by)
{
    s->render.integrator = INTEGRATOR_PRODUCTION;
    s->render.samples_lights = by.aims;
    s->render.sampler = by.evenly ? SAMPLER_LATTICE : SAMPLER_RANDOM;
    error why;
    stage st = {0};
    film f;
    rect whole = {0, 0, s->camera.image_width, camera_image_height(&s->camera)};
    render_job job = {&st, .seed = test_seed,
                      .kernel = kernel_for(by.one_lane ? ISA_SCALAR : isa_best()), .threads = 1};
    REQUIRE(stage_build(&st, s, job.kernel->lanes, &why) && film_create(&f, whole, &why));
    st.production.clamp = by.clamp;
    REQUIRE(render_film(&job, &f, s->camera.samples_per_pixel, NULL, NULL, &why));
    findings found = findings_of(&f);
    film_free(&f);
    stage_free(&st);
    return found;
}

/* An even grey one, twice as wide as it is high. Paint it, then call finish_sky. */
static inline sky_map *start_sky(scene *s, int height, float level, float rotate_y)
{
    sky_map *sky = sky_map_create("sky", rotate_y, 1);
    size_t count = 6 * (size_t)height * (size_t)height;
    REQUIRE(sky && (sky->image.light = calloc(count, sizeof(float))));
    sky->image.width = 2 * height;
    sky->image.height = height;
    for (size_t i = 0; i < count; i++)
        sky->image.light[i] = level;
    return s->sky = sky;
}

static inline void paint_texel(sky_map *sky, int column, int row, float3 light)
{
    memcpy(sky->image.light + 3 * (size_t)(row * sky->image.width + column), &light, sizeof light);
}

static inline void finish_sky(sky_map *sky)
{
    error why;
    REQUIRE(sky_map_prepare(sky, &why));
}

/* One point of a floor fills the picture, seen from `degrees` off its normal. */
static inline void look_at_floor(scene *s, material_id mat, double degrees)
{
    double angle = degrees * PI / 180;
    look(s, (float3){0, (float)cos(angle), (float)sin(angle)}, (float3){0, 0, 0}, 0.01f);
    s->camera.vup = (float3){1, 0, 0};
    add_quad(s, (float3){-9, 0, -9}, (float3){18, 0, 0}, (float3){0, 0, 18}, mat);
}

static inline material_id polished(scene *s, float albedo, float roughness)
{
    return material_with(s, MATERIAL_POLISHED, solid_color(s, albedo, albedo, albedo), roughness);
}

static inline material_id tinted_glass(scene *s, float index, float3 tint, float depth)
{
    material_id glass =
        material_with(s, MATERIAL_DIELECTRIC, solid_color(s, tint.x, tint.y, tint.z), index);
    s->materials[glass.index].tint_depth = depth;
    return glass;
}

#endif
