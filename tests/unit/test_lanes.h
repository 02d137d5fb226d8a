/* Test inputs that differ in every lane. */
#ifndef TESTS_TEST_LANES_H
#define TESTS_TEST_LANES_H

#include "harness.h"
#include "tracer/vec3.h"

#define EACH_LANE for (int lane = 0; lane < LANES; lane++)

static inline real uniform_lanes(double low, double high)
{
    scalar values[LANES];
    EACH_LANE
        values[lane] = (scalar)test_uniform(low, high);
    return real_load(values);
}

static inline integer random_integers(void)
{
    uint32_t values[LANES];
    EACH_LANE
        values[lane] = test_bits();
    return integer_load(values);
}

static inline vec3 uniform_points(double reach)
{
    real x = uniform_lanes(-reach, reach), y = uniform_lanes(-reach, reach);
    return (vec3){x, y, uniform_lanes(-reach, reach)};
}

#endif
