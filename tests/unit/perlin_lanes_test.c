/* Also compiled with `real` as a double. */
#include "base/generators.h"
#include "base/words.h"
#include "test_lanes.h"
#include "tracer/perlin.h"

static const double TOLERANCE = sizeof(scalar) == sizeof(double) ? 1e-8 : 5e-5;
static perlin values, vectors;

static void generate(const char *name)
{
    generator source;
    book_random random;
    error why;
    REQUIRE(generator_parse(name, &source, &why));
    book_random_start(&random, source);
    perlin_generate(&values, LATTICE_VALUES, &random);
    book_random_start(&random, source);
    perlin_generate(&vectors, LATTICE_VECTORS, &random);
}

/* A point, then the five functions there. */
static void check_row(const char *source, const double row[8])
{
    generate(source);
    point3 p = {real_of((scalar)row[0]), real_of((scalar)row[1]), real_of((scalar)row[2])};
    real found[] = {perlin_blocks(&values, p), perlin_trilinear(&values, p),
                    perlin_hermite(&values, p), perlin_noise(&vectors, p),
                    perlin_turb(&vectors, p, 7)};
    for (int i = 0; i < 5; i++)
        CHECK_NEAR(real_lane(found[i], LANES - 1), row[3 + i], TOLERANCE);
}

static void agrees_with_the_book(void)
{
    check_row("msvc", (double[]){0.3, 0.6, 0.9, 0.539337158, 0.474167236, 0.484093675, -0.218118534,
                                 0.280044073});
    check_row("glibc", (double[]){-0.1, -1.7, 2.45, 0.686669908, 0.233481405, 0.190402659,
                                  0.161488881, 0.208159995});
    FILE *table = open_reference("noise/chapter.csv");
    if (!table)
        return;
    char source[32], numbers[256];
    REQUIRE(fgets(numbers, sizeof numbers, table) != NULL);
    while (fscanf(table, " %31[^,],%255s", source, numbers) == 2) {
        double row[8];
        REQUIRE(parse_numbers(numbers, ',', row, 8) == 8);
        check_row(source, row);
    }
    fclose(table);
}

typedef real noise_function(const perlin *noise, point3 p);

static void is_continuous_and_periodic(noise_function *function, const perlin *noise)
{
    for (int trial = 0; trial < 600; trial++) {
        /* Multiples of 1/64 stay exact when 256 is added. */
        point3 p = vec3_scale(vec3_floor(uniform_points(192)), real_of(1.0f / 64));
        const float3 axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        vec3 axis = vec3_of(axes[trial % 3]);
        point3 wall = vec3_along(p, axis, (scalar)(trial % 5 - 2) - dot(p, axis));
        real before = function(noise, vec3_along(wall, axis, real_of(-1e-4f)));
        real after = function(noise, vec3_along(wall, axis, real_of(1e-4f)));
        CHECK(all(real_abs(after - before) < 5e-4f));
        CHECK(all(function(noise, p) == function(noise, vec3_along(p, axis, real_of(256)))));
        CHECK(all(function(noise, p) == function(noise, vec3_along(p, axis, real_of(-256)))));
    }
}

void run_tests(void)
{
    agrees_with_the_book();
    generate("msvc");
    is_continuous_and_periodic(perlin_trilinear, &values);
    is_continuous_and_periodic(perlin_hermite, &values);
    is_continuous_and_periodic(perlin_noise, &vectors);
    for (int trial = 0; trial < 500; trial++) {
        CHECK(all(perlin_noise(&vectors, vec3_floor(uniform_points(1000))) == 0));
        CHECK(all(real_abs(perlin_noise(&vectors, uniform_points(1000))) < 1));
    }
}
