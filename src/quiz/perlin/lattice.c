#include "quiz/perlin/lattice.h"

#include <string.h>

static bool is_same(const lattice *l, const lattice_point *a, const lattice_point *b)
{
    wide_vector gap = wide_sub(a->content, b->content);
    double allowed = l->has_vectors ? 3e-3 : 1e-4;
    return wide_dot(gap, gap) < allowed * allowed;
}

static const lattice_point *find(const lattice *l, const int at[3])
{
    for (const lattice_point *p = l->points; p < l->points + l->count; p++)
        if (memcmp(p->at, at, sizeof p->at) == 0)
            return p;
    return NULL;
}

bool lattice_add(lattice *l, const lattice_point *added)
{
    const lattice_point *known = find(l, added->at);
    if (!known)
        l->points[l->count++] = *added;
    return !known || is_same(l, known, added);
}

static void describe_point(const lattice *l, const lattice_point *p, error *text)
{
    wide_vector v = p->content;
    error_describe(text, "%.4f at the lattice point (%d, %d, %d)", v.x, p->at[0], p->at[1],
                   p->at[2]);
    if (l->has_vectors)
        error_describe(
            text, "the vector %.3f %.3f %.3f, of length %.3f, at the lattice point (%d, %d, %d)",
            XYZ(v), wide_length(v), p->at[0], p->at[1], p->at[2]);
}

/* A poor hash gives a point the same entry as some other point, which is its twin. */
enum { UNSHUFFLED = 1, IGNORED, EXCHANGED, SATURATED, OUTSIDE, MIRRORED, REPEATED };

static const variant hash_slips[] = {
    SHARED_SLIP(UNSHUFFLED, "unshuffled", "The permutations are still in order.",
                "Shuffle each of them, and keep the result."),
    SHARED_SLIP(IGNORED, "axis-ignored", "One axis has no say in the hash.",
                "It is perm_x[i & 255] ^ perm_y[j & 255] ^ perm_z[k & 255]: check each letter."),
    SHARED_SLIP(EXCHANGED, "one-permutation", "Two axes or more share one permutation.",
                "Give x, y and z one each, shuffled in turn by a generator that is seeded once."),
    SLIP(SATURATED, "saturated-index", "Every negative index counts as 0.", SATURATED_CURE),
    SLIP(OUTSIDE, "index-negative", "All negative indices give the same entry.",
         "Take & 255, and not % 256: a remainder can be negative, and then misses the table."),
    SLIP(MIRRORED, "index-abs", "A negative index counts as its absolute value.", INDEX_ABS_CURE),
    SLIP(REPEATED, "short-period", "The pattern repeats within 32 cells.",
         "Make the tables 256 long, and take & 255."),
    {0}};

/* The first index below -1 that was asked for. Blocks and cells are asked at different ones. */
static int first_negative(const lattice *l, int axis)
{
    for (const lattice_point *p = l->points; p < l->points + l->count; p++)
        if (p->at[axis] < -1)
            return p->at[axis];
    return 0;
}

/* False if the slip gives that point no twin. */
static bool find_twin(const lattice *l, unsigned slip, int axis, const int at[3], int twin[3])
{
    int next = (axis + 1) % 3, part = at[axis];
    memcpy(twin, at, 3 * sizeof *twin);
    if (slip == EXCHANGED) {
        twin[axis] = at[next];
        twin[next] = part;
        return part > at[next] && at[next] >= 0;
    }
    if (slip == OUTSIDE) { /* JavaScript reads undefined there, which ^ takes for 0 */
        twin[axis] = first_negative(l, axis);
        return part < -1 && part != twin[axis];
    }
    twin[axis] = slip == MIRRORED ? -part : slip == REPEATED ? part % SHORT_PERIOD : 0;
    if (slip == IGNORED)
        return part > 0;
    /* Section 5.1 truncates, so there -1 is the same block as 0. */
    return slip == REPEATED ? part >= SHORT_PERIOD && part < 250 : part < -1;
}

