#include "check/check.h"

#include "base/escape.h"

static const char *const verdict_names[] = {
    "right", "wrong", "other-step", "unexplained", "unknown-generator", "not-recognised"};

static size_t bad_values(const image_oddities *odd)
{
    return odd->too_low + odd->not_numbers;
}

static void describe_verdict(const diagnosis *d, buffer *out)
{
    bool is_books =
        !d->knows_generator || (d->best.source.kind == RAND_MSVC && d->best.source.right_to_left);
    switch (d->verdict) {
    case VERDICT_RIGHT:
        buffer_print(out, is_books ? "This is right.\n"
                                   : "This is right; it differs from the book's figure only "
                                     "because your rand() does.\n");
        break;
    case VERDICT_OTHER_STEP:
        buffer_print(out, "It is a right picture of that step, but you meant %s (%s).\n",
                     d->meant->number, d->meant->name);
        break;
    case VERDICT_UNEXPLAINED:
        buffer_print(out,
                     "It differs from a right render in a way that matches no mistake we know. It "
                     "is %.0f%% as bright. --diff FILE shows where.\n",
                     100 * d->brightness);
        break;
    case VERDICT_UNKNOWN_GENERATOR:
        buffer_print(out,
                     "No generator that we know draws it: yours may be another, or seeded, or the "
                     "fault may be one that we do not know.\n%s",
                     d->best.mistakes ? "" : "The framing, the sky and the gamma are right.\n");
        break;
    case VERDICT_NOT_RECOGNISED:
        if (d->meant)
            buffer_print(out, "Not recognised as a render of scene %s.\n", d->meant->number);
        else
            buffer_print(
                out,
                "Not recognised as one of scenes 4.1 to 4.9. For another scene, add --scene N.\n");
        break;
    default:
        break;
    }
}

static void print_ids(mistake_set mistakes, const char *quote, buffer *out)
{
    for (int i = 0, printed = 0; i < known_mistakes()->count; i++)
        if (mistakes >> i & 1)
            buffer_print(out, "%s%s%s%s", printed++ ? ", " : "", quote,
                         known_mistakes()->rows[i].id, quote);
}

void describe_diagnosis(const diagnosis *d, const image_oddities *odd, buffer *out)
{
    const catalog_entry *entry = d->best.scene;
    if (d->knows_scene)
        buffer_print(out, "Scene %s (%s, section %s)%s%s.\n", entry->number, entry->name,
                     entry->section, d->knows_generator ? ", drawn with --rand " : "",
                     d->knows_generator ? generator_name(d->best.source) : "");
    else if (d->verdict == VERDICT_UNKNOWN_GENERATOR)
        buffer_print(out, "The two spheres of the Perlin chapter, at an unknown step.\n");
    describe_verdict(d, out);
    for (int i = 0; i < known_mistakes()->count; i++) {
        const mistake *m = &known_mistakes()->rows[i];
        if (d->best.mistakes >> i & 1)
            buffer_print(out, "Mistake: %s (%s)\n  %s\n", m->id, m->where, m->advice);
    }
    if (bad_values(odd) > 0)
        buffer_print(out,
                     "%zu values are negative or not numbers, as the square root of a negative "
                     "colour makes them.\n",
                     bad_values(odd));
    for (int i = 0; i < d->alternative_count; i++) {
        const reading *r = &d->alternatives[i];
        if (r->source.right_to_left != d->best.source.right_to_left)
            continue;
        buffer_print(out, "The same picture is also scene %s%s", r->scene->number,
                     r->mistakes ? " with " : "");
        print_ids(r->mistakes, "", out);
        buffer_print(out, ".\n");
    }
}

static void print_reading(reading r, bool with_scene, bool with_generator, buffer *out)
{
    buffer_print(out, "{\"scene\": ");
    print_json_text(out, with_scene ? r.scene->number : NULL);
    buffer_print(out, ", \"rand\": ");
    print_json_text(out, with_generator ? generator_name(r.source) : NULL);
    buffer_print(out, ", \"mistakes\": [");
    print_ids(r.mistakes, "\"", out);
    buffer_print(out, "]");
}

void diagnosis_as_json(const diagnosis *d, const image_oddities *odd, buffer *out)
{
    print_reading(d->best, d->knows_scene, d->knows_generator, out);
    buffer_print(out, ", \"verdict\": \"%s\", \"alternatives\": [", verdict_names[d->verdict]);
    for (int i = 0; i < d->alternative_count; i++) {
        print_reading(d->alternatives[i], true, true, out);
        buffer_print(out, i + 1 < d->alternative_count ? "}, " : "}");
    }
    buffer_print(out, "], \"clamped_values\": %zu, \"message\": ", bad_values(odd) + odd->too_high);
    buffer text = {0};
    describe_diagnosis(d, odd, &text);
    print_json_text(out, text.data);
    buffer_free(&text);
    buffer_print(out, "}\n");
}
