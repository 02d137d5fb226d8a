/* Tries every single change to a reading, small and with few samples. */
#include "check/search/mistake_search.h"

#include <stdlib.h>

static bool blurs_alike(examination *exam, const reading *a, const reading *b)
{
    camera cameras[2];
    for (int i = 0; i < 2; i++) {
        scene s;
        build_reading(exam, i ? a : b, &s);
        cameras[i] = s.camera;
        scene_free(&s);
    }
    return cameras[0].antialiasing == cameras[1].antialiasing &&
           cameras[0].defocus_angle == cameras[1].defocus_angle;
}

/* Blocks hide a slight blur, so that contest is held pixel by pixel. */
static double advantage_in_pixels(search *s, const reading *challenger)
{
    trial theirs = run_trial(s->pixel_bench, challenger);
    if (!s->holder_in_pixels.errors.data)
        s->holder_in_pixels = run_trial(s->pixel_bench, &s->holder.trial.reading);
    double lead = advantage(&theirs, &s->holder_in_pixels);
    trial_free(&theirs);
    return lead;
}

static void try_change(search *s, const reading *r, int kind)
{
    const trial *held = &s->holder.trial;
    if (s->change_count == MOST_CHANGES)
        return;
    change *c = &s->changes[s->change_count++];
    bool is_writing = kind < MISTAKE_COUNT && is_about_writing(kind);
    *c = (change){is_writing ? trial_of_renders(s->bench, r, held->halves, s->bench->shrink)
                             : run_trial(s->bench, r),
                  .kind = kind};
    c->advantage = advantage(&c->trial, held);
    c->is_subpixel = !is_writing && fabs(c->advantage) < DECISIVE &&
                     !blurs_alike(s->bench->exam, r, &held->reading);
    if (c->is_subpixel)
        c->advantage = advantage_in_pixels(s, r);
}

/* The picture's mean colour where the scene shows nothing but its background. */
static bool measure_background(search *s, reading r, float3 *found)
{
    r.has_background = true;
    r.background = (background){.color = {1, 1, 1}};
    image open = render_plain(s->bench->exam, &r, 0, s->bench->shrink, 8);
    const sheet *theirs = sheet_for(s->bench, &r);
    vec3 sum = {0, 0, 0};
    float count = 0;
    for (size_t i = 0; !s->bench->exam->failed && i < image_values(&open); i += 3) {
        const float *light = &theirs->halves[0].linear[i];
        if (open.linear[i] == 1) {
            sum = vec3_add(sum, xyz(light[0], light[1], light[2]));
            count++;
        }
    }
    image_free(&open);
    *found = vec3_lane(vec3_scale(sum, 1 / fmaxf(count, 1)), 0);
    return count >= 8 && !is_dimmed_background(*found);
}

static void try_backgrounds(search *s, reading r)
{
    background own = traits_of(&r).camera.background;
    bool had_another = r.has_background;
    r.has_background = !had_another;
    r.background = own.is_sky ? FLAT_BACKGROUND : (background){.is_sky = true};
    try_change(s, &r, MISTAKE_COUNT);
    r.has_background = true;
    r.background.is_sky = false;
    if (!s->is_explained && measure_background(s, r, &r.background.color))
        try_change(s, &r, MISTAKE_COUNT);
}

static void try_noise_settings(search *s, const reading *start)
{
    bool has_scale = start->scene->step == 0 || start->scene->step >= 4;
    for (int i = 0; i < OTHER_SCALES && has_scale && !s->is_explained; i++) {
        reading r = *start;
        r.scale = other_scales[i];
        try_change(s, &r, MISTAKE_COUNT);
    }
    for (int step = 1; step <= 9 && start->scene->step > 0; step++) {
        reading r = at_step(*start, step);
        if (r.scene != start->scene && (step < 5) == (start->scene->step < 5))
            try_change(s, &r, MISTAKE_COUNT);
    }
}

