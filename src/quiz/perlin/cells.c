/* From section 5.2 on. First the blend inside a cell, then whether cells agree on the corners that
 * they share, and last the corners themselves. Each is tried above 0 before it is tried below. */
#include "quiz/perlin/blend.h"
#include "quiz/perlin/lattice.h"
#include "quiz/perlin/noise.h"

#define TWICE_WORDS                                                                             \
    "hermite-twice", "The fractions are smoothed twice.",                                       \
        "Apply the Hermite cubic once. From section 5.5 on it stands in perlin_interp, and no " \
        "longer in noise."
#define HALF_SMOOTHED_WORDS                                                         \
    "half-smoothed", "One of a pair of weights is smoothed, and the other is not.", \
        "The weight is i uu + (1 - i) (1 - uu), with uu both times."
#define QUINTIC_WORDS "It smooths with Perlin's later quintic, and not the book's cubic."

static const variant value_blends[] = {ALSO_RIGHT(LINEAR, ""),
                                       ALSO_RIGHT(QUINTIC, QUINTIC_WORDS),
                                       SLIP(SMOOTHED_TWICE, TWICE_WORDS),
                                       SLIP(NEAR_WEIGHT_LINEAR, HALF_SMOOTHED_WORDS),
                                       SLIP(FAR_WEIGHT_LINEAR, HALF_SMOOTHED_WORDS),
                                       {0}};

static const variant vector_blends[] = {
    ALSO_RIGHT(QUINTIC, QUINTIC_WORDS),
    SLIP(LINEAR, "no-hermite", "The weights are not smoothed.",
         "Weigh the corners by uu = u u (3 - 2 u), and likewise for v and w."),
    SLIP(SMOOTHED_TWICE | SMOOTHED_OFFSETS, TWICE_WORDS),
    SLIP(SMOOTHED_TWICE, TWICE_WORDS),
    SLIP(SMOOTHED_OFFSETS, "offsets-smoothed",
         "The offsets from the corners are made of the smoothed fractions.",
         "weight_v is (u - i, v - j, w - k). Only the weights take uu, vv and ww."),
    SLIP(NEAR_WEIGHT_LINEAR, HALF_SMOOTHED_WORDS),
    SLIP(FAR_WEIGHT_LINEAR, HALF_SMOOTHED_WORDS),
    SLIP(WEIGHTS_EXCHANGED, "weights-exchanged", "Each corner has the weight of the one opposite.",
         "The weight is i uu + (1 - i) (1 - uu)."),
    SLIP(OFFSETS_FROM_LOW_CORNER, "offsets-from-one-corner",
         "Every corner is given the offset from the lowest one.",
         "weight_v is (u - i, v - j, w - k)."),
    SLIP(OFFSETS_ADDED, "offsets-added", "The corner is added to the fraction.",
         "weight_v is (u - i, v - j, w - k)."),
    SLIP(REMAPPED, "remap-in-noise",
         "noise itself gives 0.5 (1 + n), which would spoil the turbulence.",
         "Return n, from -1 to 1, and remap it in the texture."),
    {0}};

enum { ALL_AXES = 7 };

static blend blend_with(blend b, unsigned form, int axes)
{
    for (int axis = 0; axis < 3; axis++)
        b.forms[axis] |= axes >> axis & 1 ? form : 0;
    return b;
}

/* The first of so many cells that it does not fit, or -1. */
static int first_misfit(const paper *p, const blend *b, int cells)
{
    for (int i = 0; i < cells; i++) {
        cell_fit fit = fit_cell(p, i, b);
        if (!is_exact(&fit))
            return i;
    }
    return -1;
}

static void show_misfit(const paper *p, const blend *b, int index, finding *found)
{
    cell_fit fit = fit_cell(p, index, b);
    blame_answer(found, fit.worst);
    found->is_own_fault = true;
    error_describe(&found->expected,
                   "about %.4f, by the book's blend and your other answers in that cell",
                   value_of(fit.worst) - fit.residue);
}

static void name_axes(int axes, const char *sentence, finding *found)
{
    static const char *const names[] = {"",  "x",       "y",       "x and y",
                                        "z", "x and z", "y and z", "x, y and z"};
    error note;
    error_describe(&note, sentence, names[axes]);
    add_note(found, note.message);
}

/* Of the pairs to either side of a wall, the first with a plain jump, or NULL. */
static const question *first_seam(const paper *p, int *axes)
{
    const question *first = NULL;
    *axes = 0;
    for (ptrdiff_t i = 0; i < SEAM_PAIRS; i++) {
        const question *pair = p->questions + FIRST_SEAM + 2 * i;
        if (fabs(value_of(pair) - value_of(pair + 1)) > 0.03) {
            first = first ? first : pair;
            *axes |= 1 << i % 3;
        }
    }
    return first;
}

