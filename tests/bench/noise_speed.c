/* Times the noise library beside stb_perlin and, optionally, a peer in a shared library:
 *
 *     noise_speed SIMD [PEER.so [START_OF_A_KIND'S_NAME]]
 *
 * The peer exports `peer_noise`, of the type below. With `side` above 0 it fills a grid of that
 * many points an axis, 0.037 apart; otherwise it reads `coordinates`.
 *
 * The two take turns, and each one's least processor time counts. */
#include "base/memory.h"
#include "formula/formula.h"
#include "noise/field.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define STB_PERLIN_IMPLEMENTATION
#include <stb_perlin.h>

typedef void peer_function(const char *simd, noise_kind kind, int dimensions, int octaves, int side,
                           int count, const float *const *coordinates, float *values);

enum { POINTS = 1 << 18, PAIRS = 31 };

static _Alignas(64) float x[POINTS], y[POINTS], z[POINTS], values[POINTS];
static const float *const coordinates[] = {x, y, z};

static void stb_noise(const char *simd, noise_kind kind, int dimensions, int octaves, int side,
                      int count, const float *const *p, float *out)
{
    (void)simd, (void)kind, (void)dimensions, (void)octaves;
    for (int i = 0; i < count && !side; i++)
        out[i] = stb_perlin_noise3(p[0][i], p[1][i], p[2][i], 0, 0, 0);
    for (int k = 0; k < side; k++)
        for (int j = 0; j < side; j++)
            for (int i = 0; i < side; i++)
                *out++ = stb_perlin_noise3((float)i * 0.037f, (float)j * 0.037f, (float)k * 0.037f,
                                           0, 0, 0);
}

static void compare(const char *name, peer_function *peer, noise_settings s, bool on_grid)
{
    noise_field *field;
    noise_status status = noise_create(&s, &field);
    if (status != NOISE_OK) {
        fprintf(stderr, "%s\n", noise_status_text(status));
        exit(2);
    }
    size_t side = !on_grid ? 0 : s.dimensions == 2 ? 512 : 64;
    double ours = INFINITY, theirs = INFINITY;
    for (int i = 0; i < PAIRS; i++) {
        clock_t start = clock();
        if (on_grid)
            noise_grid(field, (double[3]){0}, (double[]){0.037, 0.037, 0.037},
                       (size_t[]){side, side, side}, values);
        else
            noise_array(field, POINTS, coordinates, values);
        clock_t middle = clock();
        peer(s.simd, s.kind, s.dimensions, s.octaves, (int)side, POINTS, coordinates, values);
        theirs = fmin(theirs, (double)(clock() - middle) / CLOCKS_PER_SEC);
        ours = fmin(ours, (double)(middle - start) / CLOCKS_PER_SEC);
    }
    printf("%-19s %dD, %d octave(s), %-9s %6.0f million points a second, %5.2fx %s\n",
           noise_kind_names[s.kind], s.dimensions, s.octaves, on_grid ? "grid" : "scattered",
           (double)POINTS / ours / 1e6, theirs / ours, name);
    noise_destroy(field);
}

int main(int argc, char **argv)
{
    uint32_t state = 1;
    for (int i = 0; i < 3 * POINTS; i++) {
        state = state * 1664525U + 1013904223U;
        (i % 3 == 0 ? x : i % 3 == 1 ? y : z)[i / 3] = (float)(state >> 8) * 0x1p-16f - 128;
    }
    noise_settings s = noise_defaults(NOISE_IMPROVED, 3);
    s.simd = argc > 1 ? argv[1] : NULL;
    compare("stb_perlin", stb_noise, s, false);
    compare("stb_perlin", stb_noise, s, true);
    if (argc < 3)
        return 0;

    void *library = dlopen(argv[2], RTLD_NOW),
         *symbol = library ? dlsym(library, "peer_noise") : NULL;
    if (!symbol) {
        fprintf(stderr, "%s\n", dlerror());
        return 2;
    }
    peer_function *peer;
    memcpy(&peer, &symbol, sizeof peer);
    const noise_kind kinds[] = {NOISE_IMPROVED, NOISE_SIMPLEX, NOISE_CELLULAR,
                                NOISE_CELLULAR_SECOND, NOISE_CELLULAR_DIFFERENCE};
    for (int n = 0; n < 8 * COUNT_OF(kinds); n++) {
        s.kind = kinds[n / 8];
        if (argc > 3 && strncmp(noise_kind_names[s.kind], argv[3], strlen(argv[3])) != 0)
            continue;
        s.dimensions = n & 4 ? 2 : 3;
        s.octaves = n & 2 ? 5 : 1;
        compare("the peer", peer, s, n & 1);
    }
    return 0;
}