static bool blame_twins(const lattice *l, const variant *slip, int axis, finding *found)
{
    const lattice_point *first = NULL, *its_twin = NULL;
    int pairs = 0;
    bool is_widespread = false; /* a hash may give two indices one byte by chance */
    for (const lattice_point *p = l->points; p < l->points + l->count; p++) {
        int at[3];
        const lattice_point *twin = find_twin(l, slip->form, axis, p->at, at) ? find(l, at) : NULL;
        if (twin && !is_same(l, p, twin))
            return false;
        if (twin && pairs++ == 0) {
            first = p;
            its_twin = twin;
        }
        is_widespread |= twin && p->at[axis] != first->at[axis];
    }
    if (!is_widespread)
        return false;
    blame_slip(found, slip);
    error_describe(&found->expected,
                   "unrelated entries at the lattice points (%d, %d, %d) and (%d, %d, %d)",
                   first->at[0], first->at[1], first->at[2], its_twin->at[0], its_twin->at[1],
                   its_twin->at[2]);
    error_describe(&found->came, "the same entry, and so for all %d such pairs", pairs);
    return true;
}

/* With no shuffle at all the hash is i ^ j ^ k. */
static bool is_unshuffled(const lattice *l)
{
    for (const lattice_point *a = l->points; a < l->points + l->count; a++) {
        for (const lattice_point *b = l->points; b < a; b++) {
            int all = a->at[0] | a->at[1] | a->at[2] | b->at[0] | b->at[1] | b->at[2];
            int difference = a->at[0] ^ a->at[1] ^ a->at[2] ^ b->at[0] ^ b->at[1] ^ b->at[2];
            if (all >= 0 && difference % 256 == 0 && !is_same(l, a, b))
                return false;
        }
    }
    return true;
}

/* Whether two planes of the lattice, across that axis, have the same entries. */
static bool are_same_planes(const lattice *l, int axis, int first, int second)
{
    int pairs = 0;
    for (const lattice_point *p = l->points; p < l->points + l->count; p++) {
        int at[3] = {p->at[0], p->at[1], p->at[2]};
        at[axis] = second;
        const lattice_point *twin = p->at[axis] == first ? find(l, at) : NULL;
        if (twin && !is_same(l, p, twin))
            return false;
        pairs += twin != NULL;
    }
    return pairs >= 16;
}

/* A permutation gives no two indices one byte. A good hash in its place might, but not twice. */
static bool blame_duplicates(const lattice *l, finding *found)
{
    static const variant slip =
        SLIP(1, "shuffle-loses-entries", "A permutation has some numbers more than once.",
             "Swap the two entries: keep one aside before you overwrite it.");
    int count = 0;
    for (int i = 0; i < 3 * 8 * 8; i++)
        count += i / 8 % 8 < i % 8 && are_same_planes(l, i / 64, i / 8 % 8, i % 8);
    if (count < 2)
        return false;
    blame_slip(found, &slip);
    error_describe(&found->expected, "other entries in each plane of the lattice");
    error_describe(&found->came, "%d pairs of planes beside the origin that are just alike", count);
    return true;
}

static bool blame_hash(const lattice *l, finding *found)
{
    if (is_unshuffled(l)) {
        blame_slip(found, &hash_slips[0]);
        error_describe(&found->expected, "entries with no pattern");
        error_describe(&found->came, "the same entry wherever i ^ j ^ k is the same");
        return true;
    }
    for (const variant *slip = hash_slips + 1; slip->form; slip++)
        for (int axis = 0; axis < 3; axis++)
            if (blame_twins(l, slip, axis, found))
                return true;
    return false;
}

/* The table, as far as it shows: each different entry once. */
typedef struct {
    int count;
    double least, greatest; /* of any part */
    double means[3], mean_squares[3];
    const lattice_point *astray; /* the first that is out of range, or not of length 1 */
    bool is_on_cube_edges;
    int zeros; /* lattice points with nothing on them */
} entries;

static void add_entry(entries *e, const lattice *l, const lattice_point *p)
{
    double parts[] = {XYZ(p->content)}, length = wide_length(p->content);
    int zeros = 0;
    for (int axis = 0; axis < (l->has_vectors ? 3 : 1); axis++) {
        e->least = fmin(e->least, parts[axis]);
        e->greatest = fmax(e->greatest, parts[axis]);
        e->means[axis] += parts[axis];
        e->mean_squares[axis] += parts[axis] * parts[axis];
        zeros += fabs(parts[axis]) < 3e-3;
        e->is_on_cube_edges &=
            fabs(parts[axis]) < 3e-3 || fabs(fabs(parts[axis]) - length * sqrt(0.5)) < 3e-3;
    }
    e->is_on_cube_edges &= zeros == 1;
    bool is_astray = l->has_vectors ? fabs(length - 1) > 5e-3 : fabs(parts[0] - 0.5) > 0.501;
    if (is_astray && !e->astray)
        e->astray = p;
    e->count++;
}

