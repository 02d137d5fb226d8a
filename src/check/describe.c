#include "check/check.h"

#include "base/escape.h"

const char *const verdict_names[] = {
    "right", "wrong", "other-step", "unexplained", "unknown-generator", "not-recognised"};

static size_t bad_values(const image_oddities *odd)
{
    return odd->too_low + odd->not_numbers;
}

static void describe_unknown_generator(const diagnosis *d, buffer *out)
{
    buffer_print(out, "No generator that we know draws it: yours may be another, or seeded. ");
    if (!d->knows_scene)
        buffer_print(out, "Or it has a fault that we do not know. Only the framing and the sky "
                          "were judged. Test your functions:\n  raytracer quiz --only perlin\n");
    else if (d->best.scene->step > 0)
        buffer_print(out, "It looks like this step, but its veins were not judged. Test your "
                          "functions:\n  raytracer quiz --only perlin\n");
    else
        buffer_print(
            out, "The parts that do not depend on it look right, and the rest was not judged%s.\n",
            traits_of(&d->best).has[HAS_GLASS] ? ". Glass shows the rest, so a fault there may pass"
                                               : "");
}

static void describe_unexplained(const diagnosis *d, const char *opening, buffer *out)
{
    buffer_print(out, "%s%s%s. --diff FILE shows where.\n", opening, *d->difference ? ": " : "",
                 d->difference);
    if (*d->suspects)
        buffer_print(out,
                     "Unless you changed the scene or resized the picture, test the functions that "
                     "draw it:\n  "
                     "raytracer quiz --only %s\n",
                     d->suspects);
}

static void describe_verdict(const diagnosis *d, buffer *out)
{
    bool is_books = d->knows_generator
                        ? d->best.source.kind == RAND_MSVC && d->best.source.right_to_left
                        : d->best.scene->step == 0;
    switch (d->verdict) {
    case VERDICT_RIGHT:
        if (!d->knows_generator && d->best.scene->step > 0)
            buffer_print(out, "The blend and the scale are right. Your tables were fitted to the "
                              "picture, so their shuffles and the hash were not tested. This tests "
                              "them:\n  raytracer quiz --only perlin\n");
        else
            buffer_print(out, is_books ? "This is right.\n"
                                       : "This is right; its pattern differs from the book's "
                                         "figure because your rand() does.\n");
        break;
    case VERDICT_WRONG:
        break;
    case VERDICT_OTHER_STEP:
        buffer_print(out, "It is a right picture of that step, but you meant %s (%s).\n",
                     d->meant->number, d->meant->name);
        break;
    case VERDICT_UNEXPLAINED:
        if (d->hides_turns)
            buffer_print(
                out, "We cannot tell: nothing wrong shows, but the grain would hide a block that "
                     "is not turned. Use more samples, or:\n  raytracer quiz --only rotate_y\n");
        else
            describe_unexplained(
                d, "We cannot call it right, and no mistake that we know explains it", out);
        break;
    case VERDICT_UNKNOWN_GENERATOR:
        describe_unknown_generator(d, out);
        break;
    case VERDICT_NOT_RECOGNISED:
        if (d->meant)
            buffer_print(out, "Not recognised as a render of scene %s (section %s). ",
                         d->meant->number, d->meant->section);
        else
            buffer_print(out, "Not recognised as a scene of the three books. If you know which it "
                              "is, add --book and --scene. ");
        buffer_print(out, "A screenshot must be cropped to the picture.\n");
        if (d->meant && *d->difference)
            describe_unexplained(d, "Against the book's picture", out);
        break;
    }
}

/* Two forms of one mistake share an id, which is told once. */
static bool is_told(mistake_set set, int kind, bool harmless)
{
    for (int i = 0; i < kind; i++)
        if (set.has[i] && strcmp(known_mistakes[i].id, known_mistakes[kind].id) == 0)
            return false;
    return set.has[kind] && known_mistakes[kind].is_harmless == harmless;
}

static void print_ids(mistake_set set, bool harmless, const char *quote, buffer *out)
{
    for (int i = 0, printed = 0; i < MISTAKE_COUNT; i++)
        if (is_told(set, i, harmless))
            buffer_print(out, "%s%s%s%s", printed++ ? ", " : "", quote, known_mistakes[i].id,
                         quote);
}

