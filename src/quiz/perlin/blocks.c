/* Section 5.1: one value for each block, a quarter of a unit wide. The book truncates 4p, and to
 * take its floor is as good: the walls are the same, but for the one at 0. */
#include "quiz/perlin/blend.h"
#include "quiz/perlin/lattice.h"
#include "quiz/perlin/noise.h"

#include <string.h>

static lattice_point block_of(const question *q)
{
    lattice_point block = {.content.x = value_of(q)};
    for (int axis = 0; axis < 3; axis++)
        block.at[axis] = (int)floor(4 * q->given[axis]);
    return block;
}

/* Of the pairs of points in a cell, those in one block or else those in two. */
typedef struct {
    int count, equal;
    const question *odd[2]; /* the first that is not as it should be */
} pairs;

static void count_pair(const question *a, const question *b, bool in_one_block, pairs *seen)
{
    lattice_point first = block_of(a), second = block_of(b);
    if ((memcmp(first.at, second.at, sizeof first.at) == 0) != in_one_block)
        return;
    bool is_equal = value_of(a) == value_of(b);
    seen->count++;
    seen->equal += is_equal;
    if (is_equal != in_one_block && !seen->odd[0]) {
        seen->odd[0] = a;
        seen->odd[1] = b;
    }
}

static pairs count_pairs(const paper *p, int cells, bool in_one_block)
{
    pairs seen = {0};
    for (int second = 0; second < cells * POINTS_PER_CELL; second++)
        for (int first = second - second % POINTS_PER_CELL; first < second; first++)
            count_pair(&p->questions[first], &p->questions[second], in_one_block, &seen);
    return seen;
}

bool is_made_of_blocks(const paper *p)
{
    pairs within = count_pairs(p, POSITIVE_CELLS, true);
    if (within.equal == within.count || within.equal < within.count / 10)
        return within.equal == within.count;
    /* A poor hash makes a blend flat in places too. */
    int blended = 0;
    for (int i = 0; i < POSITIVE_CELLS; i++) {
        cell_fit linear = fit_cell(p, i, &(blend){.forms = {LINEAR, LINEAR, LINEAR}}),
                 smooth = fit_cell(p, i, &(blend){0});
        blended += is_exact(&linear) || is_exact(&smooth);
    }
    return blended < POSITIVE_CELLS;
}

void judge_blocks(const paper *p, finding *found)
{
    static const variant unscaled =
        SLIP(1, "blocks-unscaled", "Each block is a whole unit wide.",
             "Multiply each coordinate by 4 before you convert it to an integer.");
    reach_step(p, "5.1", found);
    pairs within = count_pairs(p, CELLS, true), across = count_pairs(p, CELLS, false);
    if (within.odd[0]) {
        show_pair(within.odd[0], within.odd[1], "as in all of that block,", found);
        add_note(found,
                 "The noise is made of blocks, but their walls are not at the multiples of 0.25.");
        return;
    }
    if (across.equal == across.count) {
        show_pair(across.odd[0], across.odd[1], "a value unrelated to", found);
        blame_slip(found, &unscaled);
        return;
    }
    if (blame_mirror(p, found))
        return;
    lattice blocks = {0};
    for (int i = 0; i < CELLS * POINTS_PER_CELL; i++) {
        int place = i % POINTS_PER_CELL;
        lattice_point block = block_of(&p->questions[i]);
        if (place < 8 * POINTS_PER_CORNER)
            lattice_add(&blocks, &block);
    }
    judge_lattice(&blocks, found);
    if (found->status == STATUS_RIGHT && across.equal > across.count / 20) {
        show_pair(across.odd[0], across.odd[1], "a value unrelated to", found);
        add_note(found, "Neighbouring blocks often have one value: they should be 0.25 wide.");
    }
}
