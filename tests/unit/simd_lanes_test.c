#include "simd/functions.h"
#include "simd/lookup.h"
#include "simd/packing.h"
#include "test_lanes.h"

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
        integer index[8], neighbours[2];
        real found[8][3];
        for (int n = 0; n < 8; n++)
            index[n] = random_integers();
        lookup_vectors(&vectors, index, found);
        lookup_neighbours(&bytes, index[0], neighbours);
        EACH_LANE {
            int first = integer_lane(index[0], lane) & 255;
            CHECK(integer_lane(neighbours[0], lane) == entries[first]);
            CHECK(integer_lane(neighbours[1], lane) == entries[(first + 1) & 255]);
            for (int n = 0; n < 24; n++)
                CHECK(real_lane(found[n / 3][n % 3], lane) ==
                      vectors.rounded[integer_lane(index[n / 3], lane) & 255][n % 3]);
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
    tables_give_back_their_entries();
    packing_keeps_order();
}
