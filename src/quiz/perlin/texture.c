/* noise_texture(4), at whichever step it is. It is held to the reader's own noise and turbulence.
 */
#include "base/memory.h"
#include "quiz/judges/spread.h"
#include "quiz/perlin/noise.h"
#include "quiz/topics/topics.h"

#include <string.h>

static void ask_texture(quiz *z)
{
    for (int probe = 0; probe < PROBES; probe++)
        ask_at(z, ASK_TEXTURE, probe_point(z, probe, 0));
    for (int i = 0; i < WHOLE_POINTS; i++)
        ask_at(z, ASK_TEXTURE, whole_point(i));
}

typedef enum { OF_NOISE, OF_TURB, OF_SINE, OF_COSINE } source;

/* The grey is offset + gain * the source. A sine's angle is stripes * p[axis] + shake * turb. */
typedef struct {
    source source;
    int octave; /* noise and turb are read at p times 2 to this power */
    double offset, gain;
    int depth, axis;
    double stripes, shake;
} recipe;

enum { Z = 2 };

typedef struct {
    recipe recipe;
    const char *section, *note;
} step;

/* What some edition lists. The first two are for lattices of values. */
static const step steps[] = {
    {{OF_NOISE, 0, .gain = 1}, "5.1", ""},
    {{OF_NOISE, 2, .gain = 1}, "5.4", ""},
    {{OF_NOISE, 2, 0.5, .gain = 0.5}, "5.5", ""},
    {{OF_TURB, 0, 0, 1, .depth = BOOK_DEPTH}, "5.6", ""},
    {{OF_TURB, 2, 0, 1, .depth = BOOK_DEPTH},
     "5.6",
     "It scales p for the turbulence, as the third edition does."},
    {{OF_SINE, 0, 0.5, 0.5, BOOK_DEPTH, Z, 4, 10}, "5.7", ""},
    {{OF_SINE, 2, 0.5, 0.5, BOOK_DEPTH, Z, 4, 10},
     "5.7",
     "It scales p for the turbulence too, as a draft of the fourth edition does. The printed "
     "marble has turb(p)."},
    {{OF_SINE, 2, 0.5, 0.5, BOOK_DEPTH, 0, 4, 5},
     "5.7",
     "It is the marble of the first edition's source, with stripes along x."}};

enum { VALUE_STEPS = 2 };

/* At a whole-number point, which stands for a probe of PROBES or more, vector noise is 0. */
static double grey_of(const paper *p, const recipe *r, int probe)
{
    double value = 0;
    if (probe < PROBES)
        value = r->source == OF_NOISE ? own_noise(p->quiz, probe, r->octave)
                                      : own_turb(p->quiz, probe, r->octave, r->depth);
    if (r->source >= OF_SINE) {
        double angle = r->stripes * p->questions[probe].given[r->axis] + r->shake * value;
        value = r->source == OF_SINE ? sin(angle) : cos(angle);
    }
    return r->offset + r->gain * value;
}

/* The first of those questions that is not answered so, or -1. */
static int first_unlike(const paper *p, const recipe *r, int from, int to)
{
    for (int i = from; i < to; i++)
        if (!(fabs(value_of(&p->questions[i]) - grey_of(p, r, i)) < 4e-4))
            return i;
    return -1;
}

/* The next digit of a number that counts through every combination. */
static int next_choice(int *number, int choices)
{
    int choice = *number % choices;
    *number /= choices;
    return choice;
}