static void describe_notes(const diagnosis *d, buffer *out)
{
    const reading *r = &d->best;
    if (d->cropped.width > 0)
        buffer_print(out, "Note: a border or title bar was cut off, leaving %dx%d pixels.\n",
                     d->cropped.width, d->cropped.height);
    if (d->may_have_other_map &&
        (d->verdict == VERDICT_UNEXPLAINED || d->verdict == VERDICT_NOT_RECOGNISED))
        buffer_print(
            out, "Note: our map of the earth is not the book's. Name yours with --earth FILE.\n");
    else if (d->may_have_other_map && d->verdict == VERDICT_RIGHT && traits_of(r).has[IS_EARTH])
        buffer_print(out, "Note: the map's finest detail was not judged. Name yours with "
                          "--earth FILE.\n");
    if (d->is_lossy && (d->verdict == VERDICT_UNEXPLAINED || !d->knows_scene))
        buffer_print(out, "Note: JPEG compression may be the cause. Save a PNG or a PPM.\n");
    else if (d->is_lossy && d->verdict == VERDICT_RIGHT)
        buffer_print(
            out, "Note: a JPEG can hide a fine fault. A PNG or a PPM is judged more closely.\n");
    double shape = traits_of(r).camera.aspect_ratio;
    if ((d->meant || d->knows_scene) && fabs(d->aspect_ratio / shape - 1) > 0.05)
        buffer_print(out, "Note: its frame is %.3g:1, and the book's is %.3g:1.\n", d->aspect_ratio,
                     shape);
    if (!d->knows_scene)
        return;
    if (d->verdict == VERDICT_UNEXPLAINED && is_moved(&r->move))
        buffer_print(out, "Note: a window's frame looks like a moved camera. Crop a screenshot.\n");
    if (d->is_too_grainy)
        buffer_print(out,
                     "Note: it is too grainy for a mistake to be named. Use 50 samples or more.\n");
    if (d->verdict != VERDICT_OTHER_STEP && d->meant && d->meant != r->scene)
        buffer_print(out, "Note: you meant %s (%s), and this is %s.\n", d->meant->number,
                     d->meant->name,
                     is_as_meant(r->scene, d->meant) ? "that step as another edition has it"
                                                     : "another step");
}

/* Those of a picture that differs only came nearest. */
static bool has_found_choices(const diagnosis *d)
{
    return d->verdict != VERDICT_UNEXPLAINED || d->hides_turns;
}

static void describe_choices(const diagnosis *d, buffer *out)
{
    const reading *r = &d->best;
    for (int i = 0; i < MISTAKE_COUNT; i++)
        if (is_told(r->mistakes, i, true))
            buffer_print(out, "Note: %s\n", known_mistakes[i].advice);
    if (r->has_background && r->background.is_sky)
        buffer_print(out, "Note: its background is the first book's sky. That is harmless.\n");
    else if (r->has_background)
        buffer_print(out, "Note: its background is %.2f, %.2f, %.2f. That is harmless.\n",
                     (double)r->background.color.x, (double)r->background.color.y,
                     (double)r->background.color.z);
    if (r->scale != 0)
        buffer_print(out, "Note: its noise %s %.3g. That is harmless.\n",
                     d->verdict == VERDICT_UNKNOWN_GENERATOR ? "looks as if its scale were about"
                                                             : "has a scale of",
                     (double)r->scale);
}

static void describe_camera(const diagnosis *d, buffer *out)
{
    const reading *r = &d->best;
    static const char *const names[CAMERA_SETTINGS] = {
        "the field of view", "lookfrom's x", "lookfrom's y", "lookfrom's z",
        "lookat's x",        "lookat's y",   "lookat's z"};
    camera books = traits_of(r).camera;
    for (int i = 0; i < CAMERA_SETTINGS; i++) {
        double own = *camera_setting(&books, i);
        if (r->move.by[i] != 0 && d->verdict == VERDICT_UNEXPLAINED)
            buffer_print(out,
                         "Note: it comes nearer if %s is %.4g, not the book's %.4g. A moved object "
                         "can do that too.\n",
                         names[i], own + r->move.by[i], own);
        else if (r->move.by[i] != 0)
            buffer_print(out, "Note: in the camera that fits it, %s is %.4g. The book has %.4g.\n",
                         names[i], own + r->move.by[i], own);
    }
}

static void describe_darkness(const diagnosis *d, buffer *out)
{
    if (d->darkness == DARKNESS_ALL)
        buffer_print(out, "The picture is all black. The usual causes: colours from 0 to 1 are cut "
                          "to integers before they are scaled; the depth starts at 0; emitted "
                          "light is not added under a black background; or every value is NaN.\n  "
                          "raytracer quiz --only unit_vector,write_color,camera,diffuse_light\n");
    else if (d->darkness == DARKNESS_SPECKS)
        buffer_print(
            out, "It has lone black pixels, as one NaN sample makes them. The usual causes: a "
                 "scatter direction of length 0, the root of a negative number in refract, or a "
                 "density of 0.\n  raytracer quiz --only near_zero,lambertian,refract,book3\n");
    else
        buffer_print(
            out,
            "%s The usual causes: the lamp faces up, or its front_face is reversed; a density is "
            "0, as when the list of lights lacks pdf_value or random; or scattered light is not "
            "added.\n  raytracer quiz --only lambertian,quad,diffuse_light,book3\n",
            d->darkness == DARKNESS_ROUND_LAMP ? "The lamp is in place, and the room is black."
                                               : "Nearly all of the picture is black.");
}

