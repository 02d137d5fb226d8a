#include "base/checksum.h"
#include "simd/corners.h"
#include "simd/functions.h"
#include "simd/packing.h"
#include "test_lanes.h"

#include <float.h>

static void rounding_matches_c(void)
{
    const float awkward[] = {0,       -0.0f,      -1,          -0.5f, 1e-40f,
                             -1e-40f, 8388607.5f, -8388607.5f, 3e9f,  -INFINITY};
    for (size_t i = 0; i < sizeof awkward / sizeof *awkward; i++) {
        float floored = real_lane(real_floor(real_of(awkward[i])), 0);
        CHECK(floored == floorf(awkward[i]) && !signbit(floored) == !signbit(awkward[i]));
    }
    CHECK(integer_lane(to_integer(real_of(-1.75f)), 0) == -1);
    CHECK(integer_lane(to_integer(real_of(3e9f)), 0) == INT32_MIN);
    CHECK(integer_lane(to_integer(real_of(NAN)), 0) == INT32_MIN);
    CHECK(real_lane(real_clamp(real_of(NAN), 1, 2), 0) == 1);
}

static void functions_match_libm(void)
{
    for (int i = 0; i < 2000; i++) {
        real x = uniform_lanes(-4000, 4000), turn = uniform_lanes(0, 1);
        circle_point around = point_on_circle(turn);
        EACH_LANE {
            CHECK_NEAR(real_lane(real_sin(x), lane), sin((double)real_lane(x, lane)), 1e-6);
            double a = real_lane(x, lane), b = real_lane(around.x, lane) * 3000.0f;
            CHECK_NEAR(real_lane(real_atan2(x, around.x * 3000), lane), atan2(a, b), 1e-6);
            CHECK_NEAR(real_lane(real_log(1 - turn), lane),
                       log((double)(1 - real_lane(turn, lane))), 1e-6);
            double angle = (real_lane(turn, lane) - 0.5) * 2 * acos(-1);
            CHECK_NEAR(real_lane(around.x, lane), cos(angle), 1e-6);
            CHECK_NEAR(real_lane(around.y, lane), sin(angle), 1e-6);
        }
    }
}

static void cos_and_exp_match_libm(void)
{
    for (int i = 0; i < 20000; i++) {
        real angle = i % 2 ? uniform_lanes(-4000, 4000) : uniform_lanes(-7, 7);
        real far = real_exp(uniform_lanes(0, 88)), x = uniform_lanes(-110, 88.72);
        EACH_LANE {
            CHECK_NEAR(real_lane(real_cos(angle), lane), cos((double)real_lane(angle, lane)), 3e-7);
            CHECK(fabsf(real_lane(real_cos(far), lane)) <= 1);
            double expected = exp((double)real_lane(x, lane));
            CHECK_NEAR(real_lane(real_exp(x), lane), expected, 2e-7 * expected + FLT_TRUE_MIN);
        }
    }
}

/* A small negative power is 1 over the positive one, so it is 0 where that overflows. */
static void check_pow(real base, real exponent)
{
    real found = real_pow(base, exponent);
    EACH_LANE {
        double expected = pow((double)real_lane(base, lane), (double)real_lane(exponent, lane));
        double size = fabs(expected), share = size > 0.01 && size < 100 ? 2e-6 : 3e-5;
        double slack = real_lane(exponent, lane) < 0 ? 1 / (double)FLT_MAX : FLT_TRUE_MIN;
        if (size < 0.9999 * FLT_MAX)
            CHECK_NEAR(real_lane(found, lane), expected, share * size + slack);
        else if (size > 1.0001 * FLT_MAX)
            CHECK(real_lane(found, lane) == copysign(INFINITY, expected));
    }
}

static void pow_matches_libm(void)
{
    for (int i = 0; i < 10000; i++) {
        check_pow(uniform_lanes(0, 4), uniform_lanes(-8, 8));
        check_pow(uniform_lanes(0.999, 1.001), uniform_lanes(-1e5, 1e5));
        check_pow(real_exp(uniform_lanes(-103, 88)), uniform_lanes(-1.5, 1.5));
        check_pow(uniform_lanes(-20, 20), real_floor(uniform_lanes(-40, 40)));
    }
}

/* Unlike ==, tells -0 from 0 and takes NaN to be NaN. */
static bool is_exactly(real found, float expected)
{
    float x = real_lane(found, LANES - 1);
    return isnan(expected) ? isnan(x) : x == expected && !signbit(x) == !signbit(expected);
}

static void cos_and_exp_edges(void)
{
    CHECK(is_exactly(real_cos(real_of(0)), 1));
    CHECK(is_exactly(real_cos(real_of(PI)), -1));
    CHECK(is_exactly(real_cos(real_of(-INFINITY)), NAN));
    CHECK(is_exactly(real_cos(real_of(NAN)), NAN));

    const float exps[][2] = {{0, 1},
                             {-104, 0},
                             {-FLT_MAX, 0},
                             {-INFINITY, 0},
                             {-103, FLT_TRUE_MIN},
                             {88.73f, INFINITY},
                             {FLT_MAX, INFINITY},
                             {INFINITY, INFINITY},
                             {NAN, NAN}};
    for (size_t i = 0; i < sizeof exps / sizeof *exps; i++)
        CHECK(is_exactly(real_exp(real_of(exps[i][0])), exps[i][1]));
}

