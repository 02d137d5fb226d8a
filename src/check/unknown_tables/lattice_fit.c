/* Unknowns are scaled to a prior variance of 1. The near ground lies just under y = 0, where the
 * two layers of corners cannot be told apart, so there they count as one. */
#include "check/unknown_tables/lattice_fit.h"

#include "check/unknown_tables/envelope_matrix.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

enum { MOST_CORNERS = 32, FEWEST_SAMPLES = 200 };

static const float VALUE_SPREAD = 0.2887f, GRADIENT_SPREAD = 0.5774f;
static const double RIDGE = 0.012 * 0.012; /* a usual variance of the noise */

/* A sample as a weighted sum of unknowns. */
typedef struct {
    int sample, count;
    int node[MOST_CORNERS]; /* a place in the box, until the nodes are numbered */
    float weight[MOST_CORNERS][3];
    float target, residual;
} equation;

typedef struct {
    const lattice_model *model;
    bool is_flat;
    int points, parts; /* in each sample; unknowns at each node */
    int low[3], size[3];
    int *number; /* of each place in the box, from 1; 0 if no sample depends on it */
    equation *equations;
    int equation_count;
    envelope_matrix normal;
    double *solution;
} problem;

static bool is_in_region(const surface_sample *sample, fit_region region)
{
    if (sample->is_black || sample->is_white)
        return false;
    if (region == REGION_BALL)
        return sample->surface == SURFACE_BALL;
    if (sample->surface != SURFACE_GROUND)
        return false;
    if (region == REGION_POSITIVE_GROUND)
        return sample->distance < 8.7f && sample->point[2] > 0.05f;
    return sample->distance < 10.5f;
}

static void add_corner(equation *e, int place, const float weight[3])
{
    int at = 0;
    while (at < e->count && e->node[at] != place)
        at++;
    if (at == MOST_CORNERS)
        return;
    if (at == e->count) {
        e->node[e->count++] = place;
        e->weight[at][0] = e->weight[at][1] = e->weight[at][2] = 0;
    }
    for (int part = 0; part < 3; part++)
        e->weight[at][part] += weight[part];
}

static void add_point(const problem *p, const float point[3], equation *e)
{
    const lattice_model *model = p->model;
    axis_blend x = blend_along(model, model->scale * point[0]);
    axis_blend y = {{0, 0}, {1, 0}, {1.3f * model->scale * point[1], 0}};
    axis_blend z = blend_along(model, model->scale * point[2]);
    if (!p->is_flat)
        y = blend_along(model, model->scale * point[1]);
    float gain = p->parts == 1 ? VALUE_SPREAD : GRADIENT_SPREAD * (model->lacks_remap ? 1 : 0.5f);
    gain /= (float)p->points;
    for (int n = 0; n < (p->is_flat ? 4 : 8); n++) {
        int di = n & 1, dk = n >> 1 & 1, dj = n >> 2;
        float w = gain * x.weight[di] * y.weight[dj] * z.weight[dk];
        float weight[3] = {p->parts == 1 ? w : w * x.offset[di], w * z.offset[dk],
                           w * y.offset[dj]};
        int row = (z.corner[dk] - p->low[2]) * p->size[1] + y.corner[dj] - p->low[1];
        if (w != 0)
            add_corner(e, row * p->size[0] + x.corner[di] - p->low[0], weight);
    }
}

/* A box of lattice points round the region and the origin, to which saturated cells go. */
static int bound_region(problem *p, const surface_samples *samples, fit_region region)
{
    int high[3] = {0}, count = 0;
    for (int i = 0; i < samples->columns * samples->rows; i++) {
        const surface_sample *sample = &samples->at[i];
        if (!is_in_region(sample, region))
            continue;
        count++;
        for (int axis = 0; axis < 3; axis++) {
            float reach = fabsf(sample->across[axis]) + fabsf(sample->down[axis]);
            int least = (int)(p->model->scale * (sample->point[axis] - reach)) - 1;
            int most = (int)(p->model->scale * (sample->point[axis] + reach)) + 1;
            p->low[axis] = least < p->low[axis] ? least : p->low[axis];
            high[axis] = most > high[axis] ? most : high[axis];
        }
    }
    for (int axis = 0; axis < 3; axis++)
        p->size[axis] = high[axis] - p->low[axis] + 2;
    return count;
}

static void write_equations(problem *p, const surface_samples *samples, fit_region region)
{
    for (int i = 0; i < samples->columns * samples->rows; i++) {
        if (!is_in_region(&samples->at[i], region))
            continue;
        equation *e = &p->equations[p->equation_count++];
        e->sample = i;
        e->target = samples->at[i].albedo - (p->model->lacks_remap ? 0 : 0.5f);
        for (int n = 0; n < p->points; n++) {
            float point[3];
            point_of_sample(&samples->at[i], n, p->points, point);
            add_point(p, point, e);
        }
        for (int n = 0; n < e->count; n++)
            p->number[e->node[n]] = 1;
    }
    int count = 0;
    for (int place = 0; place < p->size[0] * p->size[1] * p->size[2]; place++)
        if (p->number[place])
            p->number[place] = ++count;
    p->normal.size = count * p->parts;
}

/* Turns each place into the number of its first unknown, and finds the matrix's envelope. */
static void number_unknowns(problem *p)
{
    int *first = p->normal.first;
    for (int row = 0; row < p->normal.size; row++)
        first[row] = row;
    for (equation *e = p->equations; e < p->equations + p->equation_count; e++) {
        int least = INT_MAX;
        for (int n = 0; n < e->count; n++) {
            e->node[n] = (p->number[e->node[n]] - 1) * p->parts;
            least = e->node[n] < least ? e->node[n] : least;
        }
        for (int n = 0; n < e->count; n++)
            for (int row = e->node[n]; row < e->node[n] + p->parts; row++)
                first[row] = least < first[row] ? least : first[row];
    }
}

