#include "check/unknown_tables/surface_samples.h"

#include "engine/film.h"

#include <math.h>
#include <stdlib.h>

enum { USUAL_COLUMNS = 133, USUAL_ROWS = 225 };

/* Both spheres have their centres on the y axis, and touch at the origin. */
static const double GROUND_RADIUS = 1000, BALL_RADIUS = 2;

static float dot3(const float a[3], const float b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static void store(float to[3], float3 v, int times)
{
    to[0] = v.x * (float)times;
    to[1] = v.y * (float)times;
    to[2] = v.z * (float)times;
}

/* Negative for a miss. */
static double hit_time(const float eye[3], const double way[3], double height, double radius)
{
    double to[3] = {-eye[0], height - eye[1], -eye[2]}, a = 0, h = 0, c = -radius * radius;
    for (int i = 0; i < 3; i++) {
        a += way[i] * way[i];
        h += way[i] * to[i];
        c += to[i] * to[i];
    }
    return h * h < a * c ? -1 : (h - sqrt(h * h - a * c)) / a;
}

static surface_kind surface_at(const surface_samples *samples, double x, double y, float point[3])
{
    double way[3];
    for (int i = 0; i < 3; i++)
        way[i] = samples->corner[i] + x * samples->across[i] + y * samples->down[i];
    double ball = hit_time(samples->eye, way, BALL_RADIUS, BALL_RADIUS);
    double t = ball > 0 ? ball : hit_time(samples->eye, way, -GROUND_RADIUS, GROUND_RADIUS);
    for (int i = 0; i < 3; i++)
        point[i] = (float)(samples->eye[i] + t * way[i]);
    return ball > 0 ? SURFACE_BALL : t > 0 ? SURFACE_GROUND : SURFACE_NONE;
}

/* How much of the sky the other sphere hides from a point. */
static float hidden_sky(const surface_sample *sample)
{
    const float *p = sample->point, radius = (float)BALL_RADIUS;
    if (sample->surface == SURFACE_BALL)
        return 1 - p[1] / (2 * radius);
    float squared = p[0] * p[0] + p[2] * p[2] + radius * radius;
    return radius * radius * radius / (squared * sqrtf(squared));
}

static void place_sample(const surface_samples *samples, int x, int y, surface_sample *sample)
{
    float left[3], right[3], top[3], bottom[3], sight[3], unused[3];
    sample->surface = surface_at(samples, x + 0.5, y + 0.5, sample->point);
    surface_at(samples, x, y + 0.5, left);
    surface_at(samples, x + 1, y + 0.5, right);
    surface_at(samples, x + 0.5, y, top);
    surface_at(samples, x + 0.5, y + 1, bottom);
    for (int i = 0; i < 3; i++) {
        sample->across[i] = right[i] - left[i];
        sample->down[i] = bottom[i] - top[i];
        sight[i] = sample->point[i] - samples->eye[i];
    }
    sample->distance = sqrtf(dot3(sight, sight));
    /* A lens spreads a block over a disc. A larger block of the same variance stands for both. */
    float depth = dot3(sight, samples->ahead) / dot3(samples->ahead, samples->ahead);
    float blur = 3 * powf(samples->lens_radius * (1 - 1 / depth), 2);
    for (int i = 0; i < 3 && sample->surface != SURFACE_NONE; i++) {
        sample->across[i] *= sqrtf(1 + blur / dot3(samples->across, samples->across));
        sample->down[i] *= sqrtf(1 + blur / dot3(samples->down, samples->down));
    }
    bool is_usable = hidden_sky(sample) < (sample->surface == SURFACE_BALL ? 0.75f : 0.15f);
    for (int side = -1; side <= 2; side += 3) /* a block's margin keeps clear of the outlines */
        is_usable &= surface_at(samples, x + side, y - 1, unused) == sample->surface;
    if (sample->surface == SURFACE_BALL)
        is_usable &= sample->distance < 12.5f;
    if (!is_usable)
        sample->surface = SURFACE_NONE;
}

/* The sky's blue is the same in every direction, so that channel has the least noise. */
static int steadiest_channel(const background *behind, float *light)
{
    float channels[3];
    store(channels, behind->is_sky ? (float3){0, 0, 1} : behind->color, 1);
    int best = channels[1] > channels[0];
    best = channels[2] >= channels[best] ? 2 : best;
    *light = fmaxf(channels[best], 0.01f);
    return best;
}

static void read_block(const image *light, int channel, rect block, surface_sample *sample)
{
    for (int y = block.y; y < block.y + block.height; y++) {
        for (int x = block.x; x < block.x + block.width; x++) {
            float value = light->linear[3 * (y * light->width + x) + channel];
            sample->albedo += value / (float)(block.width * block.height);
            sample->is_black |= value < 0.0001f;
            sample->is_white |= value > 0.99f;
        }
    }
}

/* What hides the sky gives back some light of its own, by the texture's mean. */
static float shading(const surface_sample *sample, float mean)
{
    float hidden = hidden_sky(sample);
    float lit = sample->surface == SURFACE_BALL ? fminf(0.95f, 1.25f - 0.7f * hidden)
                                                : 0.35f + 0.55f * mean;
    return 1 - hidden * (1 - mean * lit);
}

static void divide_light_out(surface_samples *samples, float light)
{
    double sum = 0, count = 1e-9;
    for (int i = 0; i < samples->columns * samples->rows; i++) {
        const surface_sample *sample = &samples->at[i];
        if (sample->surface == SURFACE_GROUND && sample->distance > 18) {
            sum += sample->albedo / (light * shading(sample, 0.5f));
            count++;
        }
    }
    samples->ground_mean = (float)(sum / count);
    for (int i = 0; i < samples->columns * samples->rows; i++)
        if (samples->at[i].surface != SURFACE_NONE)
            samples->at[i].albedo /= light * shading(&samples->at[i], samples->ground_mean);
}

surface_samples sample_surfaces(examination *exam, const reading *r)
{
    int width = (int)fmax(1, round(exam->picture->width / (double)USUAL_COLUMNS));
    int height = (int)fmax(1, round(exam->picture->height / (double)USUAL_ROWS + 0.2));
    surface_samples samples = {.columns = exam->picture->width / width,
                               .rows = exam->picture->height / height};
    scene s;
    build_reading(exam, r, &s);
    viewport view = viewport_of(exam, r, &s, 1);
    float brightness;
    int channel = steadiest_channel(&s.camera.background, &brightness);
    scene_free(&s);
    store(samples.eye, view.center, 1);
    store(samples.corner, view.upper_left, 1);
    store(samples.across, view.pixel_delta_u, width);
    store(samples.down, view.pixel_delta_v, height);

    for (int i = 0; i < 3; i++)
        samples.ahead[i] = samples.corner[i] + samples.across[i] * (float)samples.columns / 2 +
                           samples.down[i] * (float)samples.rows / 2;
    samples.lens_radius =
        view.has_defocus ? sqrtf(length_squared(vec3_of(view.defocus_disk_u))) : 0;

    image light = undo_writing(exam, r, 1);
    int count = samples.columns * samples.rows;
    samples.at = exam_zeroed(exam, (size_t)count, sizeof *samples.at);
    for (int i = 0; samples.at && i < count; i++) {
        int x = i % samples.columns, y = i / samples.columns;
        place_sample(&samples, x, y, &samples.at[i]);
        read_block(&light, channel, (rect){x * width, y * height, width, height}, &samples.at[i]);
    }
    if (samples.at)
        divide_light_out(&samples, brightness);
    image_free(&light);
    return samples;
}

void point_of_sample(const surface_sample *sample, int index, int count, float point[3])
{
    /* A Fibonacci lattice, with one point at the centre. */
    int stride = count == 13 ? 5 : 2, middle = count / 2;
    float u = (float)(index - middle) / (float)count;
    float v = (float)(((index + count - middle) * stride + middle) % count - middle) / (float)count;
    for (int i = 0; i < 3; i++)
        point[i] = sample->point[i] + u * sample->across[i] + v * sample->down[i];
}