static void pow_edges_match_c(void)
{
    const float sizes[] = {0,  FLT_TRUE_MIN, 1e-42f,  0.5f, 1,       2,        2.5f, 3,
                           32, 33,           8388609, 3e9f, FLT_MAX, INFINITY, NAN};
    enum { COUNT = 2 * sizeof sizes / sizeof *sizes };
    for (int i = 0; i < COUNT; i++)
        for (int j = 0; j < COUNT; j++) {
            float x = i % 2 ? -sizes[i / 2] : sizes[i / 2];
            float y = j % 2 ? -sizes[j / 2] : sizes[j / 2];
            float expected = powf(x, y);
            if (!isfinite(expected) || expected == 0 || fabsf(expected) == 1 || y == 1)
                CHECK(is_exactly(real_pow(real_of(x), real_of(y)), expected));
            else
                check_pow(real_of(x), real_of(y));
        }
    CHECK(is_exactly(real_pow(real_of(-3), real_of(5)), -243));
    CHECK(is_exactly(real_pow(real_of(10), real_of(-2)), 0.01f));
    CHECK(is_exactly(real_pow(real_of(2), real_of(31)), 0x1p31f));
}

/* Every width and every platform must arrive at this checksum. */
static void functions_give_the_same_bits_everywhere(void)
{
    uint32_t crc = 0;
    for (int i = 0; i < 1 << 16; i += LANES) {
        integer n = lane_numbers() + i;
        real ordinary = to_real(n - 32768) / 300, quarters = to_real((n & 511) - 256) / 4;
        real wild = bits_as_real((bits)n * 0x9e3779b9U); /* of any size, and sometimes NaN */
        real found[] = {real_cos(ordinary), real_exp(ordinary), real_pow(ordinary, quarters),
                        real_cos(wild),     real_exp(wild),     real_pow(wild, ordinary / 64)};
        EACH_LANE
            for (size_t k = 0; k < sizeof found / sizeof *found; k++) {
                float value = real_lane(found[k], lane);
                crc = crc32_add(crc, &value, sizeof value);
            }
    }
    CHECK_NEAR(crc, 0x1930ad6aU, 0);
}

static void tables_give_back_their_entries(void)
{
    static vector_table vectors;
    static byte_table bytes;
    uint8_t entries[TABLE_SIZE];
    for (int i = 0; i < TABLE_SIZE; i++) {
        entries[i] = (uint8_t)test_bits();
        vector_table_set(&vectors, i, test_uniform(-1, 1), i % 3 - 1, i / 256.0);
    }
    byte_table_fill(&bytes, entries);
    for (int trial = 0; trial < 300; trial++) {
        integer cell[3], neighbours[2];
        for (int axis = 0; axis < 3; axis++) /* sometimes the same in every lane */
            cell[axis] = test_bits() % 2 ? random_integers() : integer_of((int32_t)test_bits());
        corner_bytes hash = xor_corners(xor_corners(lookup_corners(&bytes, cell[0], ALONG_X),
                                                    lookup_corners(&bytes, cell[1], ALONG_Y)),
                                        lookup_corners(&bytes, cell[2], ALONG_Z));
        real found[8][3];
        lookup_vectors(&vectors, hash, found);
        lookup_neighbours(&bytes, cell[0], neighbours);
        EACH_LANE {
            int i = integer_lane(cell[0], lane) & 255, j = integer_lane(cell[1], lane) & 255,
                k = integer_lane(cell[2], lane) & 255;
            CHECK(integer_lane(neighbours[0], lane) == entries[i]);
            CHECK(integer_lane(neighbours[1], lane) == entries[(i + 1) & 255]);
            CHECK(real_lane(lookup_value(&vectors, cell[0]), lane) == vectors.rounded[i][0]);
            for (int n = 0; n < 8; n++) {
                int expected = entries[(i + (n >> 2)) & 255] ^ entries[(j + (n >> 1 & 1)) & 255] ^
                               entries[(k + (n & 1)) & 255];
                CHECK(integer_lane(byte_at_corner(hash, n), lane) == expected);
                for (int axis = 0; axis < 3; axis++)
                    CHECK(real_lane(found[n][axis], lane) == vectors.rounded[expected][axis]);
            }
        }
    }
}

static void packing_keeps_order(void)
{
    enum { ITEMS = 200 };
    static struct {
        integer number, negative;
    } packed[ITEMS + 1], item;
    static int expected[ITEMS * LANES];
    int filled = 0;
    for (int i = 0; i < ITEMS; i++) {
        item.number = lane_numbers() + i * LANES;
        item.negative = -item.number;
        mask chosen = random_integers() < 0;
        pack_lanes(packed, filled, &item, sizeof item, chosen);
        EACH_LANE
            if (mask_bits(chosen) >> lane & 1)
                expected[filled++] = i * LANES + lane;
    }
    for (int i = 0; i < filled; i++) {
        CHECK(integer_lane(packed[i / LANES].number, i % LANES) == expected[i]);
        CHECK(integer_lane(packed[i / LANES].negative, i % LANES) == -expected[i]);
    }
}

void run_tests(void)
{
    rounding_matches_c();
    functions_match_libm();
    cos_and_exp_match_libm();
    pow_matches_libm();
    cos_and_exp_edges();
    pow_edges_match_c();
    functions_give_the_same_bits_everywhere();
    tables_give_back_their_entries();
    packing_keeps_order();
}
