/* Each density integrates to 1, and its own samples follow it. */
#include "engine/stage.h"
#include "harness.h"
#include "scene/shorthand.h"
#include "tracer/third_book/pdf.h"

/* Bins of equal area on the sphere of directions, each integrated over FINE x FINE points. */
enum { SIDE = 12, BINS = SIDE * SIDE, FINE = 80, DRAWS = 40000 };

typedef struct {
    const material_pdf *own; /* or NULL, for the world's */
    const world *w;
    hit_record rec;
} density;

static real value_of(const density *d, vec3 direction)
{
    if (d->own)
        return d->own->value(d->rec.normal, direction);
    ray r = spawn_ray(&d->rec, direction);
    return d->w->pdf == PDF_MIXTURE ? mixture_pdf_value(d->w, &d->rec, direction)
                                    : hittable_pdf_value(d->w, &r);
}

static vec3 sample_of(const density *d, const sampler *random)
{
    if (d->own)
        return d->own->generate(d->rec.normal, random);
    mask skip_pdf;
    vec3 from_material = material_pdf_generate(&d->rec, random, &skip_pdf);
    return sample_pdf(d->w, &d->rec, from_material, random).direction;
}

static int bin_of(vec3 direction)
{
    double turn = atan2((double)direction.y, (double)direction.x) / (2 * PI) + 0.5;
    return (int)fmin((direction.z + 1) / 2 * (float)SIDE, SIDE - 1) * SIDE +
           (int)fmin(turn * (double)SIDE, SIDE - 1);
}

static double integrate(const density *d, double shares[BINS])
{
    const int steps = SIDE * FINE;
    double total = 0;
    for (int row = 0; row < steps; row++) {
        for (int column = 0; column < steps; column++) {
            double z = 2 * (row + 0.5) / steps - 1, angle = 2 * PI * (column + 0.5) / steps;
            double radius = sqrt(1 - z * z);
            vec3 direction = {(float)(radius * cos(angle)), (float)(radius * sin(angle)), (float)z};
            double share = value_of(d, direction) * 4 * PI / ((double)steps * steps);
            shares[bin_of(direction)] += share;
            total += share;
        }
    }
    return total;
}

static void check_density(const density *d)
{
    double shares[BINS] = {0}, counts[BINS] = {0}, chi_square = 0;
    CHECK_NEAR(integrate(d, shares), 1, 0.003);
    for (uint32_t i = 0; i < DRAWS; i++) {
        sampler random = sampler_at(path_key_for(test_seed, i, 0), 0, NULL);
        vec3 direction = sample_of(d, &random);
        CHECK_NEAR(length_squared(direction), 1, 1e-5);
        counts[bin_of(direction)]++;
    }
    int freedom = -1;
    for (int i = 0; i < BINS; i++) {
        double expected = shares[i] * (double)DRAWS;
        if (expected < 5) { /* too few for the formula */
            CHECK(counts[i] <= 4 * expected + 4);
            continue;
        }
        chi_square += (counts[i] - expected) * (counts[i] - expected) / expected;
        freedom++;
    }
    CHECK(freedom > 4 && chi_square < freedom + 5 * sqrt(2.0 * freedom));
}

static void check_targets(const object_description *targets, int count, const hit_record *rec)
{
    for (pdf_kind pdf = PDF_HITTABLE; pdf <= PDF_MIXTURE; pdf++) {
        scene s;
        stage st;
        scene_start(&s, generator_of(RAND_MSVC));
        white_light(&s, 1);
        for (int i = 0; i < count; i++)
            add_object(&s, aimed_at(targets[i]));
        s.camera.pdf = pdf;
        REQUIRE(stage_build(&st, &s, 1, &(error){{0}}));
        check_density(&(density){NULL, &st.world, *rec});
        stage_free(&st);
        scene_free(&s);
    }
}

void run_tests(void)
{
    const hit_record rec = {.normal = {0.48f, 0.8f, -0.36f}, .object = 99};
    check_density(&(density){&cosine_pdf, .rec = rec});
    check_density(&(density){&sphere_pdf, .rec = rec});
    check_density(&(density){&hemisphere_pdf, .rec = rec});

    const material_id light = {0};
    disk_settings flat = {{{-0.5f, 1, -0.7f}, {1.8f, 0.3f, 0}, {0.4f, 0, 1.5f}}, 0.4f};
    const object_description targets[] = {sphere_at((float3){0.5f, 2, 0.3f}, 1.3f, light),
                                          shape_with(SHAPE_QUAD, &flat, sizeof flat, light),
                                          shape_with(SHAPE_TRIANGLE, &flat, sizeof flat, light),
                                          shape_with(SHAPE_DISK, &flat, sizeof flat, light)};
    for (int i = 0; i < 4; i++)
        check_targets(&targets[i], 1, &rec);
    check_targets(targets, 4, &rec);
}
