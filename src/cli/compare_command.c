/* `raytracer compare EXPECTED NEW` */
#include "base/memory.h"
#include "cli/commands.h"
#include "cli/input.h"
#include "cli/messages.h"
#include "cli/options.h"
#include "cli/output.h"
#include "compare/html_report.h"
#include "compare/pair.h"
#include "compare/picture_list.h"
#include "platform/files.h"

#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "Usage: raytracer compare [OPTION]... EXPECTED NEW\n"
    "Compare two pictures, or two folders of them.\n"
    "The exit status is 0 for a match, 1 for a difference and 2 for an error.";

typedef struct {
    const char *paths[2], *diff, *junit, *html;
    match_rules rules;
    bool json, update, folders;
    html_report report;
} comparison;

static buffer path_within(const char *folder, const char *name, const char *ending)
{
    buffer path = {0};
    buffer_print(&path, "%s%s%s%s", folder, name ? "/" : "", name ? name : "", ending);
    if (path.failed)
        fail("not enough memory");
    return path;
}

static void make_folder_of(char *path)
{
    error why;
    char *slash = strrchr(path, '/');
    *slash = '\0';
    require(make_directories(path, &why), &why);
    *slash = '/';
}

static void write_heat_map(const comparison *c, const char *name, const image *map)
{
    buffer path = path_within(c->diff, name, name ? ".diff.png" : "");
    if (name)
        make_folder_of(path.data);
    output to = output_open(path.data);
    output_write(&to, map);
    buffer_free(&path);
}

/* A copy, if the extensions agree: encoding again could lose a JPEG's or a deep PNG's values. */
static void accept(const pair_side sides[2])
{
    error why;
    const char *old = strrchr(sides[0].path, '.'), *new = strrchr(sides[1].path, '.');
    if (old && new &&strcmp(old, new) == 0 && kind_of_path(sides[1].path) == PATH_FILE) {
        buffer content = {0};
        require(read_file(sides[1].path, MAX_PICTURE_FILE, &content, &why) &&
                    write_file(sides[0].path, &content, &why),
                &why);
        buffer_free(&content);
    } else {
        output to = output_open(sides[0].path);
        output_write(&to, &sides[1].picture);
    }
}

/* `name` is NULL unless folders are compared. */
static pair_result compare_one(comparison *c, const char *name)
{
    buffer paths[2] = {path_within(c->paths[0], name, ""), path_within(c->paths[1], name, "")};
    pair_side sides[2] = {{.path = paths[0].data}, {.path = paths[1].data}};
    const image *a = &sides[0].picture, *b = &sides[1].picture;
    pair_result result = compare_pair(
        sides, &c->rules, name || (c->update && kind_of_path(c->paths[1]) != PATH_MISSING));
    result.name = name ? name : c->paths[1];
    if (result.status == PAIR_UNREADABLE && !name)
        fail("%s", result.summary.message);

    image map = {0};
    error why;
    if (result.measured && (c->diff || c->html))
        require(draw_heat_map(a, b, &map, &why), &why);
    if (map.data && c->diff && (!name || result.status != PAIR_MATCHES))
        write_heat_map(c, name, &map);
    if (c->html)
        html_report_add(&c->report, &result, a, b, &map);
    if (c->update && result.status == PAIR_DIFFERS && b->data) {
        if (name)
            make_folder_of(paths[0].data);
        accept(sides);
        result.status = PAIR_MATCHES;
        error_describe(&result.summary, "updated; before that, %s", result.summary.message);
    }
    for (int i = 0; i < 2; i++) {
        if (sides[i].picture.data)
            note_oddities(sides[i].path, &sides[i].odd);
        image_free(&sides[i].picture);
        buffer_free(&paths[i]);
    }
    image_free(&map);
    return result;
}

