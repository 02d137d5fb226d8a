/* `raytracer compare EXPECTED NEW` */
#include "cli/commands.h"
#include "cli/common/input.h"
#include "cli/common/messages.h"
#include "cli/common/output.h"
#include "cli/compare/compare_request.h"
#include "compare/html_report.h"
#include "compare/pair.h"
#include "platform/files.h"
#include "platform/system.h"
#include "render/checkpoint.h"

#include <stdlib.h>
#include <string.h>

static void make_folder_of(char *path)
{
    error why;
    char *slash = strrchr(path, '/');
    *slash = '\0';
    require(make_directories(path, &why), &why);
    *slash = '/';
}

/* Without a new map, an earlier run's is removed, so that it cannot be taken for this one's. */
static void refresh_heat_map(const compare_request *c, const char *name, const image *map)
{
    buffer path = heat_map_path(c, name);
    error why;
    if (map) {
        if (name)
            make_folder_of(path.data);
        output to = output_open(path.data);
        output_write(&to, map);
    } else if (kind_of_path(path.data) == PATH_FILE &&
               (name || (strcmp(path.data, "-") != 0 && !is_link(path.data)))) {
        require(remove_file(path.data, &why), &why);
    }
    buffer_free(&path);
}

/* A file in a linked folder has another name, under which it may still be wanted. */
static bool is_behind_link(char *path, const char *name)
{
    bool found = false;
    for (char *slash = path + strlen(path) - strlen(name); (slash = strchr(slash, '/')); slash++) {
        *slash = '\0';
        found |= is_link(path);
        *slash = '/';
    }
    return found;
}

/* Whether another expected picture is this very file, through a symbolic link. */
static bool is_shared(const compare_request *c, const char *expected, const char *name)
{
    char *own = c->has_links ? absolute_path(expected) : NULL;
    bool found = false;
    for (int i = 0; own && !found && i < pair_count(c); i++) {
        buffer path = picture_path(c, 0, pair_name(c, i));
        char *other = absolute_path(path.data);
        found = other && strcmp(other, own) == 0 && strcmp(pair_name(c, i), name) != 0;
        free(other);
        buffer_free(&path);
    }
    free(own);
    return found;
}

static bool has_links(const compare_request *c)
{
    bool found = false;
    for (int i = 0; c->folders && i < pair_count(c); i++) {
        buffer path = picture_path(c, 0, pair_name(c, i));
        found |= is_link(path.data) || is_behind_link(path.data, pair_name(c, i));
        buffer_free(&path);
    }
    return found;
}

static void prune(char *expected, char *new, pair_result *result)
{
    error why;
    /* A new folder that is a link to nowhere may only be waiting to be mounted. */
    if (is_behind_link(expected, result->name) || is_behind_link(new, result->name)) {
        error_append(&result->summary, "; --prune removes nothing from a linked folder");
        return;
    }
    if (!check_no_checkpoint(expected, &why)) {
        result->summary = why;
        return;
    }
    require(remove_file(expected, &why), &why);
    *result = (pair_result){.name = result->name, .status = PAIR_MATCHES, .removed = true};
    error_describe(&result->summary, "removed %s, which has no new picture", expected);
}

static void update(const compare_request *c, const pair_side sides[2], buffer paths[2],
                   pair_result *result)
{
    error why;
    char *expected = paths[0].data;
    bool is_only_a_name = sides[1].state == SIDE_MISSING && is_link(expected);
    if (!is_only_a_name && is_shared(c, expected, result->name)) {
        error_append(&result->summary,
                     "; it stays, as a link makes it another expected picture too");
        return;
    }
    if (sides[1].state == SIDE_MISSING) {
        if (c->prune &&
            !picture_list_has(&c->sides[1], pair_by_stem(c->sides, result->name).names[1]))
            prune(expected, paths[1].data, result);
        return;
    }
    if (c->folders)
        make_folder_of(expected);
    if (!update_expected(sides, &c->rules, &why)) {
        if (!c->folders)
            fail("%s", why.message);
        result->status = PAIR_UNREADABLE; /* the other pairs are still updated and reported */
        result->summary = why;
        return;
    }
    result->status = PAIR_MATCHES;
    result->updated = true;
    result->fault = (fault){0};
    error_describe(&result->summary, "updated; before that, %s", result->summary.message);
}

