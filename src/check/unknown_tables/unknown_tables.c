#include "check/unknown_tables/unknown_tables.h"

#include "base/memory.h"
#include "check/unknown_tables/lattice_search.h"
#include "check/unknown_tables/lattice_tables.h"
#include "check/unknown_tables/spheres_lighting.h"

#include <math.h>
#include <stdlib.h>

enum { NARROWEST = 96, BOOK_SCALE = 4 };

/* The listed steps, as the catalog numbers them. */
enum { LISTED_HASHED = 1, LISTED_TRILINEAR, LISTED_HERMITE, LISTED_FREQUENCY, LISTED_GRADIENT };

/* Misfits, in albedo. The ball's shading is only roughly known. */
static const double GROUND_MISFIT = 0.006, BALL_MISFIT = 0.016;

static const double UNSMOOTHED_SPREAD = 0.08; /* of gradient noise without the Hermite cubic */

/* Readings that all give the same picture. */
typedef struct {
    reading at[3];
    int count;
} equal_readings;

static reading viewed(reading r, int view)
{
    r.mistakes.has[MISTAKE_MIRRORED] = view & VIEW_MIRRORED;
    r.mistakes.has[CHOICE_OLD_CAMERA] = view & VIEW_OLD_CAMERA;
    r.mistakes.has[CHOICE_OPEN_LENS] = view & VIEW_OPEN_LENS;
    return r;
}

static void add_step(equal_readings *list, reading r, int step)
{
    for (int i = 0; i < second_book.scene_count; i++)
        if (second_book.scenes[i].step == step)
            r.scene = &second_book.scenes[i];
    list->at[list->count++] = r;
}

/* For a step that has a scale. */
static void add_scaled_step(equal_readings *list, reading r, int step, float scale)
{
    r.mistakes.has[MISTAKE_SCALE_IGNORED] = scale == 1;
    r.scale = scale == 1 || scale == (float)BOOK_SCALE ? 0 : scale;
    add_step(list, r, step);
}

static void note_mistakes(const lattice_model *model, mistake_set *set)
{
    bool is_blocks = model->kind == MODEL_BLOCKS; /* for which the book itself truncates */
    set->has[MISTAKE_HERMITE_TWICE] =
        model->blend == BLEND_TWICE || model->blend == BLEND_TWICE_WITH_OFFSETS;
    set->has[MISTAKE_NO_HERMITE] = model->blend == BLEND_LINEAR;
    set->has[MISTAKE_TRUNCATED_FLOOR] = model->cell == CELL_TRUNCATED && !is_blocks;
    set->has[MISTAKE_TRUNCATED_CELL] = model->cell == CELL_TRUNCATED_ALONE && !is_blocks;
    set->has[MISTAKE_SATURATED_INDEX] = model->cell >= CELL_SATURATED;
    set->has[MISTAKE_NO_REMAP] = model->lacks_remap;
}

/* Those with the fewest mistakes come first. */
static equal_readings lattice_readings(reading r, const lattice_model *model)
{
    equal_readings list = {.count = 0};
    if (model->kind == MODEL_BLOCKS) {
        add_step(&list, r, LISTED_HASHED);
        return list;
    }
    if (model->kind == MODEL_VALUES && model->scale == 1) {
        reading unsmoothed = r;
        unsmoothed.mistakes.has[MISTAKE_NO_HERMITE] = false;
        if (model->blend == BLEND_LINEAR)
            add_step(&list, unsmoothed, LISTED_TRILINEAR);
        add_step(&list, r, LISTED_HERMITE);
    }
    int step = model->kind == MODEL_VALUES ? LISTED_FREQUENCY : LISTED_GRADIENT;
    add_scaled_step(&list, r, step, model->scale);
    return list;
}

static tables_verdict verdict_of(tables_outcome outcome, const equal_readings *list,
                                 const catalog_entry *meant)
{
    int chosen = 0;
    for (int i = 0; i < list->count; i++)
        if (list->at[i].scene == meant)
            chosen = i;
    tables_verdict verdict = {outcome, .best = list->at[chosen]};
    for (int i = 0; i < list->count; i++)
        if (i != chosen)
            verdict.alternatives[verdict.alternative_count++] = list->at[i];
    return verdict;
}

/* The fit saw only the near ground. This says what differs in the rest, or NULL. */
static const char *fault_in_the_rest(examination *exam, const reading *r,
                                     const surface_samples *samples, const lattice_model *model)
{
    bool has_gradients = model->kind == MODEL_GRADIENTS;
    /* These spoil the light everywhere, or leave too few cells for a mean. */
    if (model->lacks_remap || model->cell == CELL_TRUNCATED || model->cell >= CELL_SATURATED ||
        r->mistakes.has[MISTAKE_UNSHUFFLED])
        return NULL;
    if (fabsf(samples->ground_mean - 0.5f) > (has_gradients ? 0.025f : 0.075f))
        return samples->ground_mean > 0.5f ? "it is too bright" : "it is too dark";
    bool shows_edges = !exam->is_lossy && exam->stride <= 1;
    if (shows_edges && !has_soft_horizon(exam, r))
        return "the horizon is sharp, as without antialiasing";
    double patchiness = (has_gradients ? 0.15 : 0.6) / model->scale;
    const char *lighting = badly_lit_part(exam, r, samples->ground_mean, patchiness);
    if (lighting)
        return lighting;
    lattice_fit ball = fit_lattice(exam, samples, model, REGION_BALL, FIT_FINE);
    return ball.misfit < BALL_MISFIT ? NULL : "the ball does not";
}