static void write_reports(comparison *c, const pair_result *results, int count)
{
    buffer text = {0}, xml = {0}, page = {0};
    error why;
    int matching = 0;
    for (int i = 0; i < count; i++) {
        const pair_result *r = &results[i];
        matching += r->status == PAIR_MATCHES;
        if (r->status == PAIR_UNREADABLE)
            note("%s", r->summary.message);
        else if (!c->json)
            buffer_print(&text, "%s%s%s: %s\n", c->folders ? r->name : "", c->folders ? ": " : "",
                         r->status == PAIR_MATCHES ? "match" : "different", r->summary.message);
    }
    if (c->json)
        report_json(results, count, &text);
    else if (c->folders)
        buffer_print(&text, "%d of %d match\n", matching, count);
    report_junit(results, count, &xml);
    html_report_finish(&c->report, &page);
    require((!c->junit || write_file(c->junit, &xml, &why)) &&
                (!c->html || write_file(c->html, &page, &why)),
            &why);
    print_buffer(&text);
    buffer_free(&text);
    buffer_free(&xml);
    buffer_free(&page);
}

static comparison parse_comparison(char **arguments)
{
    comparison c = {.rules.min_psnr = -1e9};
    option options[] = {
        {"--max-error", "LEVELS", "ignore errors up to this, out of 255",
         .number = &c.rules.max_error, .max = 1e9},
        {"--max-pixels", "N", "allow this many pixels to differ by more",
         .whole = &c.rules.max_pixels, .max = MAX_IMAGE_PIXELS},
        {"--min-psnr", "DB", "ask for at least this PSNR", .number = &c.rules.min_psnr,
         .max = 1000},
        {"--statistical", NULL, "allow sampling noise, and nothing else",
         .flag = &c.rules.statistical},
        {"--diff", "FILE", "write a heat map; for folders, name a folder", .text = &c.diff},
        {"--json", NULL, "print the outcome as JSON", .flag = &c.json},
        {"--junit", "FILE", "write a JUnit report", .text = &c.junit},
        {"--html", "FILE", "write a page with the pictures and a slider", .text = &c.html},
        {"--update", NULL, "copy NEW over EXPECTED where they differ", .flag = &c.update},
    };
    command_line command = {usage, options, COUNT_OF(options), c.paths, 2};
    parse_options(&command, arguments);
    refuse_together(&command, "--statistical", "--max-error --max-pixels --min-psnr");
    c.rules.counts_pixels = !option_given(&command, "--min-psnr") ||
                            option_given(&command, "--max-error") ||
                            option_given(&command, "--max-pixels");

    c.folders =
        kind_of_path(c.paths[0]) == PATH_DIRECTORY || kind_of_path(c.paths[1]) == PATH_DIRECTORY;
    if (strcmp(c.paths[0], "-") == 0 && (c.update || strcmp(c.paths[1], "-") == 0))
        fail(c.update ? "standard input cannot be updated"
                      : "only one picture can come from standard input");
    error why;
    require((!c.junit || check_writable(c.junit, &why)) &&
                (!c.html || check_writable(c.html, &why)),
            &why);
    if (c.diff && !c.folders)
        output_open(c.diff);
    return c;
}

int compare_command(char **arguments)
{
    comparison c = parse_comparison(arguments);
    picture_list list = {0};
    error why;
    if (c.folders) {
        require(list_pictures(&list, c.paths[1], &why) &&
                    (!c.update || make_directories(c.paths[0], &why)) &&
                    list_pictures(&list, c.paths[0], &why),
                &why);
        if (list.count == 0)
            fail("neither '%s' nor '%s' holds a picture", c.paths[0], c.paths[1]);
    }
    int count = c.folders ? list.count : 1;
    pair_result *results = calloc((size_t)count, sizeof *results);
    if (!results)
        fail("not enough memory");
    for (int i = 0; i < count; i++)
        results[i] = compare_one(&c, list.names ? list.names[i] : NULL);
    int status = (int)worst_status(results, count);
    keep_status_if_unread(status);
    write_reports(&c, results, count);
    free(results);
    picture_list_free(&list);
    return status;
}
