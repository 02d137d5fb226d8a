#include "quiz/perlin/blend.h"

enum { MOST_UNKNOWNS = 24 };

typedef double column[POINTS_PER_CELL];

static double hermite(double u)
{
    return u * u * (3 - 2 * u);
}

static double weight_along(double u, int side, unsigned form)
{
    if (form & (LINEAR | (side ? FAR_WEIGHT_LINEAR : NEAR_WEIGHT_LINEAR)))
        return side ? u : 1 - u;
    double smooth = form & QUINTIC ? u * u * u * (10 + u * (6 * u - 15)) : hermite(u);
    smooth = form & SMOOTHED_TWICE ? hermite(smooth) : smooth;
    return side != (bool)(form & WEIGHTS_EXCHANGED) ? smooth : 1 - smooth;
}

static double offset_along(double u, int side, unsigned form)
{
    u = form & SMOOTHED_OFFSETS ? hermite(u) : u;
    return form & OFFSETS_FROM_LOW_CORNER ? u : form & OFFSETS_ADDED ? u + side : u - side;
}

/* What each unknown adds to the noise at one point. */
static void fill_row(const blend *b, const double *p, column *columns, int row)
{
    for (int corner = 0; corner < 8; corner++) {
        double weight = 1, offsets[3];
        for (int axis = 0; axis < 3; axis++) {
            unsigned form = b->forms[axis];
            double u = p[axis] - (form & SIGNED_FRACTION ? trunc(p[axis]) : floor(p[axis]));
            weight *= weight_along(u, corner >> (2 - axis) & 1, form);
            offsets[axis] = offset_along(u, corner >> (2 - axis) & 1, form);
        }
        for (int axis = 0; axis < 3; axis++)
            columns[3 * corner + axis][row] = weight * (b->has_vectors ? offsets[axis] : axis == 0);
    }
}

static double column_dot(const column a, const column b)
{
    double sum = 0;
    for (int i = 0; i < POINTS_PER_CELL; i++)
        sum += a[i] * b[i];
    return sum;
}

/* Gram and Schmidt's method. The last column holds the answers, and is left with their residue.
 * An unknown that adds nothing to the ones before it comes out as 0. */
static void least_squares(column columns[MOST_UNKNOWNS + 1], double unknowns[MOST_UNKNOWNS])
{
    double shares[MOST_UNKNOWNS][MOST_UNKNOWNS + 1] = {{0}};
    for (int i = 0; i < MOST_UNKNOWNS; i++) {
        double square = column_dot(columns[i], columns[i]);
        for (int j = i + 1; j <= MOST_UNKNOWNS && square > 1e-14; j++) {
            shares[i][j] = column_dot(columns[i], columns[j]) / square;
            for (int row = 0; row < POINTS_PER_CELL; row++)
                columns[j][row] -= shares[i][j] * columns[i][row];
        }
    }
    for (int i = MOST_UNKNOWNS - 1; i >= 0; i--) {
        unknowns[i] = shares[i][MOST_UNKNOWNS];
        for (int j = i + 1; j < MOST_UNKNOWNS; j++)
            unknowns[i] -= shares[i][j] * unknowns[j];
    }
}

cell_fit fit_cell(const paper *p, int index, const blend *b)
{
    const question *questions = p->questions + (ptrdiff_t)index * POINTS_PER_CELL;
    cell_fit fit = {questions, .worst = questions};
    column columns[MOST_UNKNOWNS + 1];
    double unknowns[MOST_UNKNOWNS], *residues = columns[MOST_UNKNOWNS];
    for (int row = 0; row < POINTS_PER_CELL; row++) {
        fill_row(b, questions[row].given, columns, row);
        residues[row] = value_of(&questions[row]) - (b->forms[0] & REMAPPED ? 0.5 : 0);
    }
    least_squares(columns, unknowns);
    for (int axis = 0; axis < 3; axis++)
        fit.cell[axis] = (int)floor(questions->given[axis]);
    for (ptrdiff_t corner = 0; corner < 8; corner++)
        fit.corners[corner] = wide_at(unknowns + 3 * corner);
    for (int row = 0; row < POINTS_PER_CELL; row++) {
        if (!(fabs(residues[row]) <= fabs(fit.residue))) {
            fit.residue = residues[row];
            fit.worst = &questions[row];
        }
    }
    return fit;
}

bool is_exact(const cell_fit *fit)
{
    /* A wrong blend can give large values, and six digits of those are coarser. */
    double largest = 1;
    for (int row = 0; row < POINTS_PER_CELL; row++)
        largest = fmax(largest, fabs(value_of(&fit->questions[row])));
    return fabs(fit->residue) < 5e-5 * largest;
}
