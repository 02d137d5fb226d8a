#include "check/unknown_tables/envelope_matrix.h"

#include <math.h>

/* Four sums, so that each addition need not wait for the last. */
static double dot_product(const double *a, const double *b, int count)
{
    double sums[4] = {0};
    int i = 0;
    for (; i + 4 <= count; i += 4)
        for (int lane = 0; lane < 4; lane++)
            sums[lane] += a[i + lane] * b[i + lane];
    for (; i < count; i++)
        sums[0] += a[i] * b[i];
    return sums[0] + sums[1] + sums[2] + sums[3];
}

int envelope_lay_out(envelope_matrix *m)
{
    int count = 0;
    for (int row = 0; row < m->size; row++) {
        m->origin[row] = count - m->first[row];
        count += row - m->first[row] + 1;
    }
    return count;
}

/* One step of forward substitution, in a vector that starts at column `start`. */
static double substitute(const envelope_matrix *m, int row, const double *vector, int start)
{
    int from = m->first[row] > start ? m->first[row] : start;
    double known = dot_product(envelope_entry(m, row, from), vector + (from - start), row - from);
    return (vector[row - start] - known) / *envelope_entry(m, row, row);
}

double envelope_factor(envelope_matrix *m)
{
    double log_determinant = 0;
    for (int row = 0; row < m->size; row++) {
        int first = m->first[row], length = row - first;
        double *entries = envelope_entry(m, row, first);
        for (int column = first; column < row; column++)
            entries[column - first] = substitute(m, column, entries, first);
        double pivot = fmax(entries[length] - dot_product(entries, entries, length), 1e-12);
        entries[length] = sqrt(pivot);
        log_determinant += log(pivot);
    }
    return log_determinant;
}

void envelope_solve(const envelope_matrix *m, double *vector)
{
    for (int row = 0; row < m->size; row++)
        vector[row] = substitute(m, row, vector, 0);
    for (int row = m->size - 1; row >= 0; row--) {
        vector[row] /= *envelope_entry(m, row, row);
        for (int column = m->first[row]; column < row; column++)
            vector[column] -= *envelope_entry(m, row, column) * vector[row];
    }
}

double envelope_inverse_diagonal(const envelope_matrix *m, int index, double *scratch)
{
    for (int row = index; row < m->size; row++) {
        scratch[row - index] = row == index;
        scratch[row - index] = substitute(m, row, scratch, index);
    }
    return dot_product(scratch, scratch, m->size - index);
}
