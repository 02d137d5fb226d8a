/* Section 5.6. Turbulence is held to the reader's own noise, right or wrong. */
#include "quiz/perlin/noise.h"

#include "base/memory.h"
#include "quiz/judges/spread.h"
#include "quiz/topics/topics.h"

#include <string.h>

/* What is asked of each probe. */
static const struct {
    int octave, depth;
} asked[] = {{0, 1},          {0, 2},          {1, 1},          {0, 3},
             {0, BOOK_DEPTH}, {2, BOOK_DEPTH}, {4, BOOK_DEPTH}, {0, 9}};

enum { PER_PROBE = COUNT_OF(asked) };

static void ask_turb(quiz *z)
{
    for (int i = 0; i < PROBES * PER_PROBE; i++) {
        wide_vector p = probe_point(z, i / PER_PROBE, asked[i % PER_PROBE].octave);
        ask(z, &(question){ASK_TURB, 4, .given = {XYZ(p), asked[i % PER_PROBE].depth}});
    }
}

enum {
    NO_ABS = 1 << 0,
    ABS_PER_OCTAVE = 1 << 1,
    WEIGHT_KEPT = 1 << 2,
    POINT_KEPT = 1 << 3,
    WEIGHT_FIRST = 1 << 4,
    POINT_FIRST = 1 << 5,
    ONE_MORE = 1 << 6,
    ONE_FEWER = 1 << 7,
    LAST_ONLY = 1 << 8,
    WEIGHT_DOUBLED = 1 << 9,
    ALWAYS_SEVEN = 1 << 10
};

#define ORDER_CURE "Add weight * noise(p) first, and then halve the weight and double p."

static const variant turb_variants[] = {
    ALSO_RIGHT(ALWAYS_SEVEN, "It takes 7 octaves, whatever depth is asked for."),
    SLIP(NO_ABS, "no-abs", "The sum keeps its sign.", "Return its absolute value."),
    SLIP(ABS_PER_OCTAVE, "abs-per-octave", "It takes the absolute value of each octave.",
         "Add the octaves with their signs, and take the absolute value of the sum."),
    SLIP(WEIGHT_KEPT, "weight-not-halved", "Every octave has the same weight.",
         "Halve the weight after each octave."),
    SLIP(POINT_KEPT, "point-not-doubled", "Every octave reads the noise at p itself.",
         "Double the point after each octave, and pass that point to noise."),
    SLIP(WEIGHT_FIRST, "weight-halved-first", "The first octave has a weight of 0.5.", ORDER_CURE),
    SLIP(POINT_FIRST, "point-doubled-first", "The first octave reads the noise at 2p.", ORDER_CURE),
    SLIP(WEIGHT_FIRST | POINT_FIRST, "octave-skipped", "It starts at the second octave.",
         ORDER_CURE),
    SLIP(ONE_MORE, "one-octave-more", "It adds one octave too many.",
         "Count from 0 while i < depth."),
    SLIP(ONE_FEWER, "one-octave-fewer", "It adds one octave too few.",
         "Count from 0 while i < depth."),
    SLIP(LAST_ONLY, "octaves-not-added", "Only the last octave counts.", "Add to the sum with +=."),
    SLIP(WEIGHT_DOUBLED, "weight-doubled", "The weight doubles with each octave.", "Halve it."),
    {0}};

static double turb_model(const quiz *z, int probe, int octave, int depth, unsigned form)
{
    double sum = 0, weight = form & WEIGHT_FIRST ? 0.5 : 1;
    depth = (form & ALWAYS_SEVEN ? BOOK_DEPTH : depth) + (bool)(form & ONE_MORE) -
            (bool)(form & ONE_FEWER);
    octave += (bool)(form & POINT_FIRST);
    for (int i = 0; i < depth; i++) {
        double term = weight * own_noise(z, probe, form & POINT_KEPT ? octave : octave + i);
        sum = (form & LAST_ONLY ? 0 : sum) + (form & ABS_PER_OCTAVE ? fabs(term) : term);
        weight *= form & WEIGHT_KEPT ? 1 : form & WEIGHT_DOUBLED ? 2 : 0.5;
    }
    return form & NO_ABS ? sum : fabs(sum);
}

