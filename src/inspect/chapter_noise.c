#define REAL_IS_DOUBLE
#include "inspect/chapter_noise.h"

#include "base/memory.h"
#include "tracer/perlin.h"

perlin *chapter_tables(chapter_function function, generator source)
{
    book_random random;
    book_random_start(&random, source);
    perlin *noise = aligned_zeroed(sizeof *noise);
    if (noise)
        perlin_generate(noise, function < CHAPTER_VECTORS ? LATTICE_VALUES : LATTICE_VECTORS,
                        &random);
    return noise;
}

/* The noise repeats at 256, and this keeps every octave's cell within an int. */
static point3 within_a_period(const double p[3])
{
    return (point3){fmod(p[0], 256), fmod(p[1], 256), fmod(p[2], 256)};
}

double chapter_value(const perlin *noise, chapter_function function, const double p[3], int octaves)
{
    point3 at = within_a_period(p);
    switch (function) {
    case CHAPTER_BLOCKS:
        return perlin_blocks(noise, at);
    case CHAPTER_TRILINEAR:
        return perlin_trilinear(noise, at);
    case CHAPTER_HERMITE:
        return perlin_hermite(noise, at);
    case CHAPTER_VECTORS:
        return perlin_noise(noise, at) + 0;
    default:
        return perlin_turb(noise, at, octaves);
    }
}

void chapter_explain(const perlin *noise, chapter_function function, const double p[3],
                     noise_working *out)
{
    bool is_blocks = function == CHAPTER_BLOCKS;
    *out = (noise_working){
        3, is_blocks ? 1 : 8, .has_gradients = function >= CHAPTER_VECTORS,
        .value = chapter_value(noise, function == CHAPTER_TURBULENCE ? CHAPTER_VECTORS : function,
                               p, 1)};
    point3 at = within_a_period(p);
    vec3 uvw = is_blocks ? grey(0) : fraction(at);
    vec3 weight = function == CHAPTER_TRILINEAR ? uvw : hermite_cubic(uvw);
    memcpy(out->fraction, &uvw, sizeof uvw);
    memcpy(out->fade, &weight, sizeof weight);
    for (int axis = 0; axis < 3; axis++)
        out->cell[axis] = is_blocks ? trunc(4 * p[axis]) : floor(p[axis]);
    corner_bytes hashes =
        perlin_hash(noise, is_blocks ? vec3_scale(at, real_of(4)) : vec3_floor(at));
    for (int n = 0; n < out->corner_count; n++) {
        const double *entry = noise->ranvec.exact[byte_at_corner(hashes, n)];
        out->corners[n].steps = n >> 2 | (n & 2) | (n & 1) << 2;
        out->corners[n].hash = (uint32_t)byte_at_corner(hashes, n);
        out->corners[n].value = out->has_gradients ? 0 : entry[0];
        for (int axis = 0; axis < 3 && out->has_gradients; axis++) {
            out->corners[n].gradient[axis] = entry[axis];
            out->corners[n].value +=
                entry[axis] * (out->fraction[axis] - (out->corners[n].steps >> axis & 1));
        }
    }
}
