#include "harness.h"

#include "simd/isa.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_REPORTS = 20, SEVERAL_SEEDS = 5, EXIT_SKIPPED = 77 };

uint32_t test_seed;
static long checks, failures;

bool record_check(bool held, const char *text, const char *file, int line)
{
    checks++;
    if (!held && failures++ < MOST_REPORTS)
        printf("%s:%d: failed at seed %u: %s\n", file, line, test_seed, text);
    return held;
}

void record_nearness(double actual, double expected, double tolerance, const char *text,
                     const char *file, int line)
{
    if (!record_check(fabs(actual - expected) <= tolerance, text, file, line) &&
        failures <= MOST_REPORTS)
        printf("    it is %.17g, not %.17g within %g\n", actual, expected, tolerance);
}

_Noreturn void stop_tests(void)
{
    exit(EXIT_FAILURE);
}

static uint64_t state = 1;

uint32_t test_bits(void)
{
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(state >> 32);
}

double test_uniform(double low, double high)
{
    return low + (high - low) * test_bits() * 0x1p-32;
}

void for_several_seeds(void (*tests)(void))
{
    uint32_t first = test_seed;
    for (; test_seed < first + SEVERAL_SEEDS; test_seed++)
        tests();
    test_seed = first;
}

FILE *open_reference(const char *name)
{
    const char *folder = getenv("RAYTRACER_REFERENCE");
    if (!folder)
        return NULL;
    char path[4096];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "r");
    REQUIRE(file != NULL);
    return file;
}

/* The argument, if any, is the instruction set that the tests were compiled for. */
int main(int argc, char **argv)
{
    for (int set = 0; argc > 1 && set < ISA_COUNT; set++)
        if (strcmp(argv[1], isa_names[set]) == 0 && !isa_is_available((isa)set))
            return EXIT_SKIPPED;
    const char *seed = getenv("RAYTRACER_TEST_SEED");
    test_seed = seed ? (uint32_t)strtoul(seed, NULL, 10) : 0;
    state += test_seed;
    run_tests();
    printf("%ld checks, %ld failed\n", checks, failures);
    return checks == 0 || failures > 0;
}
