/* `raytracer [OPTION]...` */
#include "cli/commands.h"
#include "cli/messages.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/request.h"
#include "inspect/path_report.h"
#include "platform/files.h"
#include "platform/system.h"
#include "scenes/catalog.h"

typedef struct {
    progress bar;
    int samples;
} watcher;

static bool after_pass(void *context, const film *so_far)
{
    const watcher *watching = context;
    progress_show(&watching->bar, (double)so_far->samples / watching->samples);
    return true;
}

static void render_scene(const request *asked, const char *label, const char *path)
{
    error why;
    scene s;
    world w;
    film f;
    image picture;
    require(request_load_scene(asked, label, &s, &why), &why);
    output to = output_open(path);
    require(world_build(&w, &s, kernel_for(asked->simd)->lanes, &why), &why);
    require(film_create(&f, request_window(asked, &s.camera), &why), &why);

    render_job job = {&w, asked->seed, asked->simd, .threads = asked->threads};
    watcher watching = {progress_start(asked->quiet), s.camera.samples_per_pixel};
    bool rendered = render_film(&job, &f, watching.samples, after_pass, &watching, &why);
    double seconds = seconds_now() - watching.bar.start;
    progress_end(&watching.bar);
    require(rendered && film_develop(&f, &picture, &why), &why);
    film_free(&f);

    output_write(&to, &picture);
    if (output_is_terminal(&to) && !asked->quiet)
        note("this is a preview; to save the picture add -o out.png, or > out.ppm");
    if (asked->stats)
        note("scene %s: %s, %d thread%s, %.3f s, %.1f million rays a second", label,
             isa_names[job.simd], job.threads, job.threads == 1 ? "" : "s", seconds,
             (double)job.rays / seconds / 1e6);
    image_free(&picture);
    world_free(&w);
    scene_free(&s);
}

/* The first round only checks, so that a bad size or path is found before any rendering. */
static void render_all(const request *asked)
{
    error why;
    require(make_directories(asked->all, &why), &why);
    for (int i = 0; i < 2 * catalog_size; i++) {
        const char *number = catalog[i % catalog_size].number;
        buffer path = {0};
        buffer_print(&path, "%s/scene-%s.png", asked->all, number);
        if (path.failed)
            fail("not enough memory");
        if (i < catalog_size) {
            scene s;
            require(check_writable(path.data, &why) && request_load_scene(asked, number, &s, &why),
                    &why);
            scene_free(&s);
        } else {
            render_scene(asked, number, path.data);
        }
        buffer_free(&path);
    }
}

static void render_frames(request asked)
{
    const double start = asked.time, frames_a_second = 24;
    for (int frame = 0; frame < asked.frames; frame++) {
        buffer path = frame_path(asked.output, frame, asked.frames);
        asked.time = start + frame / frames_a_second;
        render_scene(&asked, asked.scene, path.data);
        buffer_free(&path);
    }
}

static void trace_pixel(const request *asked)
{
    error why;
    scene s;
    world w;
    buffer text = {0};
    require(request_load_scene(asked, asked->scene, &s, &why), &why);
    require(world_build(&w, &s, kernel_for(asked->simd)->lanes, &why), &why);
    render_job job = {&w, asked->seed, .simd = asked->simd};
    require(report_path(&job, asked->crop.x, asked->crop.y, asked->traced_sample, &text, &why),
            &why);
    print_buffer(&text);
    buffer_free(&text);
    world_free(&w);
    scene_free(&s);
}

static void list_scenes(void)
{
    printf("%-6s %-18s %-8s %s\n", "scene", "name", "section", "shows");
    for (int i = 0; i < catalog_size; i++)
        printf("%-6s %-18s %-8s %s\n", catalog[i].number, catalog[i].name, catalog[i].section,
               catalog[i].summary);
}

int render_command(char **arguments)
{
    request asked = request_parse(arguments);
    if (asked.version)
        printf("raytracer %s\n", RAYTRACER_VERSION);
    else if (asked.list)
        list_scenes();
    else if (asked.traces_pixel)
        trace_pixel(&asked);
    else if (asked.frames)
        render_frames(asked);
    else if (asked.all)
        render_all(&asked);
    else
        render_scene(&asked, asked.scene, asked.output);
    return 0;
}
