/* noise_where gives the wanted lanes the same bits as noise_lanes, however few they are. */
#include "noise/lanes.h"
#include "test_lanes.h"

static void wanted_lanes_agree(noise_settings s)
{
    noise_field *field;
    REQUIRE(noise_create(&s, &field) == NOISE_OK);
    for (int i = 0; i <= 32; i++) {
        real p[4];
        for (int axis = 0; axis < 4; axis++)
            p[axis] = i % 8 == 7 ? real_floor(uniform_lanes(-8, 8)) : uniform_lanes(-8, 8);
        mask wanted = uniform_lanes(0, 32) < (float)i;
        real some = ISA_NAME(noise_where)(field, p, wanted);
        real every = ISA_NAME(noise_lanes)(field, p, NULL);
        CHECK(!any(wanted & (some != every)));
        CHECK(!any(wanted & (real_copysign(real_of(1), some) != real_copysign(real_of(1), every))));
    }
    noise_destroy(field);
}

void run_tests(void)
{
    for (int kind = 0; kind < NOISE_KIND_COUNT; kind++) {
        for (int octaves = 1; octaves <= NOISE_MAX_OCTAVES; octaves++) {
            noise_settings s = noise_defaults((noise_kind)kind, 3 + octaves % 2);
            s.octaves = octaves;
            s.lacunarity = octaves % 3 ? 1.3 : 2;
            for (int sum = NOISE_FBM; sum <= NOISE_RIDGED; sum++) {
                s.sum = (noise_sum)sum;
                wanted_lanes_agree(s);
            }
        }
    }
}
