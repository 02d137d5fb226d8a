/* Which step of the Perlin chapter a texture looks like, by how bright and how fine it is. Other
 * tables change those little, and so do many mistakes: this names a step, and never passes one. */
#include "check/search/search.h"

#include "base/memory.h"

#include <stdio.h>

enum { GRADIENT_STEP = 5, STEPS = 9, TABLES = 3, CHANGES = 6, MEASURES };

static const double ALIKE = 0.27; /* in the logarithm of any measure */

/* On the near ground: the mean level, its change over some distances, and last its redness. */
static void add_measures(image picture, double share, double measures[MEASURES])
{
    static const int across[CHANGES] = {0, 1, 4, 12, 0, 0}, down[CHANGES] = {0, 0, 0, 0, 1, 4};
    double sums[MEASURES] = {0}, count = 1e-9;
    for (int y = picture.height * 6 / 10; picture.data && y < picture.height - 4; y++) {
        for (int x = 0; x < picture.width - 12; x++) {
            const float *blue = &picture.linear[3 * (y * picture.width + x) + 2];
            count++;
            sums[0] += sqrtf(*blue);
            sums[CHANGES] += sqrtf(blue[-2]);
            for (int i = 1; i < CHANGES; i++)
                sums[i] += fabsf(sqrtf(blue[3 * (ptrdiff_t)(down[i] * picture.width + across[i])]) -
                                 sqrtf(*blue));
        }
    }
    measures[CHANGES] += share * 8 * log((sums[CHANGES] + 1) / (sums[0] + 1));
    for (int i = 0; i < CHANGES; i++)
        measures[i] += share * (i == 0 ? 2 : 1) * log(sums[i] / count + 0.01);
    image_free(&picture);
}

typedef struct {
    double distance, brightness, fineness, redness; /* from logarithms of theirs over ours */
} resemblance;

static resemblance resemblance_to(examination *exam, reading r, int shrink, const double *theirs)
{
    double ours[MEASURES] = {0};
    for (int n = 0; n < TABLES; n++) {
        r.source = numbered_generator(n);
        add_measures(render_reading(exam, &r, shrink, 16, 0), 1.0 / (int)TABLES, ours);
    }
    resemblance found = {0, theirs[0] - ours[0], theirs[1] - ours[1],
                         theirs[CHANGES] - ours[CHANGES]};
    for (int i = 0; i < MEASURES; i++)
        found.distance = fmax(found.distance, fabs(theirs[i] - ours[i]));
    return found;
}

static double black_share_of_ground(const image *picture)
{
    double black = 0, count = 1e-9;
    for (int i = picture->height * 6 / 10 * picture->width; i < picture->height * picture->width;
         i++) {
        black += image_byte(picture, 3 * (size_t)i + 2) == 0;
        count++;
    }
    return black / count;
}

/* The texture is grey, so a tint comes from the light, and says nothing of the noise. */
static void describe_resemblance(resemblance found, double black_share, diagnosis *d)
{
    if (black_share > 0.2)
        snprintf(d->difference, sizeof d->difference,
                 "%.0f%% of the near ground is black, as where a colour falls below 0",
                 100 * black_share);
    else if (fabs(found.brightness) > ALIKE)
        snprintf(d->difference, sizeof d->difference, "the ground is %.0f%% too %s",
                 100 * fabs(exp(found.brightness) - 1), found.brightness > 0 ? "bright" : "dark");
    else if (fabs(found.redness) > ALIKE) {
        snprintf(d->difference, sizeof d->difference,
                 "the ground takes its light from other parts of the sky than the book's does, as "
                 "when matte surfaces scatter in the wrong directions. Its pattern was not judged");
        snprintf(d->suspects, sizeof d->suspects, "random_unit_vector,lambertian,sky,perlin");
    } else
        snprintf(
            d->difference, sizeof d->difference, "the texture %s",
            found.distance < ALIKE ? "looks like this step's, but no tables give it"
            : found.fineness > 0
                ? "is finer or harsher than this step's, as with a larger scale"
                : "is coarser or softer than this step's, as with a smaller scale or an open lens");
}

/* Ports like to change the scale. Takes up another if the texture is far more like that. */
static void try_scales(examination *exam, reading *r, int shrink, const double *theirs,
                       resemblance *found)
{
    static const float scales[] = {2, 3, 6, 10, 20};
    double least = 0.6 * fmin(found->distance, ALIKE);
    for (int i = 0; i < COUNT_OF(scales); i++) {
        reading scaled = *r;
        scaled.scale = scales[i];
        resemblance other = resemblance_to(exam, scaled, shrink, theirs);
        if (other.distance < least) {
            least = other.distance;
            *r = scaled;
            *found = other;
        }
    }
}

bool find_likely_step(examination *exam, const reading *framing, diagnosis *d)
{
    int shrink = shrink_for(exam, 200), best = 1;
    double theirs[MEASURES] = {0};
    add_measures(undo_writing(exam, framing, shrink), 1, theirs);
    resemblance steps[STEPS + 1];
    for (int step = 1; step <= STEPS; step++) {
        steps[step] = resemblance_to(exam, at_step(*framing, step), shrink, theirs);
        best = steps[step].distance < steps[best].distance ? step : best;
    }
    /* Only turbulence and marble are told apart this way, and only where it is plain. */
    if (d->meant && (steps[d->meant->step].distance < ALIKE || steps[best].distance > ALIKE ||
                     best < FIRST_TURBULENT_STEP))
        best = d->meant->step;
    reading likely = at_step(*framing, best);
    if (d->meant && best >= GRADIENT_STEP && steps[best].distance > 0.5 * ALIKE)
        try_scales(exam, &likely, shrink, theirs, &steps[best]);
    bool is_alike = steps[best].distance < ALIKE;
    bool is_turbulent = is_alike && best >= FIRST_TURBULENT_STEP;
    /* No tables can be fitted to turbulence, nor to so fine a lattice. */
    bool is_past_fitting = is_turbulent || likely.scale >= 10;
    *d = (diagnosis){is_past_fitting || !d->meant ? VERDICT_UNKNOWN_GENERATOR : VERDICT_UNEXPLAINED,
                     likely,
                     is_turbulent || d->meant,
                     .knows_framing = true,
                     .meant = d->meant,
                     .suspects = "perlin"};
    for (int step = FIRST_TURBULENT_STEP; step <= STEPS && is_turbulent; step++) {
        reading other = at_step(*framing, step);
        if (steps[step].distance < ALIKE)
            add_alternative(d, &other);
    }
    describe_resemblance(steps[best], black_share_of_ground(exam->picture), d);
    return is_turbulent;
}
