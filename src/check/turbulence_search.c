#include "check/turbulence_search.h"

#include "base/memory.h"
#include "check/texture_statistics.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FEW_TABLES = 2, MANY_TABLES = 10, MOST_CANDIDATES = 48 };

/* Distances between statistics. */
static const double CLOSE = 24, NEARBY = 50, WORTH_A_LOOK = 120;
static const double MISTAKE_PRICE = 14, OTHER_SCALE_PRICE = 8;

static const double CLEAR_STRIPES = 0.19, FAINT_STRIPES = 0.15;
static const float BOOK_SCALE = 4;
static const float BLOWN_UP = 0.7f; /* so bright a ground is turbulence that has left its range */

typedef struct {
    texture_recipe recipe;
    double price; /* by how much it must beat a right picture at the book's scale */
} candidate;

typedef struct {
    float scale;
    int view;
    double strength;
} stripes;

static stripes strongest_stripes(const surface_samples *views, int axis)
{
    stripes best = {0};
    for (int view = 0; view <= VIEW_MIRRORED; view++) {
        for (int halves = 2; halves <= 24; halves++) {
            float scale = (float)halves / 2;
            double strength = stripe_strength(&views[view], axis, scale);
            if (strength > best.strength)
                best = (stripes){scale, view, strength};
        }
    }
    return best;
}

/* The right texture, and each mistake that statistics can show in it. */
static int add_family(candidate *list, int count, noise_step step, float scale)
{
    static const cell_rule CELLS[] = {CELL_TRUNCATED, CELL_SATURATED, CELL_SATURATED_LATE};
    candidate wrong = {{step, {MODEL_GRADIENTS, .scale = scale}, .fold = FOLD_SUM}, MISTAKE_PRICE};
    list[count++] = (candidate){wrong.recipe, 0};
    for (int i = 0; i < COUNT_OF(CELLS); i++) {
        list[count] = wrong;
        list[count++].recipe.lattice.cell = CELLS[i];
    }
    for (int fold = FOLD_OCTAVES; fold <= FOLD_NEVER; fold++) {
        list[count] = wrong;
        list[count++].recipe.fold = (fold_rule)fold;
    }
    list[count] = wrong;
    list[count++].recipe.has_positive_vectors = true;
    if (step == STEP_TURBULENCE)
        return count;
    list[count] = (candidate){wrong.recipe, OTHER_SCALE_PRICE};
    list[count++].recipe.is_gentle = true;
    list[count] = wrong;
    list[count++].recipe.lattice.lacks_remap = true;
    return count;
}

static int list_candidates(candidate *list, float mean, float stripe_scale)
{
    static const float OTHER_SCALES[] = {2, 3, 6, 8};
    int count = add_family(list, 0, STEP_MARBLE, stripe_scale);
    if (stripe_scale != 1) /* where the two marbles are one */
        count = add_family(list, count, STEP_MARBLE_LISTING, stripe_scale);
    if (mean > 0.45f && mean < BLOWN_UP)
        return count;
    count = add_family(list, count, STEP_TURBULENCE, BOOK_SCALE);
    count = add_family(list, count, STEP_TURBULENCE, 1);
    for (int i = 0; i < COUNT_OF(OTHER_SCALES); i++) {
        texture_recipe recipe = {
            STEP_TURBULENCE, {MODEL_GRADIENTS, .scale = OTHER_SCALES[i]}, .fold = FOLD_SUM};
        list[count++] = (candidate){recipe, OTHER_SCALE_PRICE};
    }
    return count;
}

typedef struct {
    surface_samples canvas;
    stripes along_z;
    texture_statistics seen[2]; /* in each view */
    turbulence_guess best;
    double best_score;
} contest;

static void try_candidate(contest *c, const candidate *entry)
{
    const texture_recipe *recipe = &entry->recipe;
    if (entry->price >= c->best_score)
        return;
    /* Only stripes, or a fault on one side, can show that a picture is mirrored. */
    int first = c->along_z.view;
    int last = c->along_z.strength == 0 && recipe->lattice.cell != CELL_FLOOR ? 1 : first;
    expected_statistics rough = expect_statistics(&c->canvas, recipe, c->along_z.scale, FEW_TABLES);
    if (fmin(statistics_distance(&c->seen[first], &rough),
             statistics_distance(&c->seen[last], &rough)) >
        fmin(WORTH_A_LOOK, 25 + 3 * (c->best_score - entry->price)))
        return;
    expected_statistics fine = expect_statistics(&c->canvas, recipe, c->along_z.scale, MANY_TABLES);
    for (int view = first; view <= last; view++) {
        double distance = statistics_distance(&c->seen[view], &fine);
        double score = distance + entry->price + (view - first) * MISTAKE_PRICE;
        if (score < c->best_score) {
            c->best = (turbulence_guess){distance < NEARBY, distance < CLOSE, *recipe, view};
            c->best_score = score;
        }
    }
}

turbulence_guess search_turbulence(examination *exam, const surface_samples views[VIEW_COUNT])
{
    size_t size = (size_t)views->columns * (size_t)views->rows;
    contest c = {.canvas = views[0], .best_score = HUGE_VAL};
    c.canvas.at = exam_zeroed(exam, size, sizeof *c.canvas.at);
    if (!c.canvas.at)
        return c.best;
    memcpy(c.canvas.at, views->at, size * sizeof *c.canvas.at);

    stripes strongest = strongest_stripes(views, 2);
    c.along_z = strongest.strength > CLEAR_STRIPES && views->ground_mean < BLOWN_UP
                    ? strongest
                    : (stripes){.scale = BOOK_SCALE};
    for (int view = 0; view <= VIEW_MIRRORED; view++)
        c.seen[view] = measure_texture(&views[view], c.along_z.scale);
    candidate list[MOST_CANDIDATES];
    int count = list_candidates(list, views->ground_mean, c.along_z.scale);
    /* A right candidate that fits spares us the wrong ones. */
    for (int wrong = 0; wrong < 2; wrong++)
        for (int i = 0; i < count; i++)
            if ((list[i].price > 0) == wrong)
                try_candidate(&c, &list[i]);
    free(c.canvas.at);

    c.best.is_close &= !c.best.recipe.is_gentle;
    /* A marble without the absolute value is known only by its lack of stripes. */
    if (c.best.recipe.step != STEP_TURBULENCE && c.best.recipe.fold == FOLD_NEVER)
        c.best.is_close &= strongest.strength < FAINT_STRIPES &&
                           strongest_stripes(views, 0).strength < FAINT_STRIPES;
    return c.best;
}