static double largest_on_lattice(const paper *p, double sign)
{
    double largest = 0;
    for (int i = 0; i < WHOLE_POINTS; i++)
        largest = fmax(largest, sign * value_of(&p->questions[FIRST_WHOLE + i]));
    return largest;
}

static bool is_zero_on_lattice(const paper *p)
{
    return largest_on_lattice(p, 1) < 1e-4 && largest_on_lattice(p, -1) < 1e-4;
}

static void describe_unknown_blend(const paper *p, finding *found)
{
    int axes;
    blend book = {.has_vectors = is_zero_on_lattice(p) || largest_on_lattice(p, -1) > 1e-4};
    show_misfit(p, &book, first_misfit(p, &book, POSITIVE_CELLS), found);
    found->is_own_fault = false; /* dot may be the cause */
    add_note(found, "Inside a cell, the answers are no blend of its corners that the chapter has.");
    if (book.has_vectors && !is_zero_on_lattice(p))
        add_note(found,
                 "With vectors the noise is 0 at every whole-number point, and this is not.");
    if (first_seam(p, &axes))
        name_axes(axes, "It jumps at the cells' walls along %s.", found);
    else
        add_note(found, "Cells meet without a jump, so look at the weights, and for a scale that "
                        "belongs in the texture.");
}

static bool fits_variant(const paper *p, const variant *v, int axes, blend *b, finding *found)
{
    blend tried = blend_with(*b, v->form, axes);
    if (first_misfit(p, &tried, POSITIVE_CELLS) >= 0)
        return false;
    reach_step(p,
               b->has_vectors                          ? "5.5"
               : v->form == LINEAR && axes == ALL_AXES ? "5.2"
                                                       : "5.3",
               found);
    if (v->slip || axes != ALL_AXES)
        show_misfit(p, b, 0, found);
    if (v->slip)
        blame_slip(found, v);
    else if (axes == ALL_AXES)
        add_note(found, v->what);
    else
        add_note(found, "It does not smooth every axis alike.");
    if (axes != ALL_AXES)
        name_axes(axes, "The fault is along %s alone.", found);
    *b = tried;
    return true;
}

static bool find_blend(const paper *p, blend *b, finding *found)
{
    if (first_misfit(p, b, POSITIVE_CELLS) < 0) {
        reach_step(p, b->has_vectors ? "5.5" : "5.3", found);
        return true;
    }
    for (int axes = ALL_AXES; axes > 0; axes--)
        for (const variant *v = b->has_vectors ? vector_blends : value_blends; v->form; v++)
            if (fits_variant(p, v, axes, b, found))
                return true;
    return false;
}

/* Where a cell lies, for a message. */
static void name_region(const int cell[3], finding *found)
{
    int below = (cell[0] < 0) | (cell[1] < 0) << 1 | (cell[2] < 0) << 2;
    if (below && cell[0] >= -2 && cell[1] >= -2 && cell[2] >= -2)
        add_note(found, "It is right for positive coordinates, and wrong below 0.");
    else
        add_note(found, "It is right near the origin, and wrong far from it: look at how an index "
                        "wraps round at 256.");
}

static const variant signed_fraction =
    SLIP(SIGNED_FRACTION, "signed-fraction",
         "Below 0 the fraction is negative, as fract(), % and a cast leave it.",
         "The fraction is x - floor(x), and the cell is floor(x).");

static bool blame_far_blend(const paper *p, const blend *b, finding *found)
{
    int index = first_misfit(p, b, CELLS);
    if (index < 0)
        return false;
    show_misfit(p, b, index, found);
    for (int axes = ALL_AXES; axes > 0 && !found->slip; axes--) {
        blend tried = blend_with(*b, SIGNED_FRACTION, axes);
        if (first_misfit(p, &tried, CELLS) < 0)
            blame_slip(found, &signed_fraction);
    }
    cell_fit fit = fit_cell(p, index, b);
    name_region(fit.cell, found);
    return true;
}

enum { TRUNCATED = 1, SATURATED, ABSOLUTE };

/* Which lattice point a corner was really read from. */
typedef struct {
    int order[3], flips; /* of the corner's three indices */
    unsigned below_zero;
} placement;

static int placed_cell(int cell, unsigned below_zero)
{
    if (cell >= 0 || !below_zero)
        return cell;
    return below_zero == TRUNCATED ? cell + 1 : below_zero == ABSOLUTE ? -cell : 0;
}