static int by_error(const void *a, const void *b)
{
    const change *first = a, *second = b;
    bool first_leads = first->is_subpixel && first->advantage > DECISIVE;
    bool second_leads = second->is_subpixel && second->advantage > DECISIVE;
    if (first_leads != second_leads)
        return first_leads ? -1 : 1;
    if (first->trial.error != second->trial.error)
        return first->trial.error < second->trial.error ? -1 : 1;
    return first->kind - second->kind;
}

/* Enough wrong formulas together could imitate anything, so only the noise may have two. */
static bool may_follow(const reading *r, int kind)
{
    const mistake *next = &known_mistakes[kind];
    if (next->is_harmless || is_about_writing(kind) || r->mistakes.has[kind])
        return true;
    for (int i = 0; i < MISTAKE_COUNT; i++)
        if (r->mistakes.has[i] && !known_mistakes[i].is_harmless && !is_about_writing(i) &&
            !(known_mistakes[i].in_noise && next->in_noise))
            return false;
    return true;
}

bool is_excluded(const search *s, const change *c)
{
    return c->advantage < -DECISIVE ||
           (!c->is_subpixel && is_ruled_out(&c->trial, &s->holder.trial));
}

/* A rough trial's own noise may be all that leaves a change open. */
bool look_again(search *s)
{
    const int more_samples = 6;
    const trial *held = &s->holder.trial;
    if (!s->is_explained || count_mistakes(&held->reading) > 0)
        return false;
    uint64_t most_rays = s->bench->exam->rays + 30000000;
    bool is_anchored = false;
    s->bench->samples *= more_samples;
    for (change *c = s->changes + s->change_count - 1; c >= s->changes; c--) {
        if (c->is_subpixel || c->kind == MISTAKE_COUNT || is_about_writing(c->kind) ||
            known_mistakes[c->kind].is_harmless || fabs(c->trial.error - held->error) < 0.01 ||
            is_excluded(s, c) || s->bench->exam->rays > most_rays)
            continue;
        if (!is_anchored)
            bench_anchor(s->bench, held);
        is_anchored = true;
        trial finer = run_trial(s->bench, &c->trial.reading);
        trial_free(&c->trial);
        c->trial = finer;
        c->advantage = advantage(&finer, held);
    }
    s->bench->samples /= more_samples;
    qsort(s->changes, (size_t)s->change_count, sizeof *s->changes, by_error);
    return is_anchored;
}

void try_every_change(search *s, const shortlist *rivals)
{
    const reading start = s->holder.trial.reading;
    scene_traits traits = traits_of(&start);
    mistake_set possible = possible_mistakes(&start);
    /* Resizing blurs as a lens does. Under a lamp, a blur that does not show is slow to seek. */
    if (s->bench->exam->may_be_resized || (traits.has[IS_LAMPLIT] && s->is_explained))
        possible.has[CHOICE_OPEN_LENS] = false;
    bench_anchor(s->bench, &s->holder.trial);
    for (int i = 0; i < MISTAKE_COUNT; i++) {
        reading r = toggled(start, i);
        if (possible.has[i] && may_follow(&start, i) && is_readable_as(s->bench->exam, &r))
            try_change(s, &r, i);
    }
    if (!traits.has[IS_LAMPLIT])
        try_backgrounds(s, start);
    if (traits.has[HAS_NOISE] && traits.has[IS_WIDE])
        try_noise_settings(s, &start);
    for (int i = 0; i < rivals->count; i++) {
        reading r = rivals->readings[i];
        r.source = start.source;
        if (r.scene != start.scene)
            try_change(s, &r, MISTAKE_COUNT);
    }
    qsort(s->changes, (size_t)s->change_count, sizeof *s->changes, by_error);
}

void forget_changes(search *s)
{
    trial_free(&s->holder_in_pixels);
    while (s->change_count > 0)
        trial_free(&s->changes[--s->change_count].trial);
}
