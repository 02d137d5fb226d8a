/* The functions of a formula that make textures: the chapter's noise, the library's, and ramps. */
#include "formula/color_ramp.h"
#include "formula/evaluator.h"
#include "formula/functions.h"
#include "formula/height_patch.h"
#include "noise/field.h"

#include <stdlib.h>

enum { BOOKS_DEPTH = 7, USUAL_OCTAVES = 5 };

const char *const noise_kind_names[] = {
    "white",   "value",    "classic",         "improved",
    "simplex", "cellular", "cellular-second", "cellular-difference"};
const char *const noise_sum_names[] = {"fbm", "turbulence", "billow", "ridged"};

/* In the order of noise_kind, and of the ramps. */
static const char *const kind_words[] = {
    "white",   "value",    "classic",         "improved",
    "simplex", "cellular", "cellular_second", "cellular_difference",
    NULL};
static const char *const ramp_words[RAMP_COUNT + 1] = {"grey", "fire", "terrain", "clouds"};

/* An argument that shapes the program, so it cannot change from point to point. */
static float setting(builder *b, const formula_call *call, int index, const char *what, float usual)
{
    if (index >= call->count)
        return usual;
    const formula_value *given = &call->arguments[index];
    if (given->size != 1 || !given->parts[0].is_known)
        MISTAKE(b, "the %s of %s must be one fixed number; write %s(%s)", what,
                call->function->name, call->function->name, call->function->usage);
    return b->failed ? usual : given->parts[0].known;
}

/* It is rounded, as a sweep passes through fractions. */
static int octaves_setting(builder *b, const formula_call *call, int usual)
{
    float octaves = floorf(setting(b, call, 1, "count of octaves", (float)usual) + 0.5f);
    if (!(octaves >= 1 && octaves <= (float)NOISE_MAX_OCTAVES))
        MISTAKE(b, "%s takes from 1 to %d octaves", call->function->name, NOISE_MAX_OCTAVES);
    return b->failed ? 1 : (int)octaves;
}

static formula_value chapter(builder *b, const formula_call *call)
{
    const formula_function *function = call->function;
    bool is_turb = function->which == BOOK_TURB;
    formula_value point = joined(b, call->arguments, is_turb ? 1 : call->count);
    if (point.size != 3)
        MISTAKE(b,
                "%s takes a point of three numbers, such as p or vec(x, y, 0); simplex takes any",
                function->name);
    formula_step step = {OP_CHAPTER_NOISE, (uint8_t)function->which,
                         (uint8_t)(is_turb ? octaves_setting(b, call, BOOKS_DEPTH) : 1),
                         .input_count = 3};
    return number_value(add_step(b, step, point.parts));
}

static bool is_same_noise(const noise_settings *a, const noise_settings *b)
{
    return a->kind == b->kind && a->dimensions == b->dimensions && a->sum == b->sum &&
           a->octaves == b->octaves && a->persistence == b->persistence &&
           a->lacunarity == b->lacunarity && a->warp == b->warp &&
           memcmp(a->repeat, b->repeat, sizeof a->repeat) == 0;
}

static formula_value library_noise(builder *b, noise_settings wanted, formula_value point)
{
    formula *f = b->made;
    int which = 0;
    while (which < f->noise_count && !is_same_noise(&f->noises[which]->settings, &wanted))
        which++;
    if (which == MOST_FORMULA_NOISES)
        MISTAKE(b, "the limit is %d different kinds and sums of noise", MOST_FORMULA_NOISES);
    if (which == f->noise_count && !b->failed) {
        wanted.seed = f->source.seed;
        noise_status status = noise_create(&wanted, &f->noises[which]);
        if (status != NOISE_OK)
            MISTAKE(b, "%s", noise_status_text(status));
        f->noise_count += status == NOISE_OK;
    }
    formula_step step = {OP_LIBRARY_NOISE, (uint8_t)which, .input_count = (uint8_t)point.size};
    return number_value(add_step(b, step, point.parts));
}

static formula_value one_octave(builder *b, const formula_call *call)
{
    formula_value point = joined(b, call->arguments, call->count);
    return library_noise(b, noise_defaults((noise_kind)call->function->which, point.size), point);
}

static void set_periods(builder *b, const formula_value *given, noise_settings *wanted)
{
    for (int axis = 0; axis < wanted->dimensions; axis++) {
        operand period = given->parts[given->size > 1 ? axis : 0];
        double cells = period.known;
        if ((given->size > 1 && given->size != wanted->dimensions) || !period.is_known ||
            !(cells >= 0 && cells <= 0x1p30) || cells != floor(cells)) {
            MISTAKE(b, "repeat takes a fixed whole number, or one for each part of the point");
            return;
        }
        wanted->repeat[axis] = (int32_t)cells;
        /* A float cannot hold a lacunarity such as 2.1, and only the exact one tiles. */
        double finer = floor(cells * wanted->lacunarity + 0.5);
        if (fabs(finer - cells * wanted->lacunarity) < 1e-7 * finer)
            wanted->lacunarity = finer / cells;
    }
}

static formula_value sum_of_octaves(builder *b, const formula_call *call)
{
    noise_kind kind = call->word == NO_WORD ? NOISE_IMPROVED : (noise_kind)call->word;
    noise_settings wanted = noise_defaults(kind, call->arguments[0].size);
    wanted.sum = (noise_sum)call->function->which;
    wanted.octaves = octaves_setting(b, call, USUAL_OCTAVES);
    wanted.persistence = setting(b, call, 2, "persistence", (float)wanted.persistence);
    wanted.lacunarity = setting(b, call, 3, "lacunarity", (float)wanted.lacunarity);
    wanted.warp = setting(b, call, 4, "warp", 0);
    if (call->count > 5)
        set_periods(b, &call->arguments[5], &wanted);
    return library_noise(b, wanted, call->arguments[0]);
}

