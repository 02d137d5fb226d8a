#include "formula/names.h"

#include "base/memory.h"
#include "base/words.h"
#include "simd/functions.h"

#include <stdio.h>

static const struct {
    const char *name;
    int slot, size;
} inputs[] = {{"p", SLOT_P, 3},     {"x", SLOT_P, 1}, {"y", SLOT_P + 1, 1},
              {"z", SLOT_P + 2, 1}, {"u", SLOT_U, 1}, {"v", SLOT_V, 1},
              {"uv", SLOT_U, 2},    {"n", SLOT_N, 3}, {"t", SLOT_T, 1}};

/* What other languages, or the book, call things. */
static const char *const other_names[][2] = {{"lerp", "mix"},        {"frac", "fract"},
                                             {"fabs", "abs"},        {"fmod", "mod"},
                                             {"atan2", "atan"},      {"ln", "log"},
                                             {"color", "rgb"},       {"colour", "rgb"},
                                             {"perlin", "noise"},    {"snoise", "simplex"},
                                             {"worley", "cellular"}, {"voronoi", "cellular"},
                                             {"saturate", "clamp"},  {"unit_vector", "normalize"},
                                             {"time", "t"},          {"iTime", "t"},
                                             {"normal", "n"},        {"PI", "pi"},
                                             {"M_PI", "pi"}};

static const formula_function *const function_lists[] = {arithmetic_functions, texture_functions};

static int input_named(const char *name)
{
    for (int i = 0; i < COUNT_OF(inputs); i++)
        if (strcmp(inputs[i].name, name) == 0)
            return i;
    return -1;
}

bool is_input_name(const char *name)
{
    return input_named(name) >= 0;
}

int find_word(const char *const *words, const char *name)
{
    for (int i = 0; words && words[i]; i++)
        if (strcmp(words[i], name) == 0)
            return i;
    return NO_WORD;
}

/* Every name that is passed over goes to `search`. */
static const formula_function *find_function(suggestion *search)
{
    for (int list = 0; list < COUNT_OF(function_lists); list++) {
        for (const formula_function *f = function_lists[list]; f->name; f++) {
            if (strcmp(f->name, search->typed) == 0)
                return f;
            suggestion_consider(search, f->name);
        }
    }
    return NULL;
}

static bool is_ramp_name(const char *name)
{
    return find_word(find_function(&(suggestion){.typed = "ramp"})->words, name) != NO_WORD;
}

static void refuse_name(builder *b, const char *what, suggestion search, const char *hint)
{
    if (b->failed)
        return;
    for (int i = 0; i < COUNT_OF(other_names); i++)
        if (strcmp(other_names[i][0], search.typed) == 0)
            search.best = other_names[i][1];
    error_describe(b->why, "unknown %s '%s'", what, search.typed);
    suggestion_explain(&search, hint, b->why);
    locate_mistake(b);
}

const formula_function *function_named(builder *b, const char *name)
{
    suggestion search = {.typed = name};
    const formula_function *found = find_function(&search);
    if (found)
        return found;
    if (is_ramp_name(name))
        MISTAKE(b, "'%s' is a ramp; write ramp(%s, x)", name, name);
    if (find_word((const char *[]){"if", "for", "while", NULL}, name) != NO_WORD)
        MISTAKE(b,
                "a formula has no '%s'; choose with 'condition ? a : b', and add octaves with fbm",
                name);
    if (is_input_name(name))
        MISTAKE(b, "'%s' is not a function; to multiply, write %s * (...)", name, name);
    refuse_name(b, "function", search, "docs/formulas.md lists them");
    return NULL;
}

static formula_value input_value(formula *f, int input)
{
    formula_value value = {.size = inputs[input].size};
    int first = inputs[input].slot;
    for (int part = 0; part < value.size; part++)
        value.parts[part].slot = (uint16_t)(first + part);
    f->uses_uv |= first == SLOT_U || first == SLOT_V;
    f->uses_normal |= first == SLOT_N;
    return value;
}

static const named_value *own_value(const formula *f, const char *name)
{
    for (int i = f->name_count - 1; i >= 0; i--)
        if (strcmp(f->names[i].name, name) == 0)
            return &f->names[i];
    return NULL;
}

static const float *outside_number(const formula *f, const char *name)
{
    for (int i = 0; i < f->source.numbers.count; i++)
        if (strcmp(f->source.numbers.items[i].name, name) == 0)
            return &f->source.numbers.items[i].value;
    return NULL;
}

static void refuse_value(builder *b, const char *name, const char *const *words)
{
    const formula *f = b->made;
    const formula_function *function = find_function(&(suggestion){.typed = name});
    bool is_kind = words && find_word(words, "simplex") != NO_WORD;
    if (is_kind && (strcmp(name, "noise") == 0 || strcmp(name, "perlin") == 0))
        MISTAKE(b, "Perlin's kinds are 'classic' and 'improved'; turb(p) sums the chapter's noise");
    if (is_ramp_name(name))
        MISTAKE(b, "'%s' is a ramp; write ramp(%s, x)", name, name);
    if (function)
        MISTAKE(b, "'%s' is a function; write %s(%s)", name, name, function->usage);
    suggestion search = {.typed = name};
    for (int i = 0; i < f->name_count; i++)
        suggestion_consider(&search, f->names[i].name);
    for (int i = 0; i < f->source.numbers.count; i++)
        suggestion_consider(&search, f->source.numbers.items[i].name);
    for (int i = 0; words && words[i]; i++)
        suggestion_consider(&search, words[i]);
    refuse_name(b, "name", search,
                "the inputs are p, x, y, z, u, v, n and t, and 'name = ...;' or --set makes more");
}

formula_value value_named(builder *b, const char *name, const char *const *words)
{
    const named_value *own = own_value(b->made, name);
    const float *number = outside_number(b->made, name);
    if (own)
        return own->value;
    if (number)
        return number_value(known(*number));
    if (is_input_name(name))
        return input_value(b->made, input_named(name));
    if (strcmp(name, "pi") != 0)
        refuse_value(b, name, words);
    return number_value(known(PI));
}

void give_name(builder *b, const char *name, formula_value value)
{
    formula *f = b->made;
    const float *number = own_value(f, name) ? NULL : outside_number(f, name);
    if (number && value.size > 1)
        MISTAKE(b, "'%s' is a vector here, so one number cannot replace it", name);
    if (strlen(name) > LONGEST_FORMULA_NAME)
        MISTAKE(b, "a name has at most %d letters", LONGEST_FORMULA_NAME);
    if (f->name_count == MOST_FORMULA_NAMES)
        MISTAKE(b, "the limit is %d named values", MOST_FORMULA_NAMES);
    if (b->failed)
        return;
    named_value *named = &f->names[f->name_count++];
    snprintf(named->name, sizeof named->name, "%s", name);
    named->value = number ? number_value(known(*number)) : value;
}

bool formula_numbers_set(formula_numbers *numbers, const char *name, float value, error *why)
{
    int at = 0;
    while (at < numbers->count && strcmp(numbers->items[at].name, name) != 0)
        at++;
    if (at == MOST_FORMULA_NAMES || strlen(name) > LONGEST_FORMULA_NAME)
        return FAILED(why, "a formula takes up to %d numbers, with names of up to %d letters",
                      MOST_FORMULA_NAMES, LONGEST_FORMULA_NAME);
    numbers->count += at == numbers->count;
    snprintf(numbers->items[at].name, sizeof numbers->items[at].name, "%s", name);
    numbers->items[at].value = value;
    return true;
}