static tables_verdict judge_lattice(examination *exam, const reading *framing,
                                    const catalog_entry *meant, const surface_samples *views,
                                    lattice_guess guess)
{
    const lattice_model *model = &guess.model;
    const surface_samples *samples = &views[guess.view];
    reading plain = viewed(*framing, guess.view), r = plain;
    /* Without smoothing, only the differences between gradients reach the picture. */
    bool hides_nodes = model->kind == MODEL_GRADIENTS && model->blend == BLEND_LINEAR;
    if (hides_nodes && (model->scale > 6 || fabsf(samples->ground_mean - 0.5f) > 0.06f))
        return (tables_verdict){TABLES_UNEXPLAINED, .best = *framing};
    lattice_fit fit = fit_lattice(exam, samples, model, REGION_NEAR_GROUND, FIT_WITH_NODES);
    nodes_verdict nodes = judge_nodes(&fit, model, &r.mistakes);
    if (hides_nodes && fabs(fit.spread - UNSMOOTHED_SPREAD) < 0.025 && fit.misfit < GROUND_MISFIT)
        nodes = NODES_EXPLAINED;
    free(fit.nodes);
    note_mistakes(model, &r.mistakes);

    /* Values that blow up throw stray light on the ground, and blocks have edges. */
    bool is_rough = model->cell == CELL_TRUNCATED || model->kind == MODEL_BLOCKS;
    double allowed = GROUND_MISFIT * (is_rough ? 3 : 1);
    if (fit.misfit > 3 * allowed && model->kind == MODEL_VALUES &&
        fit_lattice(exam, samples, model, REGION_POSITIVE_GROUND, FIT_FINE).misfit <
            fmin(0.25 * fit.misfit, 3 * GROUND_MISFIT)) {
        equal_readings list = lattice_readings(*framing, model);
        return verdict_of(TABLES_SEAMS, &list, meant);
    }
    if (nodes == NODES_NOT_RANDOM || fit.samples_per_unknown < 1.5 ||
        fit.misfit > fmax(allowed, 0.08 * fit.spread))
        return (tables_verdict){TABLES_UNEXPLAINED, .best = *framing};
    /* A lattice of another scale with several slips can imitate a fault that we do not know. */
    int liberties = count_mistakes(&r) - count_mistakes(framing);
    bool is_contrived =
        (liberties > 1 || hides_nodes) && model->scale != 1 && model->scale != (float)BOOK_SCALE;
    if (is_contrived)
        return (tables_verdict){TABLES_UNEXPLAINED, .best = *framing};
    const char *fault =
        fit.misfit >= allowed || model->blend == BLEND_QUINTIC
            ? "its blend fits only roughly. Blur, or streaks in the grain, can do that too"
        : nodes != NODES_EXPLAINED ? "its tables are not spread as the book's are"
                                   : fault_in_the_rest(exam, &r, samples, model);
    equal_readings list = lattice_readings(fault ? plain : r, model);
    tables_verdict verdict = verdict_of(fault ? TABLES_STEP_ONLY : TABLES_SETTLED, &list, meant);
    verdict.fault = fault;
    return verdict;
}

static tables_verdict judge_views(examination *exam, const reading *framing,
                                  const catalog_entry *meant, const surface_samples *views,
                                  bool tries_odd_scales)
{
    tables_verdict usual = judge_lattice(exam, framing, meant, views, search_lattices(exam, views));
    for (int kind = MODEL_VALUES;
         kind <= MODEL_GRADIENTS && tries_odd_scales && usual.outcome == TABLES_UNEXPLAINED;
         kind++) {
        lattice_guess guess = search_odd_scales(exam, views, (model_kind)kind);
        tables_verdict odd = judge_lattice(exam, framing, meant, views, guess);
        if (odd.outcome == TABLES_SETTLED || odd.outcome == TABLES_SEAMS)
            return odd;
    }
    return usual;
}

tables_verdict judge_without_tables(examination *exam, const reading *framing,
                                    const catalog_entry *meant, bool tries_odd_scales)
{
    tables_verdict verdict = {TABLES_UNEXPLAINED, .best = *framing};
    if (exam->picture->width < NARROWEST || exam->picture->height < NARROWEST / 2)
        return verdict;
    surface_samples views[VIEW_COUNT];
    for (int view = 0; view < VIEW_COUNT; view++) {
        reading r = viewed(*framing, view);
        views[view] = sample_surfaces(exam, &r);
    }
    if (!exam->failed)
        verdict = judge_views(exam, framing, meant, views, tries_odd_scales);
    for (int view = 0; view < VIEW_COUNT; view++)
        free(views[view].at);
    return verdict;
}