static void write_report_files(const compare_request *c, html_report *report,
                               const pair_result *results, int count)
{
    buffer xml = {0}, page = {0};
    error why;
    report_junit(results, count, &xml);
    html_report_finish(report, &page);
    require((!c->junit || write_file(c->junit, &xml, &why)) &&
                (!c->html || write_file(c->html, &page, &why)),
            &why);
    buffer_free(&xml);
    buffer_free(&page);
}

/* An earlier run's reports must not stay behind and tell of a pass. */
static _Noreturn void fail_with_reports(const compare_request *c, const error *why)
{
    pair_result result = {c->paths[1], PAIR_UNREADABLE, .summary = *why};
    html_report report = {0};
    image none = {0};
    html_report_add(&report, &result, &none, &none, &none);
    write_report_files(c, &report, &result, 1);
    fail("%s", why->message);
}

/* `name` is NULL unless folders are compared. */
static pair_result compare_one(const compare_request *c, const char *name, html_report *report)
{
    buffer paths[2] = {picture_path(c, 0, name), picture_path(c, 1, name)};
    pair_side sides[2] = {{.path = paths[0].data, .is_in_folder = c->folders},
                          {.path = paths[1].data, .is_in_folder = c->folders}};
    double start = seconds_now();
    pair_result result = compare_pair(sides, &c->rules, c->update);
    result.seconds = seconds_now() - start;
    if (name && result.lacks_a_file && pair_by_stem(c->sides, name).is_ambiguous)
        error_append(&result.summary, "; more than two files share its stem");
    result.name = name ? name : c->paths[1];
    if (result.status == PAIR_UNREADABLE && !name)
        fail_with_reports(c, &result.summary);

    image a = as_compared(sides[0].picture, &c->rules),
          b = as_compared(sides[1].picture, &c->rules);
    image map = {0};
    error why;
    if (result.measured && (c->diff || c->html))
        require(draw_heat_map(&a, &b, c->rules.mask.ignored, &map, &why), &why);
    if (c->diff)
        refresh_heat_map(c, name,
                         map.data && (!name || result.status != PAIR_MATCHES) ? &map : NULL);
    if (c->update && result.status == PAIR_DIFFERS)
        update(c, sides, paths, &result);
    if (c->html)
        html_report_add(report, &result, &a, &b, &map);
    for (int i = 0; i < 2; i++) {
        if (sides[i].picture.data)
            note_oddities(sides[i].path, &sides[i].odd);
        side_free(&sides[i]);
        buffer_free(&paths[i]);
    }
    image_free(&map);
    return result;
}

static void write_reports(const compare_request *c, html_report *report, const pair_result *results,
                          int count)
{
    buffer text = {0};
    for (int i = 0; i < count; i++)
        if (results[i].status == PAIR_UNREADABLE)
            note("%s", results[i].summary.message);
    if (c->json)
        report_json(results, count, &text);
    else
        report_text(results, count, c->folders, &text);
    write_report_files(c, report, results, count);
    print_buffer(&text);
    buffer_free(&text);
}

int compare_command(char **arguments)
{
    compare_request request = parse_compare_request(arguments);
    if (request.is_unlisted)
        fail_with_reports(&request, &request.why_unlisted);
    request.has_links = request.update && has_links(&request);
    html_report report = {0};
    int count = pair_count(&request);
    pair_result *results = allocated(calloc((size_t)count, sizeof *results));
    for (int i = 0; i < count; i++)
        results[i] = compare_one(&request, pair_name(&request, i), &report);
    int status = (int)worst_status(results, count);
    keep_status_if_unread(status);
    write_reports(&request, &report, results, count);
    free(results);
    compare_request_free(&request);
    return status;
}
