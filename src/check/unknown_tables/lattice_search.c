#include "check/unknown_tables/lattice_search.h"

#include "base/memory.h"

#include <math.h>

static const float ROUND_SCALES[] = {0.5f, 1, 1.5f, 2, 2.5f, 3, 4, 5, 6, 7, 8, 10};
static const float FINEST_GRADIENTS = 8; /* beyond it there are too few samples for a cell */

/* In log evidence. A mistake, or the old camera, has to earn its place. */
static const double CLEAR_GAIN = 15;

typedef struct {
    examination *exam;
    const surface_samples *views;
} search;

static void try_guess(const search *s, lattice_guess guess, fit_region region, double margin,
                      lattice_guess *best)
{
    guess.cost = fit_lattice(s->exam, &s->views[guess.view], &guess.model, region, FIT_ROUGH).cost;
    if (guess.cost < best->cost - margin)
        *best = guess;
}

static void try_blends(const search *s, lattice_guess guess, lattice_guess *best)
{
    if (guess.model.kind == MODEL_BLOCKS)
        return;
    for (int blend = BLEND_LINEAR; blend < BLEND_COUNT; blend++) {
        guess.model.blend = (blend_rule)blend;
        if (blend != BLEND_TWICE_WITH_OFFSETS || guess.model.kind == MODEL_GRADIENTS)
            try_guess(s, guess, REGION_POSITIVE_GROUND, 0, best);
    }
}

/* Settles the negative cells and the camera, on the whole of the near ground. */
static lattice_guess refined(const search *s, lattice_guess guess)
{
    lattice_guess best = guess;
    best.cost = HUGE_VAL;
    try_guess(s, guess, REGION_NEAR_GROUND, 0, &best);
    /* So fine a lattice is slow to fit, and is nearly always turbulence in disguise. */
    bool is_slow = guess.model.kind == MODEL_GRADIENTS && guess.model.scale > 6;
    if (is_slow && guess.model.blend != BLEND_HERMITE)
        return best;
    for (int cell = 0; cell < CELL_COUNT && !is_slow; cell++) {
        lattice_guess other = guess;
        other.model.cell = (cell_rule)cell;
        if (other.model.cell != guess.model.cell)
            try_guess(s, other, REGION_NEAR_GROUND, CLEAR_GAIN, &best);
    }
    guess = best;
    guess.view |= VIEW_OLD_CAMERA;
    /* Values that blow up throw stray light, which either camera may fit better by chance. */
    double margin = CLEAR_GAIN * (guess.model.cell == CELL_TRUNCATED ? 10 : 1);
    try_guess(s, guess, REGION_NEAR_GROUND, margin, &best);
    guess = best;
    guess.view |= VIEW_OPEN_LENS;
    try_guess(s, guess, REGION_NEAR_GROUND, margin, &best);
    /* A lattice twice as fine may only have imitated the blur. */
    guess.model.scale /= 2;
    if (best.view & VIEW_OPEN_LENS && guess.model.scale >= 1 && guess.model.kind != MODEL_BLOCKS)
        try_guess(s, guess, REGION_NEAR_GROUND, 0, &best);
    return best;
}

static lattice_guess best_of_kind(const search *s, lattice_guess guess, const float *scales,
                                  int count)
{
    lattice_guess best = guess;
    for (int i = 0; i < count; i++) {
        guess.model.scale = scales[i];
        if (guess.model.kind == MODEL_GRADIENTS && scales[i] > FINEST_GRADIENTS)
            continue;
        try_guess(s, guess, REGION_POSITIVE_GROUND, 0, &best);
        if (guess.model.kind == MODEL_VALUES) { /* cheap, and the smooth blend fits it badly */
            lattice_guess unsmoothed = guess;
            unsmoothed.model.blend = BLEND_LINEAR;
            try_guess(s, unsmoothed, REGION_POSITIVE_GROUND, 0, &best);
        }
    }
    /* A finer lattice can imitate a wrong blend, and so hide the true scale. */
    float found = best.model.scale, suspects[] = {found, 1, 4, found / 2};
    for (int i = 0; i < COUNT_OF(suspects); i++) {
        guess.model.scale = suspects[i];
        if (i == 0 || (suspects[i] < found && suspects[i] >= 1))
            try_blends(s, guess, &best);
    }
    return best;
}

static lattice_guess better(lattice_guess a, lattice_guess b)
{
    return b.cost < a.cost ? b : a;
}

/* The two views have different samples where z is positive, so they meet only at the end. */
static lattice_guess better_view(const search *s, lattice_guess plain, lattice_guess mirrored)
{
    lattice_guess both[2] = {refined(s, plain), refined(s, mirrored)};
    return both[both[1].cost < both[0].cost - CLEAR_GAIN];
}

lattice_guess search_lattices(examination *exam, const surface_samples views[VIEW_COUNT])
{
    search s = {exam, views};
    lattice_guess best[2];
    for (int view = 0; view <= VIEW_MIRRORED; view++) {
        lattice_guess guess = {{MODEL_BLOCKS, 4, .cell = CELL_TRUNCATED_ALONE}, view, HUGE_VAL};
        best[view] = best_of_kind(&s, guess, &guess.model.scale, 1);
        for (int kind = MODEL_VALUES; kind <= MODEL_GRADIENTS; kind++) {
            guess.model = (lattice_model){(model_kind)kind, .scale = 1};
            guess.model.lacks_remap = kind == MODEL_GRADIENTS && views[view].ground_mean < 0.2f;
            best[view] =
                better(best[view], best_of_kind(&s, guess, ROUND_SCALES, COUNT_OF(ROUND_SCALES)));
        }
    }
    return better_view(&s, best[0], best[1]);
}

lattice_guess search_odd_scales(examination *exam, const surface_samples views[VIEW_COUNT],
                                model_kind kind)
{
    search s = {exam, views};
    float scales[60];
    for (int i = 0; i < COUNT_OF(scales); i++)
        scales[i] = (float)(6 + i) / 10;
    lattice_guess guess = {{kind, .scale = 1}, 0, HUGE_VAL};
    return refined(&s, best_of_kind(&s, guess, scales, COUNT_OF(scales)));
}
