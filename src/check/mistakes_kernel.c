/* To add a mistake, write a small function and give it a row. Compiled for each instruction set. */
#include "base/memory.h"
#include "check/mistakes.h"

/* The places in the chapter's noise where a formula can be swapped. NULL keeps the right one. */
typedef struct formulas {
    vec3 (*cell)(point3 p);
    vec3 (*offset)(vec3 uvw);
    real (*octave)(real noise);
    real (*remap)(real noise);
} formulas;

static vec3 truncated_cell(point3 p)
{
    return (vec3){to_real(to_integer(p.x)), to_real(to_integer(p.y)), to_real(to_integer(p.z))};
}

static real unchanged(real noise)
{
    return noise;
}

static void ignore_scale(scene *s)
{
    s->textures[0].noise.scale = 1;
}

static void leave_unshuffled(scene *s)
{
    uint8_t in_order[TABLE_SIZE];
    for (int i = 0; i < TABLE_SIZE; i++)
        in_order[i] = (uint8_t)i;
    perlin *noise = s->textures[0].noise.noise;
    byte_table_fill(&noise->perm_x, in_order);
    noise->perm_y = noise->perm_z = noise->perm_x;
}

static void accept_hits_from_zero(scene *s)
{
    s->t_min = 0;
}

static float without_gamma(float stored)
{
    return stored;
}

static float with_gamma_twice(float stored)
{
    return stored * stored * stored * stored;
}

static void reverse_rows(value_place *place)
{
    place->y = place->height - 1 - place->y;
}

static void reverse_columns(value_place *place)
{
    place->x = place->width - 1 - place->x;
}

static void swap_red_and_blue(value_place *place)
{
    place->channel = 2 - place->channel;
}

static bool is_wrongly_square(int width, int height, const camera *intended)
{
    return width == height && intended->aspect_ratio != 1;
}

#define STEPS_FROM(n) (0x3ffU >> (n) << (n))
#define STEP(n) (1U << (n))

static const mistake rows[] = {
    {"no-gamma", "In One Weekend, Using Gamma Correction",
     "Take the square root of each channel before you write it.", .decode = without_gamma},
    {"gamma-twice", "In One Weekend, Using Gamma Correction",
     "The square root is taken twice. Keep only the one in write_color.",
     .decode = with_gamma_twice},
    {"hermite-twice", "section 5.5",
     "u, v and w are smoothed in noise() and again in the interpolation. Take the smoothing out of "
     "noise(): the offset vectors must not be smoothed.",
     STEPS_FROM(3), .formulas = &(const formulas){.offset = hermite_cubic}},
    {"truncated-floor", "section 5.2",
     "A cast to int rounds toward zero, which is wrong below it. Use floor() for both the cell and "
     "the fraction.",
     STEPS_FROM(2), .formulas = &(const formulas){.cell = truncated_cell}},
    {"no-remap", "section 5.5",
     "The value can be negative, and its square root is then NaN. Return 0.5 * (1 + value).",
     STEP(5) | STEP(7) | STEP(9), .formulas = &(const formulas){.remap = unchanged}},
    {"abs-per-octave", "section 5.6",
     "Take the absolute value once, of the whole sum, and not of each octave.", STEPS_FROM(6),
     .formulas = &(const formulas){.octave = real_abs}},
    {"scale-ignored", "section 5.4",
     "The texture's scale stays 1. Store it in the constructor, multiply by it in value(), and "
     "pass 4.",
     STEPS_FROM(4) & ~STEP(8), .alter = ignore_scale},
    {"unshuffled", "section 5.1",
     "The permutations are still in order. Call permute() on each, and check that it swaps.",
     STEPS_FROM(1), .alter = leave_unshuffled},
    {"shadow-acne", "In One Weekend, Fixing Shadow Acne",
     "Rays hit the surface that they start on. Accept hits from t = 0.001, and not from 0.",
     .alter = accept_hits_from_zero},
    {"upside-down", "In One Weekend, Sending Rays Into the Scene",
     "The rows are reversed. A PPM starts with the top row, so pixel_delta_v must point down.",
     .move = reverse_rows},
    {"mirrored", "In One Weekend, Positioning and Orienting the Camera",
     "The columns are reversed. Check that u = cross(vup, w), in that order.",
     .move = reverse_columns},
    {"channels-swapped", "In One Weekend, The PPM Image Format",
     "Red and blue are exchanged. Write red, green, blue.", .move = swap_red_and_blue},
    {"integer-aspect", "In One Weekend, Sending Rays Into the Scene",
     "16 / 9 is 1 in integers, so the picture is square. Write 16.0 / 9.0.",
     .shows_in_size = is_wrongly_square},
};

static real remapped(real noise)
{
    return 0.5f * (1 + noise);
}

static formulas formulas_of(mistake_set mistakes)
{
    formulas f = {.cell = vec3_floor, .octave = unchanged, .remap = remapped};
    for (int i = 0; i < COUNT_OF(rows); i++) {
        const formulas *wrong = mistakes >> i & 1 ? rows[i].formulas : NULL;
        if (wrong)
            f = (formulas){
                wrong->cell ? wrong->cell : f.cell, wrong->offset ? wrong->offset : f.offset,
                wrong->octave ? wrong->octave : f.octave, wrong->remap ? wrong->remap : f.remap};
    }
    return f;
}

static real noise_by(const formulas *f, const noise_texture *texture, point3 p)
{
    vec3 cell = f->cell(p), uvw = f->offset ? f->offset(vec3_sub(p, cell)) : vec3_sub(p, cell);
    real values[8], vectors[8][3];
    if (lattice_of_step(texture->step) == LATTICE_VECTORS) {
        perlin_corner_vectors(texture->noise, cell, vectors);
        return perlin_interp(vectors, uvw);
    }
    perlin_corner_values(texture->noise, cell, values);
    return trilinear_interp(values, texture->step == STEP_TRILINEAR ? uvw : hermite_cubic(uvw));
}

static real value_by(const formulas *f, const noise_texture *texture, point3 p)
{
    point3 q = texture->step == STEP_MARBLE ? p : vec3_times(p, texture->scale);
    real sum = real_of(0);
    float weight = 1;
    for (int i = 0; i < (texture->step >= STEP_TURBULENCE ? texture->octaves : 1); i++) {
        sum += weight * f->octave(noise_by(f, texture, vec3_times(q, 1 / weight)));
        weight /= 2;
    }
    if (texture->step < STEP_TURBULENCE)
        return texture->step == STEP_GRADIENT ? f->remap(sum) : sum;
    if (texture->step == STEP_TURBULENCE)
        return real_abs(sum);
    return f->remap(real_sin(texture->scale * p.z + texture->turbulence * real_abs(sum)));
}

static void wrong_noise_value(const void *data, const hit_record *rec, color *value)
{
    const wrong_noise *wrong = data;
    formulas f = formulas_of(wrong->mistakes);
    *value = grey(value_by(&f, &wrong->right, rec->p));
}

const mistake_table ISA_NAME(mistake_tables) = {rows, COUNT_OF(rows), wrong_noise_value};