static bool find_recipe(const paper *p, recipe *r)
{
    static const double ranges[][2] = {{0.5, 0.5}, {0, 1},   {1, 1},     {0, 0.5},
                                       {1, 0.5},   {0.5, 1}, {0.5, -0.5}};
    static const double stripes[] = {4, 1, 16, 0.25, 0};
    static const double shakes[] = {10, 1, 0, -10, 2, 3, 4, 5, 6, 7, 8, 12, 15, 20, 40, 100};
    static const int depths[] = {BOOK_DEPTH, 1, 2, 3, 4, 5, 6, 8};
    for (int combination = 0;; combination++) {
        int rest = combination;
        r->source = (source)next_choice(&rest, 4);
        r->octave = 2 * next_choice(&rest, 3);
        const double *range = ranges[next_choice(&rest, COUNT_OF(ranges))];
        r->offset = range[0];
        r->gain = range[1];
        r->axis = Z - next_choice(&rest, 3);
        r->stripes = stripes[next_choice(&rest, COUNT_OF(stripes))];
        r->shake = shakes[next_choice(&rest, COUNT_OF(shakes))];
        r->depth = depths[next_choice(&rest, COUNT_OF(depths))];
        if (rest > 0 || first_unlike(p, r, 0, PROBES) < 0)
            return rest == 0;
    }
}

static void describe_recipe(const recipe *r, error *text)
{
    static const char *const points[] = {"p", [2] = "4 p", [4] = "16 p"};
    if (r->source == OF_NOISE)
        error_describe(text, "noise(%s)", points[r->octave]);
    else
        error_describe(text, "turb(%s, %d)", points[r->octave], r->depth);
    if (r->source >= OF_SINE)
        error_describe(text, "%s(%g %c + %g %s)", r->source == OF_SINE ? "sin" : "cos", r->stripes,
                       "xyz"[r->axis], r -> shake, text -> message);
    if (r->gain != 1)
        error_describe(text, "%g %s", r->gain, text->message);
    if (r->offset != 0)
        error_describe(text, "%g + %s", r->offset, text->message);
}

static const variant *slip_in(const recipe *r, const recipe *book)
{
    static const variant no_remap =
        SLIP(1, "no-remap", "The grey is not brought into the range from 0 to 1.",
             "Take 0.5 (1 + x) of whatever runs from -1 to 1.");
    static const variant ignored = SLIP(1, "scale-ignored", "The texture's scale is left out.",
                                        "Multiply by the scale, which is 4 here.");
    static const variant twice =
        SLIP(1, "scale-twice", "The scale is applied twice.", "Multiply by it in one place alone.");
    static const variant other =
        SLIP(1, "other-formula", "It is not the book's formula.", "Change it to the book's.");
    bool is_marble = r->source >= OF_SINE;
    if (r->source != OF_TURB && (r->offset != book->offset || r->gain != book->gain) &&
        book->offset > 0)
        return &no_remap;
    if (r->octave == 4 || (is_marble && r->stripes == 16))
        return &twice;
    return (is_marble ? r->stripes == 1 : r->source == OF_NOISE && r->octave == 0) ? &ignored
                                                                                   : &other;
}

static void show_failure(const paper *p, const step *meant, int index, finding *found)
{
    error formula;
    describe_recipe(&meant->recipe, &formula);
    blame_answer(found, &p->questions[index]);
    found->section = meant->section;
    error_describe(&found->expected, "%.6g, which is %s", grey_of(p, &meant->recipe, index),
                   formula.message);
}

static void blame_recipe(const paper *p, const recipe *r, bool has_vectors, finding *found)
{
    const step *meant = &steps[r->source >= OF_SINE   ? 5
                               : r->source == OF_TURB ? 3
                                                      : 1 + has_vectors];
    show_failure(p, meant, first_unlike(p, &meant->recipe, 0, PROBES), found);
    blame_slip(found, slip_in(r, &meant->recipe));
    error formula;
    describe_recipe(r, &formula);
    error_append(&found->message, " Yours is %s.", formula.message);
}

/* Just beside the whole-number points even a sine is nearly straight, so whatever the formula is,
 * the grey rises and falls with what it was made from. */
static bool follows_own_perlin(const paper *p)
{
    enum { COUNT = PROBES - FREE_PROBES };
    for (int i = 0; i < 9; i++) {
        double greys[COUNT], own[COUNT];
        for (int probe = FREE_PROBES; probe < PROBES; probe++) {
            double noise = own_noise(p->quiz, probe, i / 3 * 2);
            greys[probe - FREE_PROBES] = value_of(&p->questions[probe]);
            own[probe - FREE_PROBES] = i % 3 == 0 ? noise
                                       : i % 3 == 1
                                           ? fabs(noise)
                                           : own_turb(p->quiz, probe, i / 3 * 2, BOOK_DEPTH);
        }
        if (fabs(correlation(greys, own, COUNT)) > 0.93)
            return true;
    }
    return false;
}