/* The first cell that disagrees with an earlier one, or -1. */
static int first_disagreement(const cell_fit *fits, int cells, placement where, lattice *l)
{
    l->count = 0;
    for (int i = 0; i < 8 * cells; i++) {
        const cell_fit *fit = &fits[i / 8];
        lattice_point corner = {.content = fit->corners[i % 8]};
        for (int axis = 0; axis < 3; axis++)
            corner.at[axis] = placed_cell(fit->cell[axis], where.below_zero) +
                              ((i % 8 ^ where.flips) >> (2 - where.order[axis]) & 1);
        if (!lattice_add(l, &corner))
            return i / 8;
    }
    return -1;
}

static const variant *slip_at_seams(const cell_fit *fits, lattice *l)
{
    static const int orders[][3] = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2},
                                    {2, 1, 0}, {1, 2, 0}, {2, 0, 1}};
    static const variant mixed_up = SLIP(
        1, "corners-mixed-up", "The corners are read in another order than they were stored in.",
        "Store c[di][dj][dk] and read c[i][j][k]. Weigh by u where i is 1, and by 1 - u where it "
        "is 0.");
    static const variant below_zero[] = {
        SLIP(TRUNCATED, "truncated-floor", "Below 0 the cell is rounded toward zero.",
             "Take floor(x) before you convert it to an integer."),
        SLIP(SATURATED, "saturated-index", "Every negative cell counts as 0.", SATURATED_CURE),
        SLIP(ABSOLUTE, "index-abs", "A negative cell counts as its absolute value.",
             INDEX_ABS_CURE),
        {0}};
    for (const variant *v = below_zero; v->form; v++)
        if (first_disagreement(fits, NEAR_CELLS, (placement){{0, 1, 2}, 0, v->form}, l) < 0)
            return v;
    for (int i = 1; i < 6 * 8; i++) {
        const int *order = orders[i / 8];
        placement where = {{order[0], order[1], order[2]}, i % 8, 0};
        if (first_disagreement(fits, NEAR_CELLS, where, l) < 0)
            return &mixed_up;
    }
    return NULL;
}

/* A linear blend fits its cell even with a negative fraction, so that shows only at the seams. */
static bool has_signed_fraction(const paper *p, const blend *b, lattice *l)
{
    blend tried = blend_with(*b, SIGNED_FRACTION, ALL_AXES);
    cell_fit fits[NEAR_CELLS];
    for (int i = 0; i < NEAR_CELLS; i++)
        fits[i] = fit_cell(p, i, &tried);
    return b->forms[0] & LINEAR &&
           (first_disagreement(fits, NEAR_CELLS, (placement){{0, 1, 2}, 0, 0}, l) < 0 ||
            first_disagreement(fits, NEAR_CELLS, (placement){{0, 1, 2}, 0, TRUNCATED}, l) < 0);
}

static void blame_seams(const paper *p, const blend *b, const cell_fit *fits, int index, lattice *l,
                        finding *found)
{
    int axes;
    const question *seam = first_seam(p, &axes);
    found->status = STATUS_WRONG;
    found->is_own_fault = true;
    error_describe(&found->expected,
                   "the same corners in cell (%d, %d, %d) as its neighbours have there",
                   fits[index].cell[0], fits[index].cell[1], fits[index].cell[2]);
    error_describe(&found->came, "other ones");
    if (seam)
        show_pair(seam, seam + 1, "nearly", found);
    const variant *slip = index < NEAR_CELLS ? slip_at_seams(fits, l) : NULL;
    if (!slip && index < NEAR_CELLS && has_signed_fraction(p, b, l))
        slip = &signed_fraction;
    if (slip) {
        blame_slip(found, slip);
    } else {
        found->is_own_fault = !l->has_vectors; /* dot may be the cause */
        add_note(found, "Cells disagree on the corners that they share. Check each corner's index, "
                        "and that all eight are added up.");
        if (seam)
            name_axes(axes, "It jumps at their walls along %s.", found);
    }
    if (index >= POSITIVE_CELLS)
        name_region(fits[index].cell, found);
}

void judge_cells(const paper *p, finding *found)
{
    blend b = {.has_vectors = false};
    if (!find_blend(p, &b, found)) {
        b.has_vectors = true;
        if (!find_blend(p, &b, found))
            describe_unknown_blend(p, found);
    }
    if (found->status == STATUS_WRONG || blame_mirror(p, found) || blame_far_blend(p, &b, found))
        return;
    cell_fit fits[CELLS];
    for (int i = 0; i < CELLS; i++)
        fits[i] = fit_cell(p, i, &b);
    lattice corners = {.has_vectors = b.has_vectors};
    int index = first_disagreement(fits, CELLS, (placement){{0, 1, 2}, 0, 0}, &corners);
    if (index >= 0)
        blame_seams(p, &b, fits, index, &corners, found);
    else
        judge_lattice(&corners, found);
}
