#include "compare/judge.h"

#include "compare/pixel_error.h"

#include <math.h>
#include <stdlib.h>

enum { FEWEST_TO_WEIGH = 16 }; /* pixels */

static bool has_color_to_weigh(const image *picture, const image *other, size_t pixel)
{
    return is_finite_pixel(picture, pixel) && alpha_level(picture, other, pixel) > 0;
}

static bool weigh_color(const image *a, const image *b, const uint8_t *masked, evidence *found,
                        error *why)
{
    if (!a->alpha && !b->alpha && !a->value_classes && !b->value_classes)
        return weigh_evidence(a, b, masked, found, why);
    size_t pixels = image_values(a) / 3;
    uint8_t *ignored = malloc(pixels);
    if (!ignored)
        return FAILED(why, "not enough memory to compare the pictures");
    bool any_left = false;
    for (size_t pixel = 0; pixel < pixels; pixel++) {
        ignored[pixel] = (masked && masked[pixel]) || !has_color_to_weigh(a, b, pixel) ||
                         !has_color_to_weigh(b, a, pixel);
        any_left |= !ignored[pixel];
    }
    bool weighed = !any_left || weigh_evidence(a, b, ignored, found, why);
    free(ignored);
    return weighed;
}

/* Alpha is the share of samples that hit something, so it is noisy in the way that light is. */
static bool alpha_as_light(const image *picture, const image *other, image *plane, error *why)
{
    if (!image_create(plane, picture->width, picture->height, IMAGE_LINEAR, why))
        return false;
    for (size_t i = 0, count = image_values(plane); i < count; i++)
        plane->linear[i] = (float)(alpha_level(picture, other, i / 3) / 255);
    return true;
}

/* Adds to the evidence of the colours. */
static bool weigh_alpha(const image *a, const image *b, const uint8_t *masked, evidence *found,
                        error *why)
{
    image planes[2] = {{0}};
    evidence alpha = {0};
    bool weighed = alpha_as_light(a, b, &planes[0], why) && alpha_as_light(b, a, &planes[1], why) &&
                   weigh_evidence(&planes[0], &planes[1], masked, &alpha, why);
    image_free(&planes[0]);
    image_free(&planes[1]);
    if (is_only_noise(*found) && !is_only_noise(alpha)) {
        found->worst = alpha.worst;
        if (alpha.worst.kind == FAULT_BRIGHTER || alpha.worst.kind == FAULT_DARKER)
            found->worst.kind = FAULT_PATTERN; /* more opaque is not brighter */
    }
    found->brightness_z = fmax(found->brightness_z, alpha.brightness_z);
    found->pattern_z = fmax(found->pattern_z, alpha.pattern_z);
    found->stray_z = fmax(found->stray_z, alpha.stray_z);
    return weighed;
}

static bool is_invisible(const image *picture)
{
    for (size_t pixel = 0; picture->alpha && pixel < image_values(picture) / 3; pixel++)
        if (picture->alpha[pixel] > 0)
            return false;
    return picture->alpha;
}

static void describe_difference(const difference *d, error *summary)
{
    error_describe(summary, "%zu of %zu pixels differ", d->differing, d->compared);
    if (d->differing_in_alpha > 0)
        error_append(summary, ", %zu in alpha", d->differing_in_alpha);
    if (d->ignored > 0)
        error_append(summary, "; %zu masked", d->ignored);
    if (d->not_finite[0] + d->not_finite[1] > 0)
        error_append(summary,
                     "; not finite (NaN or infinity): %zu expected, %zu new, %zu differing",
                     d->not_finite[0], d->not_finite[1], d->differing_not_finite);
    if (d->differing > 0)
        error_append(summary, "; largest error %.4g at %d,%d; RMSE %.4g; PSNR %.2f dB", d->largest,
                     d->largest_x, d->largest_y, d->rmse, d->psnr);
}