static void add_to_row(problem *p, const equation *e, int n, int part)
{
    int row = e->node[n] + part;
    double weight = e->weight[n][part];
    p->solution[row] += weight * e->target;
    for (int m = 0; m < e->count; m++) {
        if (e->node[m] > row)
            continue;
        double *entries = envelope_entry(&p->normal, row, e->node[m]);
        for (int other = 0; other < (m == n ? part + 1 : p->parts); other++)
            entries[other] += weight * e->weight[m][other];
    }
}

/* Returns the log of the determinant, relative to the prior's. */
static double solve(problem *p)
{
    for (const equation *e = p->equations; e < p->equations + p->equation_count; e++)
        for (int n = 0; n < e->count; n++)
            for (int part = 0; part < p->parts; part++)
                add_to_row(p, e, n, part);
    for (int row = 0; row < p->normal.size; row++)
        *envelope_entry(&p->normal, row, row) += RIDGE;
    double log_determinant = envelope_factor(&p->normal);
    envelope_solve(&p->normal, p->solution);
    return log_determinant - p->normal.size * log(RIDGE);
}

static lattice_fit score(problem *p, double log_determinant)
{
    double squares = 1e-9, shared = 0, sum = 0, sum_of_squares = 0, count = p->equation_count;
    for (equation *e = p->equations; e < p->equations + p->equation_count; e++) {
        double residual = e->target;
        for (int n = 0; n < e->count; n++)
            for (int part = 0; part < p->parts; part++)
                residual -= e->weight[n][part] * p->solution[e->node[n] + part];
        e->residual = (float)residual;
        squares += residual * residual;
        if (e > p->equations && e[-1].sample == e->sample - 1)
            shared += residual * e[-1].residual;
        sum += e->target;
        sum_of_squares += e->target * e->target;
    }
    for (int row = 0; row < p->normal.size; row++)
        squares += RIDGE * p->solution[row] * p->solution[row];
    return (lattice_fit){.cost = (count * log(squares / count) + log_determinant) / 2,
                         .misfit = sqrt(fmax(shared / count, 0)),
                         .spread = sqrt(fmax(sum_of_squares - sum * sum / count, 0) / count),
                         .samples_per_unknown = count / p->normal.size};
}

static void list_nodes(examination *exam, const problem *p, lattice_fit *fit)
{
    double variance = 0, spread = p->parts == 1 ? VALUE_SPREAD : GRADIENT_SPREAD;
    for (int i = 0; i < p->equation_count; i++)
        variance += (double)p->equations[i].residual * p->equations[i].residual / p->equation_count;
    double *scratch = exam_zeroed(exam, (size_t)p->normal.size, sizeof *scratch);
    fit->nodes = exam_zeroed(exam, (size_t)p->normal.size, sizeof *fit->nodes);
    for (int place = 0; fit->nodes && place < p->size[0] * p->size[1] * p->size[2]; place++) {
        if (!p->number[place])
            continue;
        lattice_node *node = &fit->nodes[fit->node_count++];
        node->i = place % p->size[0] + p->low[0];
        node->k = place / (p->size[0] * p->size[1]) + p->low[2];
        for (int part = 0; part < (p->parts == 1 ? 1 : 2); part++) {
            int row = (p->number[place] - 1) * p->parts + part;
            double inverse = envelope_inverse_diagonal(&p->normal, row, scratch);
            /* The noise, or else the ridge's pull towards zero. */
            double doubt = fmax(sqrt(variance * inverse), 2 * RIDGE * inverse);
            node->value[part] = (float)(spread * p->solution[row]);
            node->doubt = fmaxf(node->doubt, (float)(spread * doubt));
        }
    }
    free(scratch);
}

lattice_fit fit_lattice(examination *exam, const surface_samples *samples,
                        const lattice_model *model, fit_region region, fit_effort effort)
{
    lattice_fit fit = {.cost = HUGE_VAL, .misfit = HUGE_VAL};
    problem p = {model, region != REGION_BALL, .points = effort == FIT_ROUGH ? 3 : 5,
                 .parts = model->kind == MODEL_GRADIENTS ? 3 : 1};
    if (model->kind == MODEL_BLOCKS)
        p.points = 13;
    int count = samples->at ? bound_region(&p, samples, region) : 0;
    if (count < FEWEST_SAMPLES)
        return fit;
    p.equations = exam_zeroed(exam, (size_t)count, sizeof *p.equations);
    p.number = exam_zeroed(exam, (size_t)p.size[0] * (size_t)(p.size[1] * p.size[2]), sizeof(int));
    if (p.equations && p.number)
        write_equations(&p, samples, region);
    p.normal.first = exam_zeroed(exam, (size_t)p.normal.size, sizeof(int));
    p.normal.origin = exam_zeroed(exam, (size_t)p.normal.size, sizeof(int));
    p.solution = exam_zeroed(exam, (size_t)p.normal.size, sizeof(double));
    if (p.equations && p.number && p.normal.first && p.normal.origin && p.solution) {
        number_unknowns(&p);
        double *entries = exam_zeroed(exam, (size_t)envelope_lay_out(&p.normal), sizeof(double));
        p.normal.entries = entries;
        if (entries)
            fit = score(&p, solve(&p));
        if (entries && effort == FIT_WITH_NODES)
            list_nodes(exam, &p, &fit);
    }
    free(p.equations);
    free(p.number);
    free(p.normal.first);
    free(p.normal.origin);
    free(p.normal.entries);
    free(p.solution);
    return fit;
}
