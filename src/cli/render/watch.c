/* --watch */
#include "cli/render/session.h"

#include "cli/common/input.h"
#include "cli/common/messages.h"
#include "platform/files.h"
#include "platform/system.h"

static const double POLL_SECONDS = 0.05, REDRAW_SECONDS = 2;

typedef struct {
    const request *asked;
    output to;
    buffer files; /* the scene file and all that it names: for each, a stamp and then its name */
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

static void watch_file(watcher *w, const char *path)
{
    refuse_overwriting("-o", w->to.path, path);
    uint64_t stamp = file_stamp(path);
    buffer_append(&w->files, &stamp, sizeof stamp);
    buffer_append(&w->files, path, strlen(path) + 1);
    require_memory(!w->files.failed);
}

static watcher *current_watcher;

/* It hears of each file before that is read, even if it is missing. */
static void watch_what_is_read(const char *path)
{
    watch_file(current_watcher, path);
}

/* Whether any file differs from its stamp. With `restamps`, the stamps are brought up to date. */
static bool has_changed(watcher *w, bool restamps)
{
    bool changed = false;
    for (size_t at = 0; at < w->files.size;) {
        char *stamp = w->files.data + at, *path = stamp + sizeof(uint64_t);
        uint64_t now = file_stamp(path);
        changed |= memcmp(stamp, &now, sizeof now) != 0;
        if (restamps)
            memcpy(stamp, &now, sizeof now);
        at += sizeof now + strlen(path) + 1;
    }
    return changed;
}

/* The first pass is short, and gives the coarse picture. */
static bool after_pass(void *context, const film *so_far)
{
    watcher *w = context;
    if (so_far->samples < w->session.scene.camera.samples_per_pixel &&
        seconds_now() - w->drawn_at > REDRAW_SECONDS)
        draw(w);
    return !has_changed(w, false);
}

static void render_once(watcher *w)
{
    session *s = &w->session;
    error why;
    w->files.size = 0;
    watch_file(w, w->asked->scene);
    if (w->asked->earth)
        watch_file(w, w->asked->earth);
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
    current_watcher = &w;
    report_reads_to(watch_what_is_read);
    if (kind_of_path(asked->scene) != PATH_FILE)
        fail("--watch needs a scene file, and '%s' is not one; --dump-scene makes one",
             asked->scene);
    if (!w.to.path && !output_is_terminal(&w.to))
        fail("--watch needs -o FILE, or a terminal to draw in");
    watch_file(&w, asked->scene);
    for (;;) {
        /* An editor may save in several steps, so wait until the files rest. */
        do
            sleep_seconds(POLL_SECONDS);
        while (has_changed(&w, true));
        render_once(&w);
        while (!has_changed(&w, true))
            sleep_seconds(POLL_SECONDS);
    }
}
