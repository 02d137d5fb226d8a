/* A symmetric positive definite matrix whose rows are stored from their first entry that is not
 * zero to the diagonal. Its Cholesky factor fits in the same room. */
#ifndef CHECK_UNKNOWN_TABLES_ENVELOPE_MATRIX_H
#define CHECK_UNKNOWN_TABLES_ENVELOPE_MATRIX_H

typedef struct {
    int size;
    int *first;  /* each row's first column */
    int *origin; /* where each row's column 0 would be in `entries` */
    double *entries;
} envelope_matrix;

static inline double *envelope_entry(const envelope_matrix *m, int row, int column)
{
    return &m->entries[m->origin[row] + column];
}

/* Sets `origin` from `first`, and returns the number of entries. */
int envelope_lay_out(envelope_matrix *m);

/* Replaces the matrix by its factor, and returns the logarithm of its determinant. */
double envelope_factor(envelope_matrix *m);

/* These two take the factor. */
void envelope_solve(const envelope_matrix *m, double *vector);
double envelope_inverse_diagonal(const envelope_matrix *m, int index, double *scratch);

#endif
