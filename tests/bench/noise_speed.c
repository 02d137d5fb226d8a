/* Times the noise library beside stb_perlin and, optionally, a peer in a shared library:
 *
 *     noise_speed SIMD [PEER.so]
 *
 * The peer exports `peer_noise`, of the type below. With `side` above 0 it fills a grid of that
 * many points an axis, 0.037 apart; otherwise it reads `coordinates`. */
#include "platform/system.h"
#include "raytracer/noise.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#define STB_PERLIN_IMPLEMENTATION
#include <stb_perlin.h>

typedef void peer_function(const char *simd, int is_simplex, int dimensions, int octaves, int side,
                           int count, const float *const *coordinates, float *values);

enum { POINTS = 1 << 18, PAIRS = 31 };

static _Alignas(64) float x[POINTS], y[POINTS], z[POINTS], values[POINTS];
static const float *const coordinates[] = {x, y, z};

static void stb_noise(const char *simd, int is_simplex, int dimensions, int octaves, int side,
                      int count, const float *const *p, float *out)
{
    (void)simd, (void)is_simplex, (void)dimensions, (void)octaves;
    for (int i = 0; i < count && !side; i++)
        out[i] = stb_perlin_noise3(p[0][i], p[1][i], p[2][i], 0, 0, 0);
    for (int k = 0; k < side; k++)
        for (int j = 0; j < side; j++)
            for (int i = 0; i < side; i++)
                *out++ = stb_perlin_noise3((float)i * 0.037f, (float)j * 0.037f, (float)k * 0.037f,
                                           0, 0, 0);
}

static int by_size(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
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
    double ratios[PAIRS], rates[PAIRS];
    for (int i = 0; i < PAIRS; i++) {
        double start = seconds_now();
        if (on_grid)
            noise_grid(field, (double[3]){0}, (double[]){0.037, 0.037, 0.037},
                       (size_t[]){side, side, side}, values);
        else
            noise_array(field, POINTS, coordinates, values);
        double middle = seconds_now();
        peer(s.simd, s.kind == NOISE_SIMPLEX, s.dimensions, s.octaves, (int)side, POINTS,
             coordinates, values);
        ratios[i] = (seconds_now() - middle) / (middle - start);
        rates[i] = (double)POINTS / (middle - start) / 1e6;
    }
    qsort(ratios, PAIRS, sizeof *ratios, by_size);
    qsort(rates, PAIRS, sizeof *rates, by_size);
    printf("%-8s %dD, %d octave(s), %-9s %6.0f million points a second, %5.2fx %s\n",
           s.kind == NOISE_SIMPLEX ? "simplex" : "improved", s.dimensions, s.octaves,
           on_grid ? "grid" : "scattered", rates[PAIRS / 2], ratios[PAIRS / 2], name);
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
    for (int n = 0; n < 16; n++) {
        s.kind = n & 8 ? NOISE_SIMPLEX : NOISE_IMPROVED;
        s.dimensions = n & 4 ? 2 : 3;
        s.octaves = n & 2 ? 5 : 1;
        compare("the peer", peer, s, n & 1);
    }
    return 0;
}
