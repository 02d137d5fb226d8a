#include "cli/render/texture_option.h"

#include "base/memory.h"
#include "base/name_list.h"
#include "base/words.h"
#include "base/yaml_number.h"
#include "cli/common/messages.h"
#include "scene/albedo.h"
#include "scene/formula_texture.h"

#include <stdio.h>
#include <stdlib.h>

static bool set_number(const request *asked, const char *name, const char *text,
                       formula_source *source, error *why)
{
    double value;
    bool is_swept = parse_sweep(text, asked->frame, asked->frames, &value);
    if (is_swept && asked->frames == 0)
        return FAILED(why, "a range needs --frames");
    if (!(is_swept || parse_yaml_number(text, &value)) || !(fabs(value) <= FAR))
        return FAILED(why, "%s takes a number from %g to %g", name, -FAR, FAR);
    return formula_numbers_set(&source->numbers, name, (float)value, why);
}

bool take_formula_settings(request *asked, formula_source *source, error *why)
{
    /* The formula replaces all that these keys of a perlin texture say. */
    static const char *const replaced[] = {"step", "scale", "octaves", "turbulence"};
    int kept = 0;
    for (int i = 0; i < asked->change_count; i++) {
        const char *change = asked->changes[i], *equals = strchr(change, '=');
        char name[2 * LONGEST_FORMULA_NAME];
        snprintf(name, sizeof name, "%.*s", equals ? (int)(equals - change) : 0, change);
        if (equals && formula_has_name(source->text, name)) {
            if (!set_number(asked, name, equals + 1, source, why))
                return FAILED(why, "--set %.200s: %s", change, why->message);
        } else if (equals && strcmp(name, "seed") == 0) {
            int64_t seed;
            if (!parse_whole_number(equals + 1, &seed) || seed < 0 || seed > UINT32_MAX)
                return FAILED(why, "--set %.200s: seed takes a whole number from 0 to %u", change,
                              (unsigned)UINT32_MAX);
            source->seed = (uint32_t)seed;
        } else if (index_of(name, replaced, COUNT_OF(replaced)) >= 0) {
            return FAILED(why, "--set %.200s: the formula of --texture has no '%s'", change, name);
        } else {
            asked->changes[kept++] = change;
        }
    }
    asked->change_count = kept;
    return true;
}

static bool is_first_mention(const char *text)
{
    static name_list mentioned;
    int count = mentioned.count;
    return names_add(&mentioned, text) == count;
}

static void note_formula(const formula *f, const char *complaint)
{
    const char *text = f->source.text + strspn(f->source.text, " \r\n");
    int shown = (int)strcspn(text, "\r\n#");
    shown = shown < 40 ? shown : 40;
    note("the formula '%.*s%s' %s", shown, text, text[shown] ? "..." : "", complaint);
}

void note_if_dump_is_refused(const scene *s)
{
    bool *is_albedo = allocated(find_albedos(s)), is_refused = false;
    for (int i = 0; i < s->texture_count; i++)
        is_refused |= is_albedo[i] && is_above_one(&s->textures[i]);
    free(is_albedo);
    if (is_refused)
        note("this dump will be refused until you lower its albedos above 1; " ALBEDO_CURE);
}

void note_texture_complaints(const scene *s)
{
    bool *is_albedo = allocated(find_albedos(s));
    for (int i = 0; i < s->texture_count; i++) {
        if (is_albedo[i] && is_above_one(&s->textures[i]) && is_first_mention(ALBEDO_CURE))
            note("a colour above 1 multiplies the light; " ALBEDO_CURE);
        const formula *f = formula_of(&s->textures[i]);
        const char *complaint = f ? formula_complaint(f) : NULL;
        if (f && !complaint && is_albedo[i] && (atomic_load(&f->found) & FOUND_ABOVE_ONE))
            complaint = "is above 1 in places, where it multiplies the light; an albedo runs from "
                        "0 to 1, so try min(..., 1), or divide bytes by 255";
        if (complaint && is_first_mention(f->source.text))
            note_formula(f, complaint);
    }
    free(is_albedo);
}
