#include "cli/compare_request.h"

#include "base/memory.h"
#include "cli/compare_guard.h"
#include "cli/messages.h"
#include "cli/options.h"
#include "cli/output.h"
#include "platform/files.h"

#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "Usage: raytracer compare [OPTION]... EXPECTED NEW\n"
    "Compare two pictures, or two folders of them.\n"
    "The exit status is 0 for a match, 1 for a difference and 2 for an error.";

static buffer path_within(const char *folder, const char *name, const char *ending)
{
    buffer path = {0};
    buffer_print(&path, "%s%s%s%s", folder, name ? "/" : "", name ? name : "", ending);
    if (path.failed)
        fail("not enough memory");
    return path;
}

buffer picture_path(const compare_request *request, int side, const char *name)
{
    return path_within(request->paths[side], name, "");
}

buffer heat_map_path(const compare_request *request, const char *name)
{
    return path_within(request->diff, name, name ? ".diff.png" : "");
}

int pair_count(const compare_request *request)
{
    return request->folders ? request->names.count : 1;
}

const char *pair_name(const compare_request *request, int index)
{
    return request->folders ? request->names.names[index] : NULL;
}

static compare_request parse_flags(char **arguments)
{
    compare_request r = {.rules.min_psnr = -1e9};
    option options[] = {
        {"--max-error", "LEVELS", "ignore errors up to this, out of 255",
         .number = &r.rules.max_error, .max = 1e9},
        {"--max-pixels", "N", "allow this many pixels to differ by more",
         .whole = &r.rules.max_pixels, .max = MAX_IMAGE_PIXELS},
        {"--min-psnr", "DB", "ask for at least this PSNR", .number = &r.rules.min_psnr,
         .max = 1000},
        {"--statistical", NULL, "allow sampling noise, and nothing else",
         .flag = &r.rules.statistical},
        {"--mask", "FILE", "ignore the pixels where this picture is white", .text = &r.mask},
        {"--ignore-alpha", NULL, "compare colours alone, even where transparent",
         .flag = &r.rules.ignores_alpha},
        {"--diff", "FILE", "write a heat map; for folders, name a folder", .text = &r.diff},
        {"--json", NULL, "print the outcome as JSON", .flag = &r.json},
        {"--junit", "FILE", "write a JUnit report", .text = &r.junit},
        {"--html", "FILE", "write a page with the pictures and a slider", .text = &r.html},
        {"--update", NULL, "copy NEW over EXPECTED where they differ", .flag = &r.update},
        {"--prune", NULL, "with --update, remove expected pictures that have no new one",
         .flag = &r.prune},
    };
    command_line command = {usage, options, COUNT_OF(options), r.paths, 2};
    parse_options(&command, arguments);
    refuse_together(&command, "--statistical", "--max-error --max-pixels --min-psnr");
    refuse_without(&command, "--update", "--prune");
    r.rules.counts_pixels = !option_given(&command, "--min-psnr") ||
                            option_given(&command, "--max-error") ||
                            option_given(&command, "--max-pixels");

    return r;
}

static bool is_standard_input(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

static void list_folders(compare_request *r)
{
    error *why = &r->why_unlisted;
    bool is_to_be_made = r->update && kind_of_path(r->paths[0]) == PATH_MISSING;
    bool listed = is_to_be_made || list_pictures(&r->names, r->paths[0], why);
    listed &= list_pictures(&r->new_names, r->paths[1], why);
    if (!picture_list_merge(&r->names, &r->new_names))
        fail("not enough memory");
    if (listed && r->names.count == 0)
        listed = FAILED(why, "neither '%s' nor '%s' holds a picture", r->paths[0], r->paths[1]);
    r->is_unlisted = !listed;
}

compare_request parse_compare_request(char **arguments)
{
    compare_request r = parse_flags(arguments);
    r.folders =
        kind_of_path(r.paths[0]) == PATH_DIRECTORY || kind_of_path(r.paths[1]) == PATH_DIRECTORY;
    if (r.update && is_standard_input(r.paths[0]))
        fail("standard input cannot be updated");
    if (is_standard_input(r.paths[0]) + is_standard_input(r.paths[1]) + is_standard_input(r.mask) >
        1)
        fail("only one picture can come from standard input");
    if (r.folders)
        list_folders(&r);
    refuse_harm_to_inputs(&r);

    error why;
    require((!r.junit || check_writable(r.junit, &why)) &&
                (!r.html || check_writable(r.html, &why)) &&
                (!r.mask || load_mask(r.mask, &r.rules.mask, &why)),
            &why);
    if (r.diff && !r.folders)
        output_open(r.diff);
    return r;
}

void compare_request_free(compare_request *request)
{
    picture_list_free(&request->names);
    picture_list_free(&request->new_names);
    free(request->rules.mask.ignored);
}
