/* `raytracer quiz`, on text that the page holds. `only` is always as --only takes it. */
#include "quiz/quiz.h"
#include "base/escape.h"
#include "playground/reply.h"
#include "quiz/perlin/points.h"

static quiz taken;
static const question *slice; /* the one to draw, or NULL */

static bool start_quiz(const char *only, error *why)
{
    function_set chosen = 0;
    quiz_free(&taken);
    slice = NULL;
    return parse_function_set(only, &chosen, why) && quiz_start(&taken, chosen, 0, why);
}

static bool ask_for_slices(error *why)
{
    quiz_ask_for_slices(&taken);
    return !taken.lacks_memory || FAILED(why, "not enough memory for the questions");
}

EXPORT const char *list_quiz_functions(void)
{
    buffer *out = new_reply();
    for (function_id f = 0; f < FUNCTION_COUNT; f++) {
        buffer_print(out, "%s{\"word\": \"%s\", \"book\": %d, \"meaning\": ", f ? ", " : "[",
                     quiz_functions[f].word, quiz_functions[f].book);
        print_json_text(out, quiz_functions[f].meaning);
        buffer_print(out, "}");
    }
    buffer_print(out, "]");
    return out->data;
}

EXPORT const char *write_starter(const char *only, const char *language)
{
    function_set chosen = 0;
    buffer text = {0};
    error why;
    if (parse_function_set(only, &chosen, &why) && quiz_starter(language, chosen, &text, &why))
        return text_reply(&text);
    buffer_free(&text);
    return error_reply(&why);
}

EXPORT const char *write_questions(const char *only)
{
    error why;
    if (!start_quiz(only, &why) || !ask_for_slices(&why))
        return error_reply(&why);
    buffer text = {0};
    for (int i = 0; i < taken.count; i++) {
        print_question(&text, &taken.questions[i]);
        buffer_append(&text, "\n", 1);
    }
    return text_reply(&text);
}

EXPORT const char *draw_quiz_image(void)
{
    image picture;
    error why;
    return quiz_image(&picture, &why) ? picture_reply(&picture) : error_reply(&why);
}

/* Answers to the command's own questions are taken too. They have no slices. */
static bool read_answers(const char *text, size_t size, error *why)
{
    int count;
    if (!count_answers(text, size, true, &count, why) ||
        (count != taken.count && !ask_for_slices(why)))
        return false;
    if (quiz_read_answers(&taken, text, size, why))
        return true;
    if (count != taken.count)
        error_append(why, ". The same functions must be picked as when the questions were made");
    return false;
}

/* The slice through the point that shows the fault, if there is one that near. */
static const question *slice_to_draw(const question *slices, const question *fails)
{
    double layer = fails ? floor(fails->given[2]) : 0;
    ptrdiff_t index = SLICE_REACH + (layer >= -SLICE_REACH && layer < SLICE_REACH ? (int)layer : 0);
    const question *chosen = slices + index * SLICE_SIDE * SLICE_SIDE;
    for (int i = 0; i < SLICE_SIDE * SLICE_SIDE; i++)
        if (chosen[i].reply.kind != REPLY_NUMBERS)
            return NULL;
    return chosen;
}

static void print_slice(const finding *noise, buffer *out)
{
    buffer_print(out, ", \"slice\": {\"reach\": %d, \"z\": %g, \"isWrong\": %s", SLICE_REACH,
                 slice->given[2], noise->status == STATUS_WRONG ? "true" : "false");
    buffer_print(out, ", \"badPoints\": [");
    if (noise->held_to)
        buffer_print(out, "[%.15g, %.15g, %.15g], ", XYZ(wide_at(noise->held_to->given)));
    if (noise->fails)
        buffer_print(out, "[%.15g, %.15g, %.15g]", XYZ(wide_at(noise->fails->given)));
    buffer_print(out, "]}");
}

/* What the command prints, what it prints with --json, and where the slice lies. */
EXPORT const char *judge_answers(const char *only, const char *text, size_t size)
{
    error why;
    if (!start_quiz(only, &why))
        return error_reply(&why);
    int judged = taken.count;
    if (!read_answers(text, size, &why) || !quiz_judge(&taken, &why))
        return error_reply(&why);
    buffer report = {0}, *out = new_reply();
    quiz_report_text(&taken, &report);
    buffer_print(out, "{\"report\": ");
    print_json_text(out, report.data);
    buffer_free(&report);
    buffer_print(out, ", \"findings\": ");
    quiz_report_json(&taken, out);
    if (taken.count > judged)
        slice = slice_to_draw(taken.questions + judged, taken.findings[ASK_NOISE].fails);
    if (slice)
        print_slice(&taken.findings[ASK_NOISE], out);
    buffer_print(out, "}");
    return out->data;
}

/* After judge_answers has told of a slice. Noise with a sign has zero as mid grey. */
EXPORT const char *draw_slice(void)
{
    static const uint8_t not_finite[3] = {255, 0, 255};
    image picture;
    error why;
    if (!image_create(&picture, SLICE_SIDE, SLICE_SIDE, IMAGE_BYTES, &why))
        return error_reply(&why);
    bool has_sign = false;
    for (int i = 0; i < SLICE_SIDE * SLICE_SIDE; i++)
        has_sign |= value_of(&slice[i]) < 0;
    for (size_t i = 0; i < image_values(&picture); i++) {
        double value = value_of(&slice[i / 3]), grey = has_sign ? (1 + value) / 2 : value;
        picture.bytes[i] =
            isfinite(value) ? (uint8_t)(255 * fmin(fmax(grey, 0), 1)) : not_finite[i % 3];
    }
    return picture_reply(&picture);
}
