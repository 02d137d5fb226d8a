#include "cli/render/session.h"

#include "cli/commands.h"
#include "cli/common/messages.h"
#include "cli/common/output_guard.h"
#include "cli/render/progress.h"
#include "cli/render/texture_option.h"
#include "platform/files.h"
#include "platform/system.h"
#include "render/checkpoint_resume.h"
#include "render/denoise.h"

#include <signal.h>

/* A pass is planned to end at the time limit, so one that is a little late may finish. */
static const double GRACE_SECONDS = 1;

/* Once the scene is loaded, all of its files are known. */
static void guard_outputs(const request *asked)
{
    guard_output("--output", asked->output);
    guard_output("--checkpoint", asked->checkpoint);
    keep_apart("--output and --checkpoint", asked->output, asked->checkpoint);
}

static render_job job_for(const request *asked)
{
    const kernel *tracer = (asked->aov == AOV_NONE ? kernel_for : aov_kernel_for)(asked->simd);
    return (render_job){NULL,
                        asked->seed,
                        tracer,
                        asked->threads,
                        .cluster = asked->cluster,
                        .aov = asked->aov,
                        .guide_kernel = asked->denoise ? aov_kernel_for(asked->simd) : NULL};
}

bool session_open(session *s, const request *asked, error *why)
{
    *s = (session){.job = job_for(asked)};
    if (!request_load_scene(asked, &s->scene, why))
        return false;
    guard_outputs(asked);
    return session_prepare(s, request_window(asked, &s->scene.camera), why);
}

bool session_move_on(session *s, const request *asked, scene_still first, error *why)
{
    session_clear(s);
    s->job = job_for(asked);
    request_set_frame(asked, first, &s->scene);
    return session_prepare(s, request_window(asked, &s->scene.camera), why);
}

void session_write(session *s, const output *to)
{
    error why;
    image picture;
    render_collect(&s->job, &s->film);
    bool is_for_screen = !holds_light(to->format);
    require(s->job.guide_kernel
                ? session_develop_denoised(s, is_for_screen, &picture, &why)
                : develop_picture(&s->film, session_development(s), is_for_screen, &picture, &why),
            &why);
    note_texture_complaints(&s->scene);
    output_write(to, &picture);
    image_free(&picture);
}

typedef struct {
    const request *asked;
    session *session;
    progress bar;
    checkpoint_label label;
    int first_sample, saved_samples;
    double saved_at;
    file_lock lock;
    bool save_failed; /* the last one */
    error why_unsaved;
} supervisor;

/* A failure ends nothing, as the samples are still good for the picture. */
static void save(supervisor *sup)
{
    session *s = sup->session;
    if (!sup->asked->checkpoint || s->film.samples == sup->saved_samples)
        return;
    render_collect(&s->job, &s->film);
    const checkpoint so_far = {sup->label, session_development(s), s->film};
    sup->save_failed = !checkpoint_save(sup->asked->checkpoint, &so_far, &sup->why_unsaved);
    if (!sup->save_failed)
        sup->saved_samples = s->film.samples;
    sup->saved_at = seconds_now();
}

static void save_on_the_way(supervisor *sup)
{
    bool was_told = sup->save_failed;
    save(sup);
    if (sup->save_failed && !was_told) {
        progress_end(&sup->bar);
        note("%s; the render goes on, and will try again", sup->why_unsaved.message);
    }
}

static bool after_pass(void *context, const film *so_far)
{
    supervisor *sup = context;
    int wanted = sup->session->scene.camera.samples_per_pixel - sup->first_sample;
    int done = so_far->samples - sup->first_sample;
    double fraction = (double)done / wanted;
    if (sup->asked->time_limit > 0)
        fraction =
            fmin(1, fmax(fraction, (seconds_now() - sup->bar.start) / sup->asked->time_limit));
    progress_show(&sup->bar, fraction);
    if (seconds_now() - sup->saved_at >= sup->asked->checkpoint_seconds && wanted > done)
        save_on_the_way(sup);
    return !stop_signal();
}

static bool must_stop(void *context)
{
    const render_job *job = context;
    return stop_signal() || (job->deadline > 0 && seconds_now() > job->deadline + GRACE_SECONDS);
}