double own_turb(const quiz *z, int probe, int octave, int depth)
{
    for (int i = 0; i < PER_PROBE; i++) {
        const question *q = &z->questions[z->first[ASK_TURB] + probe * PER_PROBE + i];
        bool is_usable =
            z->findings[ASK_TURB].status == STATUS_WRONG && q->reply.kind == REPLY_NUMBERS;
        if (is_usable && asked[i].octave == octave && asked[i].depth == depth)
            return value_of(q);
    }
    return turb_model(z, probe, octave, depth, AS_THE_BOOK);
}

static double expected_at(const paper *p, int index, unsigned form)
{
    int place = index % PER_PROBE;
    return turb_model(p->quiz, index / PER_PROBE, asked[place].octave, asked[place].depth, form);
}

/* The shallowest question that is not answered so, or -1. */
static int first_unlike(const paper *p, unsigned form)
{
    for (int place = 0; place < PER_PROBE; place++) {
        for (int i = place; i < p->count; i += PER_PROBE) {
            double expected = expected_at(p, i, form),
                   allowed = form & WEIGHT_DOUBLED ? 1e-2 : 1e-4;
            if (p->questions[i].reply.kind != REPLY_SKIP &&
                !(fabs(value_of(&p->questions[i]) - expected) < allowed * fmax(1, fabs(expected))))
                return i;
        }
    }
    return -1;
}

/* Whether one octave is a fixed multiple of the reader's noise at p, 2p or 4p. */
static bool follows_own_noise(const paper *p)
{
    for (int octave = 0; octave <= 2; octave++) {
        double turbs[PROBES], noises[PROBES];
        for (ptrdiff_t probe = 0; probe < PROBES; probe++) {
            turbs[probe] = fabs(value_of(&p->questions[probe * PER_PROBE]));
            noises[probe] = fabs(own_noise(p->quiz, (int)probe, octave));
        }
        if (fabs(correlation(turbs, noises, FREE_PROBES)) > 0.95)
            return true;
    }
    return false;
}

/* Whether two octaves are made of one at p and one at 2p, as they would be with any tables. */
static bool agrees_with_itself(const paper *p)
{
    double largest = 0;
    for (const question *q = p->questions; q < p->questions + p->count; q += PER_PROBE) {
        double first = value_of(q), both = value_of(q + 1), second = value_of(q + 2) / 2;
        if (fabs(both - (first + second)) > 1e-4 && fabs(both - fabs(first - second)) > 1e-4)
            return false;
        largest = fmax(largest, first);
    }
    return largest > 0.01;
}

static bool fits_form(const void *p, unsigned form)
{
    return first_unlike(p, form) < 0;
}

static void blame_turb(const paper *p, const variant *slip, unsigned base, finding *found)
{
    int index = first_unlike(p, base), depth = asked[index % PER_PROBE].depth;
    blame_answer(found, &p->questions[index]);
    error_describe(&found->expected, "%.6g, from your own noise", expected_at(p, index, base));
    if (slip)
        blame_slip(found, slip);
    else if (p->questions->reply.kind == REPLY_SKIP)
        add_note(
            found,
            "It is not the sum of your own noise's octaves. Check too that both use one perlin.");
    else if (depth == 1)
        add_note(found,
                 "With a depth of 1 it should be the absolute value of noise(p), and it is not.");
    else
        error_describe(&found->message,
                       "It is right for a depth of 1, and wrong for %d: look at how the weight and "
                       "the point change from one octave to the next.",
                       depth);
}

static void judge_unlike(const paper *p, finding *found)
{
    unsigned base = AS_THE_BOOK;
    const variant *slip = slip_that_fits(turb_variants, fits_form, p, &base);
    if (fits_form(p, ALWAYS_SEVEN))
        add_note(found, turb_variants->what);
    else if (!slip && agrees_with_itself(p) && !follows_own_noise(p))
        cannot_judge(
            found,
            "It seems to use another perlin than `noise` does. Answer both from the same one.");
    else if (slip || !blame_rounding(p, 0, found))
        blame_turb(p, slip, base, found);
}

static void judge_turb(const paper *p, finding *found)
{
    if (!has_own_noise(p->quiz, found) || blame_nonsense(p, found))
        return;
    if (!fits_form(p, AS_THE_BOOK))
        judge_unlike(p, found);
    const char *step = p->quiz->perlin_step;
    if (found->status != STATUS_NOT_JUDGED && step && strcmp(step, "5.5") == 0)
        p->quiz->perlin_step = "5.6";
}

const topic turb_topic = {
    .judge = judge_turb, .ask = ask_turb, .shares_code_with = ONLY(ASK_NOISE)};
