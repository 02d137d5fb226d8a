/* noise_lanes gives cellular noise and its gradient, whatever shares a point's packet. */
#include "noise/lanes.h"
#include "test_lanes.h"

#if LANES > 1
float noise_lanes_scalar(const noise_field *field, const float *point, float *gradient);
#endif

static void lanes_agree(noise_settings s)
{
    noise_field *field;
    REQUIRE(noise_create(&s, &field) == NOISE_OK);
    int unlike_doubles = 0;
    for (int i = 0; i < 4096 / LANES; i++) {
        real p[4], slope[4];
        for (int axis = 0; axis < 4; axis++)
            p[axis] = uniform_lanes(-8, 8);
        real value = ISA_NAME(noise_lanes)(field, p, slope);
        CHECK(all(value == ISA_NAME(noise_lanes)(field, p, NULL)));
        EACH_LANE {
            float alone[4], alone_slope[4];
            double exact[4], exact_slope[4], exact_value, miss = 0;
            for (int axis = 0; axis < 4; axis++)
                exact[axis] = alone[axis] = real_lane(p[axis], lane);
            CHECK(noise_lanes_scalar(field, alone, alone_slope) == real_lane(value, lane));
            REQUIRE(noise_gradient_at(field, exact, &exact_value, exact_slope) == NOISE_OK);
            CHECK_NEAR(real_lane(value, lane), exact_value, 2e-5);
            for (int axis = 0; axis < s.dimensions; axis++) {
                CHECK(alone_slope[axis] == real_lane(slope[axis], lane));
                miss += fabs(alone_slope[axis] - exact_slope[axis]);
            }
            unlike_doubles += miss > 0.01;
        }
    }
    CHECK(unlike_doubles <= 2); /* rounding can put a point on the other side of a crease */
    noise_destroy(field);
}

void run_tests(void)
{
    for (int kind = NOISE_CELLULAR; kind <= NOISE_CELLULAR_DIFFERENCE; kind++) {
        for (int dimensions = 1; dimensions <= 4; dimensions++) {
            noise_settings s = noise_defaults((noise_kind)kind, dimensions);
            lanes_agree(s);
            s.octaves = 2;
            s.warp = 0.2;
            s.repeat[0] = 5;
            lanes_agree(s);
        }
    }
}
