#include "cli/compare/compare_request.h"

#include "base/memory.h"
#include "base/words.h"
#include "cli/common/messages.h"
#include "cli/common/options.h"
#include "cli/common/output.h"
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
    require_memory(!path.failed);
    return path;
}

buffer picture_path(const compare_request *request, int side, const char *name)
{
    const char *own_name = name ? pair_by_stem(request->sides, name).names[side] : NULL;
    return path_within(request->paths[side], own_name, "");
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

static void parse_max_pixels(const char *text, match_rules *rules)
{
    size_t length = strlen(text);
    bool is_valid;
    if (length > 1 && text[length - 1] == '%') {
        buffer number = {0};
        buffer_append(&number, text, length - 1);
        is_valid = !number.failed && parse_number(number.data, &rules->max_percent) &&
                   rules->max_percent >= 0 && rules->max_percent <= 100;
        buffer_free(&number);
    } else {
        int64_t count = 0;
        is_valid = parse_whole_number(text, &count) && count >= 0 && count <= MAX_IMAGE_PIXELS;
        rules->max_pixels = (int)count;
    }
    if (!is_valid)
        fail("--max-pixels takes a whole number from 0 to %d, or 0%% to 100%%, not '%s'",
             (int)MAX_IMAGE_PIXELS, text);
}

static compare_request parse_flags(char **arguments)
{
    compare_request r = {.rules.min_psnr = -1e9};
    const char *max_pixels = "0";
    option options[] = {
        {"--max-error", "LEVELS", "ignore errors up to this, out of 255",
         .number = &r.rules.max_error, .max = 1e9},
        {"--max-pixels", "N", "allow this many pixels, or a share such as 1%, to differ by more",
         .text = &max_pixels},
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
    command_line command = {usage, options, COUNT_OF(options), r.paths, .operand_count = 2};
    parse_options(&command, arguments);
    parse_max_pixels(max_pixels, &r.rules);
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
    bool listed = is_to_be_made || list_pictures(&r->sides[0], r->paths[0], why);
    listed &= list_pictures(&r->sides[1], r->paths[1], why);
    require_memory(name_pairs(r->sides, &r->names));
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
    picture_list_free(&request->sides[0]);
    picture_list_free(&request->sides[1]);
    free(request->rules.mask.ignored);
}
