/* Every coordinate here is a binary fraction that a float holds exactly. */
#include "quiz/perlin/points.h"

#include <stdlib.h>

void ask_at(quiz *z, function_id function, wide_vector p)
{
    ask(z, &(question){function, 3, .given = {XYZ(p)}});
}

/* An odd number of steps of that size, so never on the wall of a cell or a block. */
static wide_vector roll_odd(dice *d, double low, double high, double step)
{
    wide_vector v = roll_in_cube(d, low / step / 2, high / step / 2);
    return wide_scaled((wide_vector){floor(v.x) + 0.5, floor(v.y) + 0.5, floor(v.z) + 0.5},
                       2 * step);
}

static wide_vector corner_point(int corner)
{
    return (wide_vector){corner >> 2, corner >> 1 & 1, corner & 1};
}

static wide_vector cell_at(int index, dice *d)
{
    if (index < NEAR_CELLS)
        return wide_along(corner_point(index % 8), corner_point(index / 8), -2);
    /* Then the short period and its mirror image, both sides of where the tables wrap round, and
     * anywhere. */
    static const int along_an_axis[] = {SHORT_PERIOD, -SHORT_PERIOD - 1, 255, 256};
    int far = index - NEAR_CELLS;
    if (far < 12) {
        int distance = along_an_axis[far / 3];
        return wide_scaled(corner_point(4 >> far % 3), distance);
    }
    wide_vector v = roll_in_cube(d, far % 3 ? 3 : -250, 250);
    return (wide_vector){floor(v.x), floor(v.y), floor(v.z)};
}

/* They are the same in every cell, and for every seed: how well they fix the corners is known. */
static wide_vector point_in_cell(int index)
{
    dice d = dice_for(0, index);
    int corner = index / POINTS_PER_CORNER;
    if (corner >= 8)
        return roll_odd(&d, 0.125, 0.875, 1 / 64.);
    wide_vector inward = wide_scaled(corner_point(4 >> index % POINTS_PER_CORNER), 5 / 32.);
    inward = wide_add(inward, roll_odd(&d, 0, 1 / 16., 1 / 64.));
    return (wide_vector){fabs((corner >> 2) - inward.x), fabs((corner >> 1 & 1) - inward.y),
                         fabs((corner & 1) - inward.z)};
}

wide_vector whole_point(int index)
{
    static const wide_vector points[WHOLE_POINTS] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0},  {0, 0, 1},
                                                     {1, 1, 1}, {1, 2, 3}, {3, 1, 2},  {2, 5, 4},
                                                     {4, 3, 6}, {7, 2, 5}, {-1, 1, 2}, {2, -3, -1}};
    return points[index];
}

wide_vector probe_point(const quiz *z, int probe, int octave)
{
    static const wide_vector simple[] = {{0.25, 0.375, 0.625}, {1.375, 0.125, 0.875}};
    dice d = dice_for(z->seed, FUNCTION_COUNT + probe);
    wide_vector p = probe < 2 ? simple[probe] : roll_odd(&d, probe % 2 ? -2 : 0, 2, 1 / 4096.);
    if (probe >= FREE_PROBES) {
        div_t place = div(probe - FREE_PROBES, 4);
        p = (wide_vector){1 + place.quot + 1 / 512., 1 + place.rem + 1 / 512., 1 / 512.};
    }
    return wide_scaled(p, 1 << octave);
}

static wide_vector with_part(wide_vector v, int axis, double part)
{
    return (wide_vector){axis == 0 ? part : v.x, axis == 1 ? part : v.y, axis == 2 ? part : v.z};
}

void ask_noise(quiz *z)
{
    dice d = dice_for(z->seed, ASK_NOISE);
    for (int index = 0; index < CELLS; index++) {
        wide_vector cell = cell_at(index, &d);
        for (int i = 0; i < POINTS_PER_CELL; i++)
            ask_at(z, ASK_NOISE, wide_add(cell, point_in_cell(i)));
    }
    for (int i = 0; i < WHOLE_POINTS; i++)
        ask_at(z, ASK_NOISE, whole_point(i));
    for (int i = 0; i < SEAM_PAIRS; i++) {
        wide_vector p = roll_odd(&d, 0, 2, 1 / 8.);
        int wall = 1 - 3 * i / SEAM_PAIRS;
        ask_at(z, ASK_NOISE, with_part(p, i % 3, wall - 1 / 1024.));
        ask_at(z, ASK_NOISE, with_part(p, i % 3, wall + 1 / 1024.));
    }
    for (int i = 0; i < 3 * MIRROR_PAIRS; i++) {
        wide_vector p = {0.375, 0.625, 0.875};
        double part = 0.375 + 0.25 * (i % MIRROR_PAIRS);
        ask_at(z, ASK_NOISE, with_part(p, i / MIRROR_PAIRS, part));
        ask_at(z, ASK_NOISE, with_part(p, i / MIRROR_PAIRS, -part));
    }
    for (int i = 0; i < REPEATS; i++)
        ask_at(z, ASK_NOISE, point_in_cell(i));
    for (int i = 0; i < PROBES * OCTAVES; i++)
        ask_at(z, ASK_NOISE, probe_point(z, i / OCTAVES, i % OCTAVES));
}

bool is_all_answered(const paper *p, finding *found)
{
    return count_skipped(p) == 0 ||
           cannot_judge(found, "Its answers are held to each other, and some were skipped.");
}

bool has_own_noise(quiz *z, finding *found)
{
    paper noise = paper_of(z, ASK_NOISE);
    if (!is_all_answered(&noise, found))
        return cannot_judge(found, "It is held to your own noise, so answer `noise` too.");
    double sum = 0;
    for (int i = 1; i < PROBES * OCTAVES; i++)
        sum += fabs(own_noise(z, i / OCTAVES, i % OCTAVES) - own_noise(z, 0, 0));
    if (!isfinite(sum) || sum < 1)
        return cannot_judge(found, "It is held to your own noise. Mend that first.");
    return !blame_rounding(&noise, 0, found);
}

void quiz_ask_for_slices(quiz *z)
{
    const double reach = SLICE_REACH, pixel = 2 * reach / (double)SLICE_SIDE;
    for (int layer = -SLICE_REACH; layer < SLICE_REACH && z->counts[ASK_NOISE] > 0; layer++)
        for (int row = 0; row < SLICE_SIDE; row++)
            for (int column = 0; column < SLICE_SIDE; column++)
                ask_at(z, ASK_NOISE,
                       (wide_vector){(column + 0.5) * pixel - reach, reach - (row + 0.5) * pixel,
                                     layer + 0.375});
}
