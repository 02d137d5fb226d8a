/* `raytracer [OPTION]...` */
#include "cli/commands.h"
#include "cli/common/messages.h"
#include "cli/common/output_guard.h"
#include "cli/render/session.h"
#include "cli/render/texture_option.h"
#include "inspect/path_report.h"
#include "platform/files.h"
#include "platform/system.h"
#include "scene/file/scene_file.h"
#include "scenes/catalog.h"

/* Picture number n of --all or of --frames. */
static request numbered_request(request asked, int n, buffer *path)
{
    if (asked.all) {
        asked.scene = catalog_of(asked.book)->scenes[n].number;
        buffer_print(path, "%s/scene-%s.png", asked.all, asked.scene);
    } else {
        asked.frame = n;
        *path = frame_path(asked.output, n, asked.frames);
    }
    require_memory(!path->failed);
    asked.output = path->data;
    return asked;
}

static buffer numbered_output(const void *asked, int n)
{
    buffer path = {0};
    numbered_request(*(const request *)asked, n, &path);
    return path;
}

static bool may_sweep(const request *asked)
{
    for (int i = 0; i < asked->change_count; i++)
        if (strstr(asked->changes[i], ".."))
            return true;
    return false;
}

static void check_numbered(const request *asked, int n, bool loads_scene)
{
    error why;
    scene s = {0};
    buffer path = {0};
    request one = numbered_request(*asked, n, &path);
    require(check_writable(path.data, &why), &why);
    require(!loads_scene || request_load_scene(&one, &s, &why), &why);
    scene_free(&s);
    buffer_free(&path);
}

/* A bad size, value or path is found before any rendering. A sweep's extremes are at its ends.
 * Frames that differ only in time and in the camera's place share one reading of the files. */
static void render_many(const request *asked)
{
    error why;
    session shared = {0};
    bool shares_scene = asked->frames && !may_sweep(asked);
    int count = asked->all ? catalog_of(asked->book)->scene_count : asked->frames;
    require(!asked->all || make_directories(asked->all, &why), &why);
    for (int n = 0; n < count; n++)
        if (asked->all || n == 0 || n == count - 1)
            check_numbered(asked, n, !shares_scene);
    require(!shares_scene || request_load_scene(asked, &shared.scene, &why), &why);
    scene_still first = still_of(&shared.scene);
    guard_numbered_outputs(asked->all ? "--all" : "--frames", count, numbered_output, asked);

    for (int n = 0; n < count; n++) {
        buffer path = {0};
        request one = numbered_request(*asked, n, &path);
        if (shares_scene) {
            require(session_move_on(&shared, &one, first, &why), &why);
            render_session(&shared, &one);
        } else {
            render_request(&one);
        }
        buffer_free(&path);
    }
    session_close(&shared);
}

static void describe_scene(const request *asked, buffer *text)
{
    error why;
    scene s;
    require(request_load_scene(asked, &s, &why) && scene_validate(&s, &why), &why);
    if (asked->dump) {
        dump_scene(&s, text);
        note_if_dump_is_refused(&s);
    } else {
        stage st;
        path_choice which = {asked->seed, asked->crop.x, asked->crop.y, asked->traced_sample};
        require(stage_build(&st, &s, 1, &why) &&
                    report_path(&st, which, text, &(first_landing){0}, &why),
                &why);
        stage_free(&st);
    }
    scene_free(&s);
}

static void list_scenes(const book_catalog *catalog, buffer *text)
{
    buffer_print(text, "%-6s %-18s %-8s %s\n", "scene", "name", "section", "shows");
    for (int i = 0; i < catalog->scene_count; i++)
        buffer_print(text, "%-6s %-18s %-8s %s\n", catalog->scenes[i].number,
                     catalog->scenes[i].name, catalog->scenes[i].section,
                     catalog->scenes[i].summary);
}

int run_request(const request *asked)
{
    buffer text = {0};
    remember_inputs();
    add_input(asked->earth);
    if (asked->version)
        buffer_print(&text, "raytracer %s\n", RAYTRACER_VERSION);
    else if (asked->list)
        list_scenes(catalog_of(asked->book), &text);
    else if (asked->schema)
        print_schema(&text);
    else if (asked->dump || asked->traces_pixel)
        describe_scene(asked, &text);
    else if (asked->watch)
        watch_scene(asked);
    else if (asked->all || asked->frames)
        render_many(asked);
    else
        render_request(asked);
    print_buffer(&text);
    buffer_free(&text);
    if (asked->list && !asked->version && !asked->has_book && !asked->quiet)
        note("add --book 1 or --book 3 for the scenes of the first and third books");
    return 0;
}

int render_command(char **arguments)
{
    request asked = request_parse(arguments, usable_cores());
    return run_request(&asked);
}
