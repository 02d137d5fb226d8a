#include "inspect/formula_report.h"

#include "production/textures/object_space.h"
#include "production/textures/shaping.h"
#include "tracer/checker_texture.h"

static void print_value(const char *name, const formula_value *value, const real *slots,
                        buffer *out)
{
    buffer_print(out, "    %s =", name);
    for (int i = 0; i < value->size; i++) {
        float number =
            value->parts[i].is_known ? value->parts[i].known : slots[value->parts[i].slot];
        if (isnan(number))
            buffer_print(out, " NaN");
        else
            buffer_print(out, " %.6g", number + 0.0);
    }
    buffer_print(out, "\n");
}

static void print_formula(const world *w, const char *role, const shaping *by,
                          const hit_record *rec, buffer *out)
{
    const formula *f = by->timed ? by->timed->formula : NULL;
    if (!f)
        return;
    real slots[MOST_FORMULA_SLOTS];
    formula_inputs at = inputs_at_hit(w, f, by->space, by->timed->time, rec);
    ISA_NAME(run_formula)(f, &at, slots);
    buffer_print(out, "  %-11s for the %s\n", "formula", role);
    for (int i = 0; i < f->name_count; i++)
        print_value(f->names[i].name, &f->names[i].value, slots, out);
    formula_value result = {.size = f->level_slot == f->color_slots[0] ? 1 : 3};
    for (int i = 0; i < result.size; i++)
        result.parts[i].slot = f->color_slots[i];
    print_value("the result", &result, slots, out);
}

void report_formula(const world *w, const hit_record *rec, buffer *out)
{
    print_formula(w, "shape", &production_of(w)->reliefs[rec->object].interior, rec, out);
    print_formula(w, "bumps", &production_of(w)->reliefs[rec->object].bump, rec, out);
    if (rec->mat.texture == NO_TEXTURE)
        return;
    const texture *tex = &w->textures[rec->mat.texture];
    while (tex->kind == TEXTURE_CHECKER)
        tex = &w->textures[checker_choice(&tex->checker, pattern_point(w, tex, rec))];
    if (tex->kind == TEXTURE_FORMULA)
        print_formula(w, "colour", &(shaping){tex->other, .space = (texture_space)tex->space}, rec,
                      out);
}
