#include "base/generators.h"
#include "harness.h"

/* The draw with this number, counted from 1. */
static double draw(rand_kind kind, int number)
{
    book_random random;
    book_random_start(&random, generator_of(kind));
    while (--number > 0)
        random_double(&random);
    return random_double(&random);
}

void run_tests(void)
{
    const double first_two[][2] = {{0.00125122, 0.56356812},
                                   {0.84018772, 0.39438293},
                                   {0.00000783, 0.13153779},
                                   {0.13547700, 0.83500859}};
    for (int kind = 0; kind < RAND_KIND_COUNT; kind++)
        for (int i = 0; i < 2; i++)
            CHECK_NEAR(draw((rand_kind)kind, i + 1), first_two[kind][i], 1e-8);

    /* The C++ standard gives the 10,000th output of both. */
    CHECK(draw(RAND_MACOS, 10000) * 0x1p31 == 1043618065);
    CHECK((uint32_t)(draw(RAND_MT19937, 5000) * 0x1p32) == 4123659995U);

    book_random random;
    book_random_start(&random, (generator){RAND_MSVC, .right_to_left = true});
    CHECK(random_vector(&random, 0, 1).z == draw(RAND_MSVC, 1));
    book_random_start(&random, (generator){RAND_MSVC, .right_to_left = false});
    CHECK(random_vector(&random, 0, 1).x == draw(RAND_MSVC, 1));
}
