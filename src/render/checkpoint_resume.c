#include "render/checkpoint_resume.h"

#include "base/checksum.h"
#include "platform/files.h"
#include "platform/system.h"
#include "scene/file/fingerprint.h"
#include "scene/file/format.h"

#include <stdlib.h>

/* How much is drawn again: a pixel in each of so many stretches of the film, and as many of the
 * pixels after it as the paths allow. */
typedef struct {
    int stretches, paths;
} scattering;

static const scattering LIGHT = {256, 1 << 20}, GENEROUS = {4096, 1 << 25};

/* Another release, or other keys, may hash the same scene to another number. */
bool checkpoint_label_of(const render_job *job, checkpoint_label *label, error *why)
{
    buffer scheme = {0};
    buffer_print(&scheme, "%s", RAYTRACER_VERSION);
    print_schema(&scheme);
    label->scheme = hash_bytes(0, scheme.data, scheme.size);
    bool fine = !scheme.failed || FAILED(why, "not enough memory");
    buffer_free(&scheme);
    return fine && scene_fingerprint(job->stage->written, (uint64_t)job->aov << 32 | job->seed,
                                     &label->fingerprint, why);
}

typedef struct {
    bool differs, failed;
    error why;
} finding;

typedef struct {
    const render_job *job;
    const film *stored;
    size_t stretches, run;
    finding *findings; /* one for each thread */
} redrawing;

/* For `count` pixels of one row. */
static void redraw_pixels(const redrawing *r, size_t first, size_t count, finding *found)
{
    rect whole = r->stored->area;
    rect part = {whole.x + (int)first % whole.width, whole.y + (int)first / whole.width, (int)count,
                 1};
    render_job alone = *r->job;
    alone.threads = 1;
    film fresh;
    found->failed = !film_create(&fresh, part, &found->why) ||
                    !render_samples(&alone, &fresh, part, 0, r->stored->samples, &found->why);
    fresh.samples = r->stored->samples;
    found->differs = !found->failed &&
                     memcmp(fresh.sums, r->stored->sums + first, count * sizeof *fresh.sums) != 0;
    /* Above BRIGHTEST_SAMPLE, all light leaves the same sums. */
    for (size_t i = 0; !found->failed && i < count; i++) {
        float3 now = film_mean(&fresh, i), then = film_mean(r->stored, first + i);
        found->differs |= now.x != then.x || now.y != then.y || now.z != then.z;
    }
    film_free(&fresh);
}

/* The run starts at a random place, or else the runs could line up in a few columns. */
static void redraw_stretch(void *context, int index, int thread)
{
    const redrawing *r = context;
    finding *found = &r->findings[thread];
    uint64_t pixels = film_pixels(r->stored);
    size_t width = (size_t)r->stored->area.width;
    size_t at = (size_t)(pixels * (uint64_t)index / r->stretches);
    size_t end = (size_t)(pixels * ((uint64_t)index + 1) / r->stretches);
    if (end - at > r->run) {
        at += (size_t)(hash_bytes(at, "", 0) % (end - at - r->run + 1));
        end = at + r->run;
    }
    while (at < end && !found->differs && !found->failed) {
        size_t rest_of_row = width - at % width;
        size_t count = end - at < rest_of_row ? end - at : rest_of_row;
        redraw_pixels(r, at, count, found);
        at += count;
    }
}

static bool draws_the_same(const render_job *job, const film *stored, scattering amount, error *why)
{
    int run = amount.paths / amount.stretches / stored->samples;
    redrawing r = {job, stored, (size_t)amount.stretches, run > 1 ? (size_t)run : 1,
                   calloc((size_t)job->threads, sizeof(finding))};
    if (!r.findings)
        return FAILED(why, "not enough memory");
    int threads = job->threads < amount.stretches ? job->threads : amount.stretches;
    bool same = parallel_for(amount.stretches, threads, redraw_stretch, &r, why);
    for (int i = 0; same && i < threads; i++) {
        if (r.findings[i].failed)
            same = FAILED(why, "%s", r.findings[i].why.message);
        if (r.findings[i].differs)
            same = FAILED(why, "its samples are not those that this render draws, so it belongs "
                               "to another scene, other options or another release");
    }
    free(r.findings);
    return same;
}

static bool belongs_to(const session *s, checkpoint_label label, const checkpoint *stored,
                       error *why)
{
    bool is_vouched_for = stored->label.fingerprint == label.fingerprint;
    if (memcmp(&stored->film.area, &s->film.area, sizeof(rect)) != 0 ||
        (!is_vouched_for && stored->label.scheme == label.scheme))
        return FAILED(why, "it belongs to another scene, size, seed or sampling method");
    if (stored->film.samples > s->scene.camera.samples_per_pixel)
        return FAILED(why, "it already holds %d samples, so --spp must be at least that",
                      stored->film.samples);
    return draws_the_same(&s->job, &stored->film, is_vouched_for ? LIGHT : GENEROUS, why);
}

/* As the first of x.old, x.old2... that is free. */
static bool keep_copy(const char *path, buffer *name, error *why)
{
    buffer_print(name, "%s.old", path);
    for (int n = 2; !name->failed && kind_of_path(name->data) != PATH_MISSING; n++) {
        buffer_free(name);
        buffer_print(name, "%s.old%d", path, n);
    }
    buffer content = {0};
    bool kept = name->failed ? FAILED(why, "not enough memory")
                             : read_file(path, UINT32_MAX, &content, why) &&
                                   write_file(name->data, &content, why);
    buffer_free(&content);
    return kept;
}

bool checkpoint_resume(const char *path, checkpoint_label label, session *s, buffer *copy,
                       error *why)
{
    checkpoint stored;
    if (kind_of_path(path) == PATH_MISSING)
        return true;
    if (!checkpoint_load(path, &stored, why))
        return false;
    bool needs_copy = stored.label.fingerprint != label.fingerprint &&
                      stored.film.samples < s->scene.camera.samples_per_pixel;
    bool resumes =
        belongs_to(s, label, &stored, why) && (!needs_copy || keep_copy(path, copy, why));
    if (resumes) {
        film_swap_sums(&s->film, &stored.film);
        s->film.samples = stored.film.samples;
    }
    film_free(&stored.film);
    return resumes || FAILED(why,
                             "cannot resume from '%s': %s; it is left as it is, and 'raytracer "
                             "convert' gives its picture",
                             path, why->message);
}
