/* Chapter 5: Ken Perlin's noise, built up step by step. perlin.c draws the tables.
 *
 * Space is cut into unit cells. A cell's eight corners are numbered 4 di + 2 dj + dk, where
 * di, dj and dk are 0 or 1: the book's c[di][dj][dk], laid flat. */
#ifndef TRACER_PERLIN_H
#define TRACER_PERLIN_H

#include "base/book_random.h"
#include "simd/corners.h"
#include "tracer/vec3.h"

/* What stands on the lattice: numbers up to section 5.4, unit vectors from 5.5 on. */
typedef enum { LATTICE_VALUES, LATTICE_VECTORS } lattice_kind;

typedef struct perlin {
    union {
        vector_table ranfloat;
        vector_table ranvec;
    };
    byte_table perm_x, perm_y, perm_z;
} perlin;

void perlin_generate(perlin *noise, lattice_kind kind, book_random *random);

/* Before any hash: a block of 4 x 4 x 4 random values, repeated. The eye finds the pattern. */
static inline real perlin_tiled(const perlin *noise, point3 p)
{
    vec3 cell = vec3_floor(vec3_scale(p, real_of(4)));
    integer i = to_integer(cell.x) & 3, j = to_integer(cell.y) & 3, k = to_integer(cell.z) & 3;
    return lookup_value(&noise->ranfloat, 16 * i + 4 * j + k);
}

/* Section 5.1. Scrambles each corner of a cell into an index from 0 to 255. It is the book's
 * perm_x[(i + di) & 255] ^ perm_y[(j + dj) & 255] ^ perm_z[(k + dk) & 255], for all eight at once.
 */
static inline corner_bytes perlin_hash(const perlin *noise, point3 cell)
{
    corner_bytes x = lookup_corners(&noise->perm_x, to_integer(cell.x), ALONG_X);
    corner_bytes y = lookup_corners(&noise->perm_y, to_integer(cell.y), ALONG_Y);
    corner_bytes z = lookup_corners(&noise->perm_z, to_integer(cell.z), ALONG_Z);
    return xor_corners(xor_corners(x, y), z);
}

/* Section 5.1. One value for each block. The book truncates 4p here; it does not floor. */
static inline real perlin_blocks(const perlin *noise, point3 p)
{
    corner_bytes hash = perlin_hash(noise, vec3_scale(p, real_of(4)));
    return lookup_value(&noise->ranfloat, byte_at_corner(hash, 0));
}

/* The book's i, j and k: the lowest corner of the cell that holds p. */
static inline point3 cell_of(point3 p)
{
    return vec3_floor(p);
}

/* Section 5.2. The random values at the corners of the cell that holds p. */
static inline void perlin_corner_values(const perlin *noise, point3 p, real c[8])
{
    lookup_values(&noise->ranfloat, perlin_hash(noise, cell_of(p)), c);
}

/* The book's u, v and w: how far into its cell p lies, from 0 to 1 on each axis. */
static inline vec3 fraction(point3 p)
{
    return vec3_sub(p, cell_of(p));
}

/* Section 5.2. Blends along z, y and x in turn: the book's weighted sum, in fewer steps. */
static inline real trilinear_interp(const real c[8], vec3 weight)
{
    real near =
        real_lerp(real_lerp(c[0], c[1], weight.z), real_lerp(c[2], c[3], weight.z), weight.y);
    real far =
        real_lerp(real_lerp(c[4], c[5], weight.z), real_lerp(c[6], c[7], weight.z), weight.y);
    return real_lerp(near, far, weight.x);
}

/* Section 5.2. The corners' values, blended linearly. */
static inline real perlin_trilinear(const perlin *noise, point3 p)
{
    real c[8];
    perlin_corner_values(noise, p, c);
    return trilinear_interp(c, fraction(p));
}

/* Section 5.3. The Hermite cubic is level at 0 and 1, so cells meet without a crease. */
static inline vec3 hermite_cubic(vec3 t)
{
    return (vec3){t.x * t.x * (3 - 2 * t.x), t.y * t.y * (3 - 2 * t.y), t.z * t.z * (3 - 2 * t.z)};
}

/* Section 5.3. The same blend, with smoothed weights. */
static inline real perlin_hermite(const perlin *noise, point3 p)
{
    real c[8];
    perlin_corner_values(noise, p, c);
    return trilinear_interp(c, hermite_cubic(fraction(p)));
}

/* Section 5.5. The random unit vectors at the corners of the cell that holds p. */
static inline void perlin_corner_vectors(const perlin *noise, point3 p, real c[8][3])
{
    lookup_vectors(&noise->ranvec, perlin_hash(noise, cell_of(p)), c);
}

/* Section 5.5. Each corner gives a slope, not a height. Only the weights are smoothed. */
static inline real perlin_interp(real c[8][3], vec3 uvw)
{
    real slopes[8];
    for (int n = 0; n < 8; n++) {
        float di = (float)(n >> 2), dj = (float)(n >> 1 & 1), dk = (float)(n & 1);
        vec3 weight_v = {uvw.x - di, uvw.y - dj, uvw.z - dk};
        slopes[n] = dot((vec3){c[n][0], c[n][1], c[n][2]}, weight_v);
    }
    return trilinear_interp(slopes, hermite_cubic(uvw));
}

/* Section 5.5. Perlin noise proper: between -1 and 1, and zero at every lattice point. */
static inline real perlin_noise(const perlin *noise, point3 p)
{
    real c[8][3];
    perlin_corner_vectors(noise, p, c);
    return perlin_interp(c, fraction(p));
}

/* Section 5.6. Each octave has twice the frequency and half the weight of the one before. */
static inline real perlin_turb(const perlin *noise, point3 p, int depth)
{
    real accum = real_of(0);
    float weight = 1;
    for (int i = 0; i < depth; i++) {
        accum += weight * perlin_noise(noise, p);
        weight *= 0.5f;
        p = vec3_scale(p, real_of(2));
    }
    return real_abs(accum);
}

#endif
