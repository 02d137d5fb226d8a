/* The noise away from any render: a formula's values at a point, a flat slice through it, and the
 * corners of a cell. */
#include "formula/evaluator.h"
#include "inspect/chapter_noise.h"
#include "inspect/working.h"
#include "playground/reply.h"
#include "production/textures/timed_formula.h"
#include "scene/formula_texture.h"

static scene owner; /* of the formula and its tables */
static formula *probed;

/* The other calls are about this formula. `draws_before` picks the tables, as in noise_texture. */
EXPORT const char *probe_formula(const char *text, const char *rand, int draws_before)
{
    generator source;
    error why;
    if (!generator_parse(rand, &source, &why))
        return error_reply(&why);
    scene_free(&owner);
    scene_start(&owner, source);
    texture_id made = formula_texture(&owner, &(formula_source){.text = text}, draws_before);
    if (owner.failed)
        return error_reply(&owner.failure);
    probed = formula_of(&owner.textures[made.index]);
    return "{}";
}

/* Each name that the formula gives a value, with that value's parts. */
EXPORT const char *probe_values(float x, float y, float z)
{
    real slots[MOST_FORMULA_SLOTS];
    ISA_NAME(run_formula)(probed, &(formula_inputs){.p = {x, y, z}}, slots);
    buffer *out = new_reply();
    buffer_print(out, "{");
    for (int n = 0; n < probed->name_count; n++) {
        const formula_value *value = &probed->names[n].value;
        buffer_print(out, "%s\"%s\": [", n ? ", " : "", probed->names[n].name);
        for (const operand *part = value->parts; part < value->parts + value->size; part++)
            buffer_print(out, "%s%.9g", part == value->parts ? "" : ", ",
                         (double)(part->is_known ? part->known : slots[part->slot]));
        buffer_print(out, "]");
    }
    buffer_print(out, "}");
    return out->data;
}

/* The plane x = 0, with z across from `left` and y up from `bottom`. One half is mid grey. */
EXPORT const char *probe_slice(float left, float bottom, float pixel_size, int width, int height)
{
    image slice;
    error why;
    if (!image_create(&slice, width, height, IMAGE_LINEAR, &why))
        return error_reply(&why);
    slice.skips_gamma = true;
    float *to = slice.linear;
    gauge g;
    start_gauge(&g, &(timed_formula){probed, .time = 0});
    for (int row = height - 1; row >= 0; row--) {
        for (int column = 0; column < width; column++, to += 3) {
            point3 p = {0, bottom + ((float)row + 0.5f) * pixel_size,
                        left + ((float)column + 0.5f) * pixel_size};
            to[0] = to[1] = to[2] = level_at(&g, p, false);
        }
    }
    return picture_reply(&slice);
}

static noise_working working_at(chapter_function function, double x, double y, double z)
{
    noise_working working;
    chapter_explain(function < CHAPTER_VECTORS ? probed->values : probed->vectors, function,
                    (double[]){x, y, z}, &working);
    return working;
}

/* All eight corners round any point, as `noise --explain` prints them. */
EXPORT const char *probe_corners(chapter_function function, double x, double y, double z)
{
    noise_working working = working_at(function, x, y, z);
    buffer text = {0};
    print_working(&working, &text);
    return text_reply(&text);
}

/* A point's cell in the slice, and those of its corners that lie in the slice. A corner's `value`
 * is its grey, or its dot product. Pairs are across, and then up. */
EXPORT const char *probe_cell(chapter_function function, double z, double y)
{
    noise_working w = working_at(function, 0, y, z);
    buffer *out = new_reply();
    buffer_print(out, "{\"cell\": [%g, %g], \"fraction\": [%g, %g], \"fade\": [%g, %g], ",
                 w.cell[2], w.cell[1], w.fraction[2], w.fraction[1], w.fade[2], w.fade[1]);
    buffer_print(out, "\"blend\": %g, \"corners\": [", w.value);
    for (int n = 0; n < w.corner_count && (w.corners[n].steps & 1) == 0; n++)
        buffer_print(out, "%s{\"at\": [%d, %d], \"hash\": %u, \"arrow\": [%g, %g], \"value\": %g}",
                     n ? ", " : "", w.corners[n].steps >> 2, w.corners[n].steps >> 1 & 1,
                     w.corners[n].hash, w.corners[n].gradient[2], w.corners[n].gradient[1],
                     w.corners[n].value);
    buffer_print(out, "]}");
    return out->data;
}