/* The step that the whole-number points suggest, which they do with any tables. */
static const step *likeliest_step(const paper *p, bool has_vectors)
{
    const step *likeliest = &steps[has_vectors ? 5 : 1];
    for (int i = 5; i >= VALUE_STEPS && has_vectors; i--)
        if (i != 4 && first_unlike(p, &steps[i].recipe, PROBES, p->count) < 0)
            likeliest = &steps[i];
    return likeliest;
}

static void judge_unknown(const paper *p, bool has_vectors, finding *found)
{
    const step *meant = likeliest_step(p, has_vectors);
    int at_whole = has_vectors ? first_unlike(p, &meant->recipe, PROBES, p->count) : -1;
    bool is_in_range = true;
    for (int i = 0; i < p->count; i++)
        is_in_range &= value_of(&p->questions[i]) >= 0 && value_of(&p->questions[i]) < 2;
    bool varies = fabs(value_of(&p->questions[2]) - value_of(&p->questions[3])) +
                      fabs(value_of(&p->questions[4]) - value_of(&p->questions[5])) >
                  0;
    if (at_whole < 0 && is_in_range && varies && !follows_own_perlin(p)) {
        cannot_judge(found, "It seems to use another perlin than `noise` does. Answer `noise` and "
                            "`turb` from the texture's own.");
        return;
    }
    show_failure(p, meant, at_whole >= 0 ? at_whole : first_unlike(p, &meant->recipe, 0, PROBES),
                 found);
    add_note(found, "With your own noise, it is none of the chapter's textures.");
    if (has_vectors)
        add_note(
            found,
            at_whole >= 0
                ? "It is wrong even at whole-number points, where noise and turbulence are 0."
                : "It is right at whole-number points, so look at the term with the noise in it.");
}

static bool has_lattice_of_vectors(const quiz *z)
{
    if (z->perlin_step)
        return strcmp(z->perlin_step, "5.5") >= 0;
    return value_of(&z->questions[z->first[ASK_NOISE] + FIRST_WHOLE]) < 1e-4;
}

static void advance(quiz *z, const char *section, bool has_vectors)
{
    const char *needed = has_vectors ? "5.5" : "5.3";
    if (z->perlin_step && strcmp(z->perlin_step, needed) >= 0 &&
        strcmp(section, z->perlin_step) > 0 && has_vectors == (strcmp(section, "5.5") >= 0))
        z->perlin_step = section;
}

static void judge_texture(const paper *p, finding *found)
{
    if (!is_all_answered(p, found) || !has_own_noise(p->quiz, found) || blame_nonsense(p, found))
        return;
    bool has_vectors = has_lattice_of_vectors(p->quiz);
    /* Noise that was remapped too soon needs no remapping here: that is the noise's fault. */
    const variant *noise_slip = p->quiz->findings[ASK_NOISE].slip;
    bool is_remapped = noise_slip && strcmp(noise_slip->slip, "remap-in-noise") == 0;
    for (const step *s =
             steps + (has_vectors && p->quiz->perlin_step ? VALUE_STEPS - is_remapped : 0);
         s < steps + COUNT_OF(steps); s++) {
        if (first_unlike(p, &s->recipe, 0, PROBES) < 0) {
            found->section = s->section;
            add_note(found, s->note);
            advance(p->quiz, s->section, has_vectors);
            return;
        }
    }
    recipe theirs;
    if (find_recipe(p, &theirs))
        blame_recipe(p, &theirs, has_vectors, found);
    else if (!blame_rounding(p, 0, found))
        judge_unknown(p, has_vectors, found);
    if (found->slip)
        advance(p->quiz, found->section, has_vectors);
}

const topic texture_topic = {.judge = judge_texture,
                             .ask = ask_texture,
                             .shares_code_with = ONLY(ASK_NOISE) | ONLY(ASK_TURB)};