static entries entries_of(const lattice *l)
{
    entries e = {.least = INFINITY, .greatest = -INFINITY, .is_on_cube_edges = l->has_vectors};
    for (const lattice_point *p = l->points; p < l->points + l->count; p++) {
        const lattice_point *first = l->points;
        while (first < p && !is_same(l, first, p))
            first++;
        if (first == p)
            add_entry(&e, l, p);
        e.zeros += wide_length(p->content) < 1e-4;
    }
    for (int axis = 0; axis < 3; axis++) {
        e.means[axis] /= e.count;
        e.mean_squares[axis] /= e.count;
    }
    return e;
}

static bool blame_entries(const lattice *l, const entries *e, finding *found)
{
    static const variant not_unit =
        SHARED_SLIP(1, "vectors-not-unit", "The lattice's vectors are not of length 1.",
                    "Store unit_vector of each, and do not scale the sum.");
    static const variant positive =
        SHARED_SLIP(1, "vectors-positive", "No lattice vector has a negative part.",
                    "Draw each part from -1 to 1, and not from 0 to 1.");
    static const variant out_of_range =
        SHARED_SLIP(1, "values-out-of-range", "The lattice's values do not lie from 0 to 1.",
                    "Fill the table with random_double().");
    bool is_positive = l->has_vectors && e->least > -3e-3;
    if (!is_positive && !e->astray)
        return false;
    blame_slip(found, is_positive ? &positive : l->has_vectors ? &not_unit : &out_of_range);
    error_describe(&found->expected, l->has_vectors ? "vectors of length 1, in every direction"
                                                    : "values from 0 to 1");
    describe_point(l, is_positive ? l->points : e->astray, &found->came);
    return true;
}

/* An even spread has a known mean and mean square. Chance strays 6 sigmas once in 10^9. */
static void judge_spread(const lattice *l, const entries *e, finding *found)
{
    double mean = l->has_vectors ? 0 : 0.5, deviation = l->has_vectors ? 0.578 : 0.289;
    double allowed = 6 / sqrt(e->count);
    for (int axis = 0; axis < (l->has_vectors ? 3 : 1); axis++) {
        if (fabs(e->means[axis] - mean) < allowed * deviation &&
            fabs(e->mean_squares[axis] - 1 / 3.) < allowed * 0.299)
            continue;
        found->status = STATUS_WRONG;
        error_describe(&found->message,
                       l->has_vectors ? "The blend is right, but the vectors do not cover the "
                                        "sphere evenly: see their %c."
                                      : "The values do not cover 0 to 1 evenly.",
                       "xyz"[axis]);
        error_describe(&found->expected, "a mean near %g, and a mean square near 0.33", mean);
        error_describe(&found->came, "%.2f and %.2f, over %d entries", e->means[axis],
                       e->mean_squares[axis], e->count);
        return;
    }
}

void judge_lattice(const lattice *l, finding *found)
{
    /* A table of 256 shows about 170 entries here, and hardly ever as few as 130. */
    enum { FEWEST_ENTRIES = 80, IMPROVED_GRADIENTS = 12 };
    entries e = entries_of(l);
    bool has_gaps = e.zeros > l->count / 8;
    if (e.count > 1 && !has_gaps && blame_hash(l, found))
        return;
    if (e.is_on_cube_edges && e.count == IMPROVED_GRADIENTS) {
        add_note(found,
                 "Its vectors are the twelve of Perlin's improved noise, and not the book's.");
    } else if (has_gaps) {
        found->status = STATUS_WRONG;
        add_note(found, "Much of the lattice is 0. Check that all 256 entries are filled.");
        error_describe(&found->expected, "a random entry at each lattice point");
        error_describe(&found->came, "0 at %d of %d", e.zeros, l->count);
    } else if (e.count < FEWEST_ENTRIES) {
        found->status = STATUS_WRONG;
        error_describe(
            &found->message,
            "Too few different entries occur on the lattice. Check that all 256 are filled, that "
            "the shuffle swaps, that the mask is 255, and that the hash joins its parts with ^.");
        error_describe(&found->expected, "more than 130 different entries at %d lattice points",
                       l->count);
        error_describe(&found->came, "%d", e.count);
    } else if (!blame_entries(l, &e, found) && !blame_duplicates(l, found)) {
        judge_spread(l, &e, found);
    }
}
