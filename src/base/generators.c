#include "base/generators.h"

#include "base/words.h"

#include <stdio.h>
#include <string.h>

enum { GLIBC_WORDS = 31, GLIBC_LAG = 3, MT_WORDS = 624, MT_MIDDLE = 397 };

generator generator_of(rand_kind kind)
{
    return (generator){kind, .right_to_left = kind != RAND_MACOS};
}

bool generator_parse(const char *text, generator *result, error *why)
{
    static const char *const kinds[] = {"msvc", "glibc", "macos", "mt19937"};
    static const char *const orders[] = {"ltr", "rtl"};
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(text, ":"), text);
    int kind = find_name("generator", name, kinds, RAND_KIND_COUNT, why);
    if (kind < 0)
        return false;
    const char *colon = strchr(text, ':');
    int order = colon ? find_name("draw order", colon + 1, orders, 2, why)
                      : generator_of((rand_kind)kind).right_to_left;
    *result = (generator){(rand_kind)kind, order == 1};
    return order >= 0;
}

const char *generator_name(generator source)
{
    static const char *const names[][2] = {{"msvc:ltr", "msvc:rtl"},
                                           {"glibc:ltr", "glibc:rtl"},
                                           {"macos:ltr", "macos:rtl"},
                                           {"mt19937:ltr", "mt19937:rtl"}};
    return names[source.kind][source.right_to_left];
}

/* Park and Miller's minimal standard generator. */
static uint32_t minimal_standard(uint32_t state)
{
    return (uint32_t)(UINT64_C(16807) * state % 2147483647);
}

/* Each word is the sum of those 3 and 31 before it. */
static uint32_t glibc_next(book_random *random)
{
    int lagging = random->position;
    random->position = (lagging + 1) % GLIBC_WORDS;
    uint32_t *oldest = &random->state[(lagging + GLIBC_LAG) % GLIBC_WORDS];
    *oldest += random->state[lagging];
    return *oldest >> 1;
}

/* Matsumoto and Nishimura's Mersenne Twister, a word at a time. */
static uint32_t mt19937_next(book_random *random)
{
    uint32_t *state = random->state;
    int i = random->position;
    random->position = (i + 1) % MT_WORDS;
    uint32_t joined = (state[i] & 0x80000000U) | (state[random->position] & 0x7fffffffU);
    state[i] = state[(i + MT_MIDDLE) % MT_WORDS] ^ joined >> 1 ^ (joined & 1 ? 0x9908b0dfU : 0);
    uint32_t word = state[i] ^ state[i] >> 11;
    word ^= word << 7 & 0x9d2c5680U;
    word ^= word << 15 & 0xefc60000U;
    return word ^ word >> 18;
}

void book_random_start(book_random *random, generator source)
{
    *random = (book_random){.source = source, .state = {1}};
    uint32_t *state = random->state;
    if (source.kind == RAND_GLIBC) {
        for (int i = 1; i < GLIBC_WORDS; i++)
            state[i] = minimal_standard(state[i - 1]);
        for (int i = 0; i < 10 * GLIBC_WORDS; i++)
            glibc_next(random);
    } else if (source.kind == RAND_MT19937) {
        state[0] = 5489;
        for (uint32_t i = 1; i < MT_WORDS; i++)
            state[i] = 1812433253U * (state[i - 1] ^ state[i - 1] >> 30) + i;
    }
}

double random_double(book_random *random)
{
    uint32_t *state = random->state;
    random->draws++;
    switch (random->source.kind) {
    case RAND_MSVC:
        *state = 214013U * *state + 2531011U;
        return (*state >> 16 & 0x7fff) * 0x1p-15;
    case RAND_GLIBC:
        return glibc_next(random) * 0x1p-31;
    case RAND_MACOS:
        *state = minimal_standard(*state);
        return *state * 0x1p-31;
    default: {
        double low = mt19937_next(random);
        double value = (low + mt19937_next(random) * 0x1p32) * 0x1p-64;
        return value < 1 ? value : 1 - 0x1p-53;
    }
    }
}

double random_between(book_random *random, double min, double max)
{
    return min + (max - min) * random_double(random);
}

int random_int(book_random *random, int min, int max)
{
    return min + (int)(random_double(random) * (max - min + 1));
}

double3 random_vector(book_random *random, double min, double max)
{
    double first = random_between(random, min, max);
    double second = random_between(random, min, max);
    double third = random_between(random, min, max);
    return random->source.right_to_left ? (double3){third, second, first}
                                        : (double3){first, second, third};
}

void book_random_seek(book_random *random, int draws)
{
    if (draws < (int64_t)random->draws)
        book_random_start(random, random->source);
    while (draws > (int64_t)random->draws)
        random_double(random);
}