static void describe_alternatives(const diagnosis *d, buffer *out)
{
    for (const reading *r = d->alternatives; r < d->alternatives + d->alternative_count; r++) {
        if (d->knows_generator && r->source.right_to_left != d->best.source.right_to_left)
            continue;
        buffer_print(out,
                     d->verdict == VERDICT_UNKNOWN_GENERATOR ? "It also looks like scene %s"
                                                             : "The same picture is also scene %s",
                     r->scene->number);
        if (r->scene->book != d->best.scene->book)
            buffer_print(out, " of book %d", r->scene->book);
        buffer_print(out, "%s", count_mistakes(r) ? " with " : "");
        print_ids(r->mistakes, false, "", out);
        buffer_print(out, ".\n");
        for (int i = 0; i < MISTAKE_COUNT; i++)
            if (is_told(r->mistakes, i, false))
                buffer_print(out, "  %s: %s\n", known_mistakes[i].id, known_mistakes[i].symptom);
    }
}

void describe_diagnosis(const diagnosis *d, const image_oddities *odd, buffer *out)
{
    const catalog_entry *entry = d->best.scene;
    if (d->knows_scene)
        buffer_print(out, "%s %s%s%s (%s, section %s)%s%s.\n",
                     d->verdict == VERDICT_UNEXPLAINED && !d->meant ? "It is most like scene"
                                                                    : "Scene",
                     entry->number, entry->book == NEXT_WEEK ? "" : " of ",
                     entry->book == NEXT_WEEK ? "" : catalog_of(entry->book)->title, entry->name,
                     entry->section, d->knows_generator ? ", drawn with --rand " : "",
                     d->knows_generator ? generator_name(d->best.source) : "");
    else if (d->knows_framing)
        buffer_print(out, "The two spheres of the Perlin chapter, at an unknown step.\n");
    if (d->darkness == DARKNESS_NONE || d->darkness == DARKNESS_SPECKS)
        describe_verdict(d, out);
    if (d->darkness != DARKNESS_NONE)
        describe_darkness(d, out);
    for (int i = 0; i < MISTAKE_COUNT; i++) {
        const mistake *m = &known_mistakes[i];
        if (is_told(d->best.mistakes, i, false))
            buffer_print(out, "Mistake: %s\n  %s\n  See %s. The manual lists it as %s.\n",
                         m->symptom, m->advice, m->where, m->id);
    }
    if (bad_values(odd) > 0)
        buffer_print(out,
                     "%zu values are negative or not numbers, as the root of a negative colour, a "
                     "direction of length 0 or a density of 0 makes them.\n",
                     bad_values(odd));
    if (d->knows_scene)
        describe_camera(d, out);
    describe_notes(d, out);
    if (d->knows_scene && has_found_choices(d))
        describe_choices(d, out);
    describe_alternatives(d, out);
}

static void print_reading(const reading *r, bool with_scene, bool with_generator, buffer *out)
{
    buffer_print(out, with_scene ? "{\"book\": %d" : "{\"book\": null", r->scene->book);
    buffer_print(out, ", \"scene\": ");
    print_json_text(out, with_scene ? r->scene->number : NULL);
    buffer_print(out, ", \"rand\": ");
    print_json_text(out, with_generator ? generator_name(r->source) : NULL);
    buffer_print(out, ", \"mistakes\": [");
    print_ids(r->mistakes, false, "\"", out);
    buffer_print(out, "]");
}

void diagnosis_as_json(const diagnosis *d, const image_oddities *odd, buffer *out)
{
    print_reading(&d->best, d->knows_scene, d->knows_generator, out);
    buffer_print(out, ", \"verdict\": \"%s\", \"alternatives\": [", verdict_names[d->verdict]);
    for (int i = 0; i < d->alternative_count; i++) {
        print_reading(&d->alternatives[i], true, d->knows_generator, out);
        buffer_print(out, i + 1 < d->alternative_count ? "}, " : "}");
    }
    buffer_print(out, "], \"choices\": [");
    if (has_found_choices(d))
        print_ids(d->best.mistakes, true, "\"", out);
    buffer_print(out, "], \"cannot_show\": [");
    print_ids(d->cannot_show, false, "\"", out);
    buffer_print(out, "], \"clamped_values\": %zu, \"message\": ", bad_values(odd) + odd->too_high);
    buffer text = {0};
    describe_diagnosis(d, odd, &text);
    print_json_text(out, text.data);
    buffer_free(&text);
    buffer_print(out, "}\n");
}
