#include "check/trial.h"

#include <stdlib.h>

bench *bench_create(examination *exam, int shrink, int samples)
{
    bench *b = exam_zeroed(exam, 1, sizeof *b);
    if (!b)
        return NULL;
    b->exam = exam;
    b->shrink = shrink;
    b->samples = samples;
    return b;
}

static void forget_sheets(bench *b)
{
    for (sheet *s = b->sheets; s < b->sheets + b->sheet_count; s++) {
        image_free(&s->halves[0]);
        image_free(&s->halves[1]);
        image_free(&s->weights);
    }
    b->sheet_count = 0;
}

void bench_free(bench *b)
{
    if (!b)
        return;
    forget_sheets(b);
    image_free(&b->corrections[0]);
    image_free(&b->corrections[1]);
    image_free(&b->trust);
    free(b);
}

enum { EVERY_PIXEL = -1 };

/* The mean of each block's pixels: all of them, or those on one colour of a checkerboard. */
static image block_means(const bench *b, const image *from, int side, int parity)
{
    image means = shrunk_blank(b->exam, b->shrink);
    for (int i = 0; from->data && i < means.width * means.height; i++) {
        float *mean = &means.linear[3 * (size_t)i], count = 0;
        for (int n = 0; n < side * side; n++) {
            int x = i % means.width * side + n % side, y = i / means.width * side + n / side;
            if (parity != EVERY_PIXEL && side > 1 && (x + y) % 2 != parity)
                continue;
            count++;
            for (size_t c = 0; c < 3; c++)
                mean[c] += from->linear[3 * ((size_t)y * (size_t)from->width + (size_t)x) + c];
        }
        for (int c = 0; c < 3; c++)
            mean[c] /= count;
    }
    return means;
}

static float mean_value(const sheet *s, size_t i)
{
    return (s->halves[0].linear[i] + s->halves[1].linear[i]) / 2;
}

/* A lamp is cut off at white pixel by pixel, which a render of whole blocks cannot follow. */
static void ignore_lamps(sheet *s)
{
    int width = s->weights.width, height = s->weights.height;
    for (int i = 0; i < width * height; i++) {
        if (fminf(mean_value(s, 3 * (size_t)i), mean_value(s, 3 * (size_t)i + 2)) < 0.7f)
            continue;
        for (int n = 0; n < 9; n++) {
            int x = i % width + n % 3 - 1, y = i / width + n / 3 - 1;
            if (x >= 0 && x < width && y >= 0 && y < height)
                memset(&s->weights.linear[3 * (size_t)(y * width + x)], 0, 3 * sizeof(float));
        }
    }
}

/* The mean of that channel in the blocks round one, without its own. */
static float mean_around(const sheet *s, size_t value)
{
    int width = s->weights.width, height = s->weights.height, block = (int)(value / 3);
    float sum = 0, count = 0;
    for (int n = 0; n < 9; n++) {
        int x = block % width + n % 3 - 1, y = block / width + n / 3 - 1;
        if (n != 4 && x >= 0 && x < width && y >= 0 && y < height) {
            sum += mean_value(s, 3 * (size_t)(y * width + x) + value % 3);
            count++;
        }
    }
    return count > 0 ? sum / count : mean_value(s, value);
}

static void fill_sheet(const bench *b, const reading *r, sheet *s)
{
    image whole = undo_writing(b->exam, r, 1);
    for (int half = 0; half < 2; half++)
        s->halves[half] = block_means(b, &whole, b->shrink, half);
    image_free(&whole);
    s->weights = shrunk_blank(b->exam, b->shrink);
    if (b->exam->failed)
        return;
    float light[256], mean = 0;
    fill_decoding(r, light);
    size_t count = image_values(&s->weights);
    for (size_t i = 0; i < count; i++)
        mean += mean_value(s, i) / (float)count;
    /* The slope is taken over a stretch, as near black it is steep and the light is uncertain. */
    float stretch = (s->is_lamplit ? 1 : 0.15f) * mean + 0.002f;
    for (size_t i = 0; i < count; i++) {
        /* Under a lamp a block may be dark by chance. If that gave it more weight, any darker
         * render would seem to fit better. */
        float low = fminf(s->is_lamplit ? mean_around(s, i) : mean_value(s, i), 1 - stretch);
        float slope = (level_of_light(light, low + stretch) - level_of_light(light, low)) / stretch;
        s->weights.linear[i] = slope * slope;
    }
    if (s->is_lamplit && b->shrink > 1)
        ignore_lamps(s);
}

const sheet *sheet_for(bench *b, const reading *r)
{
    scene_traits traits = traits_of(r);
    sheet wanted = {writing_slips(r), traits.has[HAS_GAMMA], .is_lamplit = traits.has[IS_LAMPLIT]};
    for (sheet *s = b->sheets; s < b->sheets + b->sheet_count; s++)
        if (memcmp(&s->slips, &wanted.slips, sizeof wanted.slips) == 0 &&
            s->has_gamma == wanted.has_gamma && s->is_lamplit == wanted.is_lamplit)
            return s;
    if (b->sheet_count == MOST_SHEETS)
        forget_sheets(b);
    fill_sheet(b, r, &wanted);
    b->sheets[b->sheet_count] = wanted;
    return &b->sheets[b->sheet_count++];
}