static void judge_by_noise(const image *a, const image *b, const uint8_t *masked,
                           pair_result *result)
{
    evidence *e = &result->evidence;
    result->weighed = weigh_color(a, b, masked, e, &result->summary) &&
                      (result->difference.differing_in_alpha == 0 ||
                       weigh_alpha(a, b, masked, e, &result->summary));
    if (!result->weighed)
        return;
    bool has_bad_values = result->difference.differing_not_finite > 0;
    if (result->difference.compared < FEWEST_TO_WEIGH && result->difference.differing > 0 &&
        is_only_noise(*e) && !has_bad_values) {
        error_append(&result->summary, "; too few pixels to tell noise from a fault");
        return;
    }
    bool matches = is_only_noise(*e) && !has_bad_values;
    error_append(&result->summary,
                 "; %s (brightness z %.1f, pattern z %.1f, stray z %.1f, limit %.0f)",
                 matches ? "only sampling noise" : "more than sampling noise", e->brightness_z,
                 e->pattern_z, e->stray_z, SIGNIFICANT_Z);
    result->status = matches ? PAIR_MATCHES : PAIR_DIFFERS;
    if (!matches)
        result->fault = has_bad_values ? result->difference.fault : e->worst;
}

static void judge_by_tolerance(const image *a, const image *b, const match_rules *rules,
                               pair_result *result)
{
    const difference *d = &result->difference;
    double compared = (double)a->width * a->height - (double)d->ignored;
    bool is_over = d->beyond_tolerance > (size_t)rules->max_pixels &&
                   100 * (double)d->beyond_tolerance / compared > rules->max_percent;
    bool too_many = d->differing_not_finite > 0 || (rules->counts_pixels && is_over);
    result->status = too_many || d->psnr < rules->min_psnr ? PAIR_DIFFERS : PAIR_MATCHES;
    /* If the PSNR alone is too low, then every error is to blame, and not just the large ones. */
    if (result->status == PAIR_DIFFERS)
        result->fault = too_many || rules->max_error == 0
                            ? d->fault
                            : measure_difference(a, b, rules->mask.ignored, 0).fault;
}

/* The same bytes must stand for the same light, though an editor has tagged only one side. */
static void drop_lone_srgb_tag(image *picture, const image *other)
{
    if (picture->curve.kind == CURVE_SRGB && other->kind != IMAGE_LINEAR &&
        other->curve.kind == CURVE_UNTAGGED) {
        picture->curve = other->curve;
        picture->levels = NULL;
    }
}

pair_result judge_pictures(const image *expected, const image *new, const match_rules *rules)
{
    pair_result result = {.status = PAIR_UNREADABLE, .measured = true};
    image a = as_compared(*expected, rules), b = as_compared(*new, rules);
    drop_lone_srgb_tag(&a, &b);
    drop_lone_srgb_tag(&b, &a);
    error *summary = &result.summary;
    result.difference = measure_difference(&a, &b, rules->mask.ignored, rules->max_error);
    describe_difference(&result.difference, summary);
    if (is_invisible(&a) && is_invisible(&b))
        error_append(
            summary,
            "; both are wholly transparent, so only --ignore-alpha compares their colours");
    if (rules->statistical)
        judge_by_noise(&a, &b, rules->mask.ignored, &result);
    else
        judge_by_tolerance(&a, &b, rules, &result);
    const fault *f = &result.fault;
    if (f->kind != FAULT_NONE)
        error_append(summary, "; %s in %dx%d at %d,%d", fault_names[f->kind], f->width, f->height,
                     f->x, f->y);
    if (result.status == PAIR_DIFFERS && result.evidence.is_clipped)
        error_append(
            summary,
            "; light above white is lost, which may be the cause, so use PFM or more samples");
    else if (result.evidence.is_clipped)
        error_append(
            summary,
            "; lone white pixels cannot be judged, as light above white is lost, so use PFM");
    return result;
}
