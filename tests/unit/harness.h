/* A test program defines run_tests. A failed check is reported, and the program goes on. */
#ifndef TESTS_HARNESS_H
#define TESTS_HARNESS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

void run_tests(void);

#define CHECK(condition) record_check(condition, #condition, __FILE__, __LINE__)
#define CHECK_NEAR(actual, expected, tolerance) \
    record_nearness(actual, expected, tolerance, #actual, __FILE__, __LINE__)

/* For set-up that the rest of the program depends on. */
#define REQUIRE(condition)                                                  \
    ((condition) ? (void)record_check(true, #condition, __FILE__, __LINE__) \
                 : (record_check(false, #condition, __FILE__, __LINE__), stop_tests()))

bool record_check(bool held, const char *text, const char *file, int line);
void record_nearness(double actual, double expected, double tolerance, const char *text,
                     const char *file, int line);
_Noreturn void stop_tests(void);

/* For whatever a test draws at random: 0, or the value of RAYTRACER_TEST_SEED. */
extern uint32_t test_seed;
void for_several_seeds(void (*tests)(void));

/* From the first test_seed. */
uint32_t test_bits(void);
double test_uniform(double low, double high);

/* A file of the folder that RAYTRACER_REFERENCE names, or NULL if that is not set. */
FILE *open_reference(const char *name);

#endif