static void measure(bench *b, trial *t)
{
    const sheet *s = sheet_for(b, &t->reading);
    t->errors = shrunk_blank(b->exam, b->shrink);
    for (int half = 0; half < 2; half++)
        t->misses[half] = shrunk_blank(b->exam, b->shrink);
    size_t count = b->exam->failed ? 0 : image_values(&t->errors);
    for (size_t i = 0; i < count; i++) {
        float slope = sqrtf(s->weights.linear[i] * (b->trust.data ? b->trust.linear[i] : 1));
        for (int half = 0; half < 2; half++)
            t->misses[half].linear[i] =
                slope * (s->halves[half].linear[i] - t->halves[half].linear[i]);
        float error = t->misses[0].linear[i] * t->misses[1].linear[i];
        t->errors.linear[i - i % 3] += error / 3;
        t->error += error / (double)count;
    }
}

trial trial_of_renders(bench *b, const reading *r, const image halves[2], int their_shrink)
{
    trial t = {.reading = *r};
    for (int half = 0; half < 2; half++)
        t.halves[half] = block_means(b, &halves[half], b->shrink / their_shrink, EVERY_PIXEL);
    measure(b, &t);
    return t;
}

trial run_trial(bench *b, const reading *r)
{
    trial t = {.reading = *r};
    for (uint32_t half = 0; half < 2; half++) {
        t.halves[half] = render_reading(b->exam, r, b->shrink, b->samples, 2 + half);
        const image *correction = &b->corrections[half];
        for (size_t i = 0; !b->exam->failed && i < image_values(correction); i++)
            t.halves[half].linear[i] += correction->linear[i];
    }
    measure(b, &t);
    return t;
}

void trial_free(trial *t)
{
    for (int half = 0; half < 2; half++) {
        image_free(&t->halves[half]);
        image_free(&t->misses[half]);
    }
    image_free(&t->errors);
}

void bench_anchor(bench *b, const trial *fine)
{
    for (uint32_t half = 0; half < 2; half++) {
        image *correction = &b->corrections[half];
        image_free(correction);
        *correction = render_reading(b->exam, &fine->reading, b->shrink, b->samples, 2 + half);
        for (size_t i = 0; !b->exam->failed && i < image_values(correction); i++)
            correction->linear[i] = fine->halves[half].linear[i] - correction->linear[i];
    }
}

double advantage(const trial *challenger, const trial *holder)
{
    double sum = 0, squares = 1e-12;
    for (size_t i = 0; challenger->errors.data && i < image_values(&holder->errors); i += 3) {
        double gain = holder->errors.linear[i] - challenger->errors.linear[i];
        sum += gain;
        squares += gain * gain;
    }
    return sum / sqrt(squares);
}

bool is_ruled_out(const trial *challenger, const trial *holder)
{
    double loss = 0, variance = 1e-6;
    size_t count = challenger->errors.data ? image_values(&holder->errors) : 0;
    for (size_t block = 0; block < count; block += 3) {
        double from_picture = 0, from_renders = 0;
        for (size_t i = block; i < block + 3; i++) {
            /* A block's loss is middle[0] * gap[1] + middle[1] * gap[0]. */
            double middle[2], gap[2];
            for (int half = 0; half < 2; half++) {
                gap[half] = challenger->misses[half].linear[i] - holder->misses[half].linear[i];
                middle[half] = holder->misses[half].linear[i] + gap[half] / 2;
            }
            loss += middle[0] * gap[1] + middle[1] * gap[0];
            from_picture += (middle[0] - middle[1]) * (gap[0] + gap[1]) / 2;
            from_renders += (gap[0] - gap[1]) * (middle[0] + middle[1]) / 2;
        }
        variance += from_picture * from_picture + from_renders * from_renders;
    }
    return loss > 4 * sqrt(variance);
}

double likeness(bench *b, const trial *t)
{
    const sheet *s = sheet_for(b, &t->reading);
    double theirs[3] = {0}, ours[3] = {0}, cross = 0, their_spread = 1e-9, our_spread = 1e-9;
    size_t count = b->exam->failed ? 0 : image_values(&t->errors);
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < count; i++) {
            double x = sqrtf(mean_value(s, i));
            double y =
                sqrtf(real_clamp((t->halves[0].linear[i] + t->halves[1].linear[i]) / 2, 0, 1));
            if (pass == 0) {
                theirs[i % 3] += 3 * x / (double)count;
                ours[i % 3] += 3 * y / (double)count;
                continue;
            }
            cross += (x - theirs[i % 3]) * (y - ours[i % 3]);
            their_spread += (x - theirs[i % 3]) * (x - theirs[i % 3]);
            our_spread += (y - ours[i % 3]) * (y - ours[i % 3]);
        }
    }
    return cross / sqrt(their_spread * our_spread);
}

double likeness_of(bench *b, const reading *r)
{
    trial t = run_trial(b, r);
    double found = likeness(b, &t);
    trial_free(&t);
    return found;
}
