#include "check/unknown_tables/spheres_lighting.h"

#include <math.h>

typedef enum { PART_SKY, PART_OPEN, PART_BALL, PART_SHADOW, PART_COUNT } part;

/* Roughly how many unit squares of texture each part's mean is taken over. */
static const double AREA[PART_COUNT] = {1e9, 60, 12, 5};

static const char *const BADLY_LIT[PART_COUNT] = {
    "the sky has another brightness or tint", "the open ground has another brightness or tint",
    "the ball has another brightness or tint", "the shadow has another brightness or tint"};

typedef struct {
    double seen[3], plain[3];
} part_light;

static part part_at(const image *plain, const image *ground, const image *black, int pixel)
{
    int x = pixel % plain->width, at = 3 * pixel + 1;
    if (ground->linear[at] < 0.5f)
        return black->linear[at] > 0 ? PART_SKY : PART_BALL;
    /* The picture's side, in the same row, is open ground. */
    return plain->linear[at] < 0.7f * plain->linear[3 * (pixel - x) + 1] ? PART_SHADOW : PART_OPEN;
}

static bool agrees(const part_light *light, double tolerance)
{
    double seen = light->seen[0] + light->seen[1] + light->seen[2];
    double plain = light->plain[0] + light->plain[1] + light->plain[2];
    if (seen <= 0 || plain <= 0)
        return seen == plain;
    for (int channel = 0; channel < 3; channel++)
        if (fabs(light->seen[channel] / seen - light->plain[channel] / plain) > 0.012)
            return false;
    return fabs(seen / plain - 1) < tolerance;
}

const char *badly_lit_part(examination *exam, const reading *r, float mean, double patchiness)
{
    int shrink = shrink_for(exam, 100);
    image seen = undo_writing(exam, r, shrink), plain = render_plain(exam, r, mean, shrink, 48);
    image ground = render_ground(exam, r, shrink), black = render_plain(exam, r, 0, shrink, 4);
    part_light parts[PART_COUNT] = {0};
    for (int pixel = 0; !exam->failed && pixel < seen.width * seen.height; pixel++) {
        part_light *light = &parts[part_at(&plain, &ground, &black, pixel)];
        for (int channel = 0; channel < 3; channel++) {
            light->seen[channel] += seen.linear[3 * pixel + channel];
            light->plain[channel] += plain.linear[3 * pixel + channel];
        }
    }
    const char *found = NULL;
    for (int i = PART_COUNT - 1; i >= 0; i--)
        if (!agrees(&parts[i], 0.025 + 3.5 * patchiness / sqrt(AREA[i])))
            found = BADLY_LIT[i];
    image_free(&seen);
    image_free(&plain);
    image_free(&ground);
    image_free(&black);
    return found;
}

static float brightness_at(const image *light, int x, int y)
{
    const float *pixel = light->linear + 3 * (size_t)(y * light->width + x);
    return fmaxf(pixel[0], fmaxf(pixel[1], pixel[2]));
}

bool has_soft_horizon(examination *exam, const reading *r)
{
    image light = undo_writing(exam, r, 1);
    double lead = 0, count = 0; /* of the first pixel that is not sky over the one below it */
    for (int x = 0; x < light.width; x++) {
        if (fabs((double)x / light.width - 0.5) < 0.3) /* the ball */
            continue;
        float sky = brightness_at(&light, x, 0);
        int y = 1;
        while (y < light.height - 2 && brightness_at(&light, x, y) > 0.97f * sky)
            y++;
        lead += (brightness_at(&light, x, y) - brightness_at(&light, x, y + 1)) / (sky + 0.001f);
        count++;
    }
    image_free(&light);
    return lead > 0.07 * count;
}
