/* To add a mistake, write a small function and give it a row. */
#include "check/mistakes.h"

#include "base/memory.h"
#include "simd/tables.h"
#include "tracer/perlin.h"

mistake_set mistakes_made;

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
    [MISTAKE_HERMITE_TWICE] = {"hermite-twice", "section 5.5",
                               "u, v and w are smoothed in noise() and again in the interpolation. "
                               "Take the smoothing out of "
                               "noise(): the offset vectors must not be smoothed.",
                               .steps = STEPS_FROM(3)},
    [MISTAKE_TRUNCATED_FLOOR] = {"truncated-floor", "section 5.2",
                                 "A cast to int rounds toward zero, which is wrong below it. Use "
                                 "floor() for both the cell and "
                                 "the fraction.",
                                 .steps = STEPS_FROM(2)},
    [MISTAKE_NO_REMAP] =
        {"no-remap", "section 5.5",
         "The value can be negative, and its square root is then NaN. Return 0.5 * (1 + value).",
         .steps = STEP(5) | STEP(7) | STEP(9)},
    [MISTAKE_ABS_PER_OCTAVE] =
        {"abs-per-octave", "section 5.6",
         "Take the absolute value once, of the whole sum, and not of each octave.",
         .steps = STEPS_FROM(6)},
    {"scale-ignored", "section 5.4",
     "The texture's scale stays 1. Store it in the constructor, multiply by it in value(), and "
     "pass 4.",
     STEPS_FROM(4) & ~STEP(8), .alter = ignore_scale},
    {"unshuffled", "section 5.1",
     "The permutations are still in order. Call permute() on each, and check that it swaps.",
     STEPS_FROM(1), .alter = leave_unshuffled},
    [MISTAKE_SHADOW_ACNE] =
        {"shadow-acne", "In One Weekend, Fixing Shadow Acne",
         "Rays hit the surface that they start on. Accept hits from t = 0.001, and not from 0.",
         .steps = 0},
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

const mistake_table *known_mistakes(void)
{
    static const mistake_table table = {rows, COUNT_OF(rows)};
    return &table;
}

ISA_TABLE(kernel, wrong_kernels);

const kernel *wrong_kernel(void)
{
    return wrong_kernels[isa_best()];
}
