/* --watch */
#include "cli/session.h"

#include "cli/messages.h"
#include "platform/files.h"
#include "platform/system.h"

static const double POLL_SECONDS = 0.05, REDRAW_SECONDS = 2;

typedef struct {
    const request *asked;
    output to;
    uint64_t stamp;
    session session;
    double drawn_at;
} watcher;

static void draw(watcher *w)
{
    if (output_is_terminal(&w->to))
        fputs("\033[H\033[J", stdout);
    session_write(&w->session, &w->to);
    w->drawn_at = seconds_now();
}

static bool has_changed(const watcher *w)
{
    return file_stamp(w->asked->scene) != w->stamp;
}

/* The first pass is short, and gives the coarse picture. */
static bool after_pass(void *context, const film *so_far)
{
    watcher *w = context;
    if (so_far->samples < w->session.scene.camera.samples_per_pixel &&
        seconds_now() - w->drawn_at > REDRAW_SECONDS)
        draw(w);
    return !has_changed(w);
}

static void render_once(watcher *w)
{
    session *s = &w->session;
    error why;
    if (!session_open(s, w->asked, &why)) {
        note("%s", why.message);
        return;
    }
    w->drawn_at = -INFINITY;
    require(render_film(&s->job, &s->film, s->scene.camera.samples_per_pixel, after_pass, w, &why),
            &why);
    if (s->film.samples == s->scene.camera.samples_per_pixel) {
        draw(w);
        if (!w->asked->quiet)
            note("finished; watching %s", w->asked->scene);
    }
    session_close(s);
}

_Noreturn void watch_scene(const request *asked)
{
    watcher w = {asked, .to = output_open(asked->output)};
    if (kind_of_path(asked->scene) != PATH_FILE)
        fail("--watch needs a scene file, and '%s' is not one; --dump-scene makes one",
             asked->scene);
    if (!w.to.path && !output_is_terminal(&w.to))
        fail("--watch needs -o FILE, or a terminal to draw in");
    for (;;) {
        /* An editor may save in several steps, so wait until the file rests. */
        do {
            w.stamp = file_stamp(asked->scene);
            sleep_seconds(POLL_SECONDS);
        } while (has_changed(&w));
        render_once(&w);
        while (!has_changed(&w))
            sleep_seconds(POLL_SECONDS);
    }
}
