#include "cli/session.h"

#include "cli/messages.h"
#include "cli/progress.h"
#include "platform/files.h"
#include "platform/system.h"
#include "render/checkpoint.h"
#include "scene_file/scene_file.h"

#include <signal.h>

bool session_open(session *s, const request *asked, error *why)
{
    *s = (session){.job = {&s->stage, asked->seed, kernel_for(asked->simd), asked->threads,
                           .cluster = asked->cluster}};
    if (!request_load_scene(asked, &s->scene, why))
        return false;
    if (stage_build(&s->stage, &s->scene, s->job.kernel->lanes, why) &&
        film_create(&s->film, request_window(asked, &s->scene.camera), why)) {
        stage_choose_method(&s->stage, asked->samples_lights, asked->samples_evenly);
        return true;
    }
    session_close(s);
    return false;
}

void session_close(session *s)
{
    film_free(&s->film);
    stage_free(&s->stage);
    scene_free(&s->scene);
}

uint64_t job_fingerprint(const render_job *job)
{
    uint64_t method =
        (job->stage->samples_lights ? 1U : 0) | (job->stage->world.samples_evenly ? 2U : 0);
    return scene_fingerprint(job->stage->scene, method << 32 | job->seed);
}

void session_write(session *s, const output *to)
{
    error why;
    image picture;
    render_collect(&s->job, &s->film);
    require(film_develop(&s->film, &picture, &why), &why);
    picture.skips_gamma = !s->scene.camera.gamma;
    output_write(to, &picture);
    image_free(&picture);
}

typedef struct {
    const request *asked;
    session *session;
    progress bar;
    uint64_t fingerprint;
    int first_sample, saved_samples;
    double saved_at;
} supervisor;

static void save(supervisor *sup)
{
    session *s = sup->session;
    error why;
    if (!sup->asked->checkpoint || s->film.samples == sup->saved_samples)
        return;
    render_collect(&s->job, &s->film);
    require(checkpoint_save(sup->asked->checkpoint, sup->fingerprint, &s->film, &why), &why);
    sup->saved_samples = s->film.samples;
    sup->saved_at = seconds_now();
}

static bool after_pass(void *context, const film *so_far)
{
    supervisor *sup = context;
    int wanted = sup->session->scene.camera.samples_per_pixel - sup->first_sample;
    double fraction = (double)(so_far->samples - sup->first_sample) / wanted;
    if (sup->asked->time_limit > 0)
        fraction =
            fmin(1, fmax(fraction, (seconds_now() - sup->bar.start) / sup->asked->time_limit));
    progress_show(&sup->bar, fraction);
    if (seconds_now() - sup->saved_at >= sup->asked->checkpoint_seconds)
        save(sup);
    return !stop_signal();
}

static void resume(supervisor *sup)
{
    session *s = sup->session;
    const char *path = sup->asked->checkpoint;
    error why;
    sup->fingerprint = job_fingerprint(&s->job);
    require(check_writable(path, &why) && checkpoint_load(path, sup->fingerprint, &s->film, &why),
            &why);
    sup->first_sample = sup->saved_samples = s->film.samples;
    if (s->film.samples > s->scene.camera.samples_per_pixel)
        fail("'%s' already holds %d samples; ask for at least that many with --spp", path,
             s->film.samples);
    if (s->film.samples > 0 && !sup->asked->quiet)
        note("resuming from %d samples", s->film.samples);
}

static _Noreturn void end_interrupted(const request *asked, session *s, const output *to)
{
    bool writes = stop_signal() == SIGINT && to->path && kind_of_path(to->path) == PATH_MISSING;
    if (writes)
        session_write(s, to);
    note("stopped at %d samples%s%s", s->film.samples,
         asked->checkpoint ? "; the same command resumes" : "",
         writes ? "; the picture so far is written" : "; no picture is written");
    end_by_signal();
}

void render_request(const request *asked)
{
    error why;
    session s;
    require(session_open(&s, asked, &why), &why);
    output to = output_open(asked->output);
    supervisor sup = {asked, &s, .saved_at = seconds_now()};
    if (asked->checkpoint)
        resume(&sup);
    catch_stop_signals(asked->checkpoint || (to.path && kind_of_path(to.path) != PATH_STREAM));

    int samples = s.scene.camera.samples_per_pixel;
    sup.bar = progress_start(asked->quiet);
    s.job.deadline = asked->time_limit > 0 ? sup.bar.start + asked->time_limit : 0;
    bool rendered = render_film(&s.job, &s.film, samples, after_pass, &sup, &why);
    double seconds = seconds_now() - sup.bar.start;
    progress_end(&sup.bar);
    require(rendered, &why);
    save(&sup);
    if (stop_signal() && s.film.samples < samples)
        end_interrupted(asked, &s, &to);

    session_write(&s, &to);
    if (stop_signal())
        end_by_signal();
    catch_stop_signals(false);
    if (s.film.samples < samples)
        note("the time limit stopped it at %d of %d samples", s.film.samples, samples);
    if (output_is_terminal(&to) && !asked->quiet)
        note("this is a preview; to save the picture add -o out.png, or > out.ppm");
    if (asked->stats)
        note("scene %s: %s, %d thread%s, %.3f s, %.1f million rays a second", asked->scene,
             isa_names[asked->simd], s.job.threads, s.job.threads == 1 ? "" : "s", seconds,
             (double)s.job.rays / (seconds + 1e-9) / 1e6);
    session_close(&s);
}