static void resume(supervisor *sup)
{
    session *s = sup->session;
    const char *path = sup->asked->checkpoint;
    error why, why_unlocked;
    buffer copy = {0};
    require(checkpoint_label_of(&s->job, &sup->label, &why), &why);
    require(check_writable(path, &why), &why);
    lock_outcome claim = lock_file(path, &sup->lock, &why_unlocked);
    if (claim == LOCK_BUSY)
        fail("the checkpoint '%s' is in use by another render", path);
    if (!checkpoint_resume(path, sup->label, s, &copy, &why)) {
        buffer_free(&copy);
        unlock_file(&sup->lock);
        fail("%s", why.message);
    }
    if (claim == LOCK_UNAVAILABLE) /* as on some clusters' file systems */
        note("%s; take care that no other render uses it", why_unlocked.message);
    sup->first_sample = sup->saved_samples = s->film.samples;
    if (s->film.samples > 0 && !sup->asked->quiet)
        note("resuming from %d samples", s->film.samples);
    if (copy.data && !sup->asked->quiet)
        note("another release made '%s', so it is kept as '%s'", path, copy.data);
    buffer_free(&copy);
}

/* The first of a-0000.png, a-0001.png... that is free. */
static void write_beside(session *s, const output *taken)
{
    for (int number = 0; number < MAX_FRAMES; number++) {
        buffer path = frame_path(taken->path, number, 1);
        bool is_free = kind_of_path(path.data) == PATH_MISSING;
        if (is_free) {
            session_write(s, &(output){path.data, taken->format});
            note("stopped at %d samples; the picture so far is written to '%s'", s->film.samples,
                 path.data);
        }
        buffer_free(&path);
        if (is_free)
            return;
    }
    note("stopped at %d samples; no picture is written", s->film.samples);
}

static _Noreturn void end_interrupted(const supervisor *sup, const output *to)
{
    session *s = sup->session;
    if (sup->save_failed)
        note("%s", sup->why_unsaved.message);
    /* mpirun passes Ctrl-C on as SIGTERM. */
    bool wants_picture = (stop_signal() == SIGINT || s->job.cluster || sup->save_failed) &&
                         s->film.samples > 0 && to->path;
    bool writes = wants_picture && kind_of_path(to->path) == PATH_MISSING;
    bool is_taken = wants_picture && kind_of_path(to->path) == PATH_FILE;
    if (is_taken && sup->save_failed) { /* the samples are nowhere else */
        write_beside(s, to);
        end_by_signal();
    }
    if (writes)
        session_write(s, to);
    note("stopped at %d samples%s%s%s", s->film.samples,
         sup->saved_samples > 0 && !sup->save_failed ? "; the same command resumes" : "",
         writes ? "; the picture so far is written" : "; no picture is written",
         is_taken ? ", as that file exists" : "");
    end_by_signal();
}

void render_session(session *s, const request *asked)
{
    error why;
    output to = output_open(asked->output);
    supervisor sup = {asked, s, .saved_at = seconds_now()};
    if (asked->checkpoint)
        resume(&sup);
    bool catches = asked->checkpoint || (to.path && kind_of_path(to.path) != PATH_STREAM);
    catch_stop_signals(catches);
    if (catches || asked->time_limit > 0)
        s->job.stop = (stop_request){must_stop, &s->job};

    int samples = s->scene.camera.samples_per_pixel;
    sup.bar = progress_start(asked->quiet);
    s->job.deadline = asked->time_limit > 0 ? sup.bar.start + asked->time_limit : 0;
    bool rendered = render_film(&s->job, &s->film, samples, after_pass, &sup, &why);
    double seconds = seconds_now() - sup.bar.start;
    progress_end(&sup.bar);
    if (rendered)
        save(&sup);
    unlock_file(&sup.lock);
    require(rendered, &why);
    if (stop_signal() && s->film.samples < samples)
        end_interrupted(&sup, &to);
    if (s->film.samples == 0)
        fail("the time limit passed before one whole sample was done, so no picture is written");

    /* A pipe may never be read, so a signal must be able to end the wait. */
    if (!to.path || kind_of_path(to.path) == PATH_STREAM)
        catch_stop_signals(false);
    if (sup.save_failed)
        keep_status_if_unread(EXIT_ERROR);
    session_write(s, &to);
    if (sup.save_failed)
        fail("%s; the picture is written, with %d samples", sup.why_unsaved.message,
             s->film.samples);
    if (stop_signal())
        end_by_signal();
    catch_stop_signals(false);
    if (s->film.samples < samples)
        note("the time limit stopped it at %d of %d samples", s->film.samples, samples);
    if (output_is_terminal(&to) && !asked->quiet)
        note("this is a preview; to save the picture add -o out.png, or > out.ppm");
    if (asked->stats)
        note("scene %s: %s, %d thread%s, %.3f s, %.1f million rays a second", asked->scene,
             isa_names[asked->simd], s->job.threads, s->job.threads == 1 ? "" : "s", seconds,
             (double)s->job.rays / (seconds + 1e-9) / 1e6);
}

void render_request(const request *asked)
{
    error why;
    session s;
    require(session_open(&s, asked, &why), &why);
    render_session(&s, asked);
    session_close(&s);
}
