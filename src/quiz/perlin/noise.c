/* Judges perlin::noise, with neither the reader's generator nor their tables. */
#include "quiz/perlin/noise.h"

#include "quiz/topics/topics.h"

void reach_step(const paper *p, const char *section, finding *found)
{
    p->quiz->perlin_step = found->section = section;
}

void show_pair(const question *first, const question *second, const char *relation, finding *found)
{
    blame_answer(found, second);
    found->held_to = first;
    found->is_own_fault = true;
    error_describe(&found->expected, "%s %.6g, its answer at %.10g %.10g %.10g", relation,
                   value_of(first), XYZ(wide_at(first->given)));
}

bool blame_mirror(const paper *p, finding *found)
{
    static const variant slip =
        SLIP(1, "coordinate-abs", "Below 0 the noise is a mirror image of itself.",
             "Take no abs of a coordinate: floor and & 255 deal with negative ones.");
    for (ptrdiff_t axis = 0; axis < 3; axis++) {
        const question *pairs = p->questions + FIRST_MIRROR + axis * 2 * MIRROR_PAIRS;
        double across = 0, along = 0;
        for (int i = 0; i < 2 * MIRROR_PAIRS; i += 2) {
            across += fabs(value_of(&pairs[i]) - value_of(&pairs[i + 1]));
            along += fabs(value_of(&pairs[i]) - value_of(pairs));
        }
        if (across < 2e-5 && along > 1e-3) {
            show_pair(pairs, pairs + 1, "a value unrelated to", found);
            blame_slip(found, &slip);
            return true;
        }
    }
    return false;
}

static bool blame_changes(const paper *p, finding *found)
{
    for (int i = 0; i < REPEATS; i++) {
        const question *first = &p->questions[i], *again = &p->questions[FIRST_REPEAT + i];
        if (fabs(value_of(first) - value_of(again)) > 1e-5) {
            show_pair(first, again, "once more", found);
            add_note(found, "The same point gives different values. Make the tables once, and use "
                            "the same perlin for every question.");
            return true;
        }
    }
    return false;
}

static bool blame_flatness(const paper *p, finding *found)
{
    for (int i = 1; i < p->count; i++)
        if (fabs(value_of(&p->questions[i]) - value_of(p->questions)) > 1e-5)
            return false;
    show_pair(p->questions, p->questions + POINTS_PER_CELL, "a value other than", found);
    found->is_own_fault = false;
    add_note(found, "It is the same everywhere. Check that the tables are filled.");
    return true;
}

static void judge_noise(const paper *p, finding *found)
{
    if (!is_all_answered(p, found) || blame_nonsense(p, found) || blame_changes(p, found) ||
        blame_flatness(p, found))
        return;
    if (blame_rounding(p, 0, found))
        return;
    if (is_made_of_blocks(p))
        judge_blocks(p, found);
    else
        judge_cells(p, found);
}

const topic noise_topic = {.judge = judge_noise,
                           .ask = ask_noise,
                           .shares_code_with = ONLY(ASK_DOT) | ONLY(ASK_UNIT_VECTOR) |
                                               RANDOM_VECTORS | ONLY(ASK_RANDOM_INT)};