/* The control heights are worked out now, by running the steps so far at each control point. */
static formula_value patch(builder *b, const formula_call *call)
{
    formula *f = b->made;
    if (call->arguments[0].size != 2 || call->arguments[1].size != 1)
        MISTAKE(b, "patch takes a vector of two numbers, and then one number");
    uint16_t height = slot_of(b, call->arguments[1].parts[0]);
    for (int slot = INPUT_SLOTS; slot < f->slot_count; slot++)
        if (f->steps[slot].op == OP_CHAPTER_NOISE || f->steps[slot].op == OP_PATCH)
            MISTAKE(b, "a patch cannot come after another, or after the chapter's noise");
    if (!b->failed && !(f->patch = malloc(sizeof *f->patch)))
        MISTAKE(b, "not enough memory for the scene");
    order_steps(f, NULL);
    for (int i = 0; f->patch && !b->failed && i < PATCH_SIDE * PATCH_SIDE; i++) {
        double at[NOISE_MAX_DIMENSIONS];
        real slots[MOST_FORMULA_SLOTS];
        patch_control_point(i, at);
        ISA_NAME(run_formula)(f, &(formula_inputs){.p = xyz((float)at[0], (float)at[1], 0)}, slots);
        f->patch->heights[i] = slots[height];
    }
    formula_step step = {OP_PATCH, .input_count = 2};
    return number_value(add_step(b, step, call->arguments[0].parts));
}

static formula_value known_color(float3 c)
{
    return (formula_value){3, {known(c.x), known(c.y), known(c.z)}};
}

static operand blended(builder *b, const operand *in)
{
    return add_step(b, (formula_step){OP_BLEND, .input_count = 4},
                    (operand[]){in[0], in[1], in[2], in[0]});
}

/* The arguments after x are a level and a colour for each stop. A named ramp supplies them. */
static formula_value ramp(builder *b, const formula_call *call)
{
    formula_call full = *call;
    bool is_named = call->word != NO_WORD;
    if (call->arguments[0].size != 1 ||
        (is_named ? call->count > 1 : call->count < 5 || call->count % 2 == 0)) {
        MISTAKE(b, "write ramp(%s), where x is one number", call->function->usage);
        return call->arguments[0];
    }
    for (int i = 0; is_named && i < ramps[call->word].count; i++) {
        full.arguments[full.count++] = number_value(known(ramps[call->word].stops[i].at));
        full.arguments[full.count++] = known_color(ramps[call->word].stops[i].color);
    }
    formula_value result = full.arguments[2];
    for (int i = 3; i < full.count; i += 2) {
        float from = setting(b, &full, i - 2, "level", 0), to = setting(b, &full, i, "level", 1);
        if (!(from < to))
            MISTAKE(b, "a ramp's levels must rise");
        const operand in[] = {full.arguments[0].parts[0], known(from), known(1 / (to - from))};
        operand share = add_step(b, (formula_step){OP_SHARE, .input_count = 3}, in);
        result = part_by_part(
            b, blended, (formula_value[]){result, full.arguments[i + 1], number_value(share)}, 3);
    }
    return result;
}

#define SUM_USAGE "[kind,] p, octaves, persistence, lacunarity, warp, repeat"

const formula_function texture_functions[] = {
    {"tiled", "p", 1, 3, .whole = chapter, BOOK_TILED},
    {"blocks", "p", 1, 3, .whole = chapter, BOOK_BLOCKS},
    {"trilinear", "p", 1, 3, .whole = chapter, BOOK_TRILINEAR},
    {"hermite", "p", 1, 3, .whole = chapter, BOOK_HERMITE},
    {"noise", "p", 1, 3, .whole = chapter, BOOK_NOISE},
    {"turb", "p, depth", 1, 2, .whole = chapter, BOOK_TURB},
    {"white", "p", 1, 4, .whole = one_octave, NOISE_WHITE},
    {"value", "p", 1, 4, .whole = one_octave, NOISE_VALUE},
    {"classic", "p", 1, 4, .whole = one_octave, NOISE_CLASSIC},
    {"improved", "p", 1, 4, .whole = one_octave, NOISE_IMPROVED},
    {"simplex", "p", 1, 4, .whole = one_octave, NOISE_SIMPLEX},
    {"cellular", "p", 1, 4, .whole = one_octave, NOISE_CELLULAR},
    {"cellular_second", "p", 1, 4, .whole = one_octave, NOISE_CELLULAR_SECOND},
    {"cellular_difference", "p", 1, 4, .whole = one_octave, NOISE_CELLULAR_DIFFERENCE},
    {"fbm", SUM_USAGE, 1, 6, .whole = sum_of_octaves, NOISE_FBM, kind_words},
    {"turbulence", SUM_USAGE, 1, 6, .whole = sum_of_octaves, NOISE_TURBULENCE, kind_words},
    {"billow", SUM_USAGE, 1, 6, .whole = sum_of_octaves, NOISE_BILLOW, kind_words},
    {"ridged", SUM_USAGE, 1, 6, .whole = sum_of_octaves, NOISE_RIDGED, kind_words},
    {"patch", "uv, heights", 2, 2, .whole = patch},
    {"ramp", "fire, x) or ramp(x, level, colour, level, colour, ...", 1, 1 + 2 * MAX_RAMP_STOPS,
     .whole = ramp, .words = ramp_words},
    {0}};
