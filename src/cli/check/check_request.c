#include "cli/check/check_request.h"

#include "base/memory.h"
#include "cli/common/input.h"
#include "cli/common/messages.h"
#include "cli/common/options.h"
#include "cli/common/output.h"
#include "cli/common/output_guard.h"
#include "compare/picture_list.h"
#include "platform/files.h"

#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "Usage: raytracer check [OPTION]... PICTURE|FOLDER...\n"
    "Say which scene each of your renders shows, which rand() drew it, and what is wrong.\n"
    "The exit status is 0 if all are right, 1 for any other verdict, and 2 for an error.";

static void add_file(check_request *r, const char *path, const error *refusal)
{
    allocated(MAKE_ROOM(r->inputs, r->count));
    r->inputs[r->count++] = (check_input){
        allocated(copy_of_text(path)), refusal ? allocated(copy_of_text(refusal->message)) : NULL};
    add_input(path);
}

static void add_folder(check_request *r, const char *folder)
{
    picture_list list = {0};
    error why;
    if (!list_pictures(&list, folder, &why) ||
        (list.count == 0 && !FAILED(&why, "'%s' holds no picture", folder)))
        add_file(r, folder, &why);
    for (int i = 0; i < list.count; i++) {
        buffer path = {0};
        buffer_print(&path, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/",
                     list.names[i]);
        require_memory(!path.failed);
        /* Nobody will write to a pipe that was only found here. */
        error_describe(&why, "cannot read '%s': it is a pipe or a device", path.data);
        add_file(r, path.data, kind_of_path(path.data) == PATH_STREAM ? &why : NULL);
        buffer_free(&path);
    }
    picture_list_free(&list);
}

static void add_operands(check_request *r, const char **operands, int count)
{
    int from_standard_input = 0;
    for (int i = 0; i < count; i++) {
        bool is_piped = strcmp(operands[i], "-") == 0;
        bool is_folder = !is_piped && kind_of_path(operands[i]) == PATH_DIRECTORY;
        from_standard_input += is_piped;
        r->is_many |= is_folder || count > 1;
        if (is_folder)
            add_folder(r, operands[i]);
        else
            add_file(r, operands[i], NULL);
    }
    if (from_standard_input > 1)
        fail("only one picture can come from standard input");
}

void guard_check_outputs(const check_request *request)
{
    const char *options[] = {"--diff", "--csv", "--junit", "--html"};
    const char *paths[] = {request->diff, request->csv, request->junit, request->html};
    for (int i = 0; i < COUNT_OF(paths); i++) {
        guard_output(options[i], paths[i]);
        spare_checkpoint(paths[i]);
        for (int j = 0; j < i; j++) {
            error both;
            error_describe(&both, "%s and %s", options[j], options[i]);
            keep_apart(both.message, paths[j], paths[i]);
        }
    }
}

static const catalog_entry *scene_meant(int book, const char *label)
{
    error why;
    const catalog_entry *meant = catalog_find(book, label, &why);
    require(meant, &why);
    if (meant->unlisted)
        fail("the book lists no code for scene %s, so there is nothing to check it against",
             meant->number);
    return meant;
}

check_request parse_check_request(char **arguments)
{
    check_request r = {0};
    const char *label = NULL;
    int book = NEXT_WEEK, words = 0;
    option options[] = {
        {"--scene", "N", "the scene that you meant; without it, all three books are searched",
         .text = &label},
        {"--book", "1|2|3", "the book of that scene (default 2)", .whole = &book, .min = 1,
         .max = BOOK_COUNT},
        {"--earth", "FILE", "the map that you used for scene 3 or 9", .text = &r.earth},
        {"--json", NULL, "print the outcome as JSON", .flag = &r.json},
        {"--diff", "FILE", "write yours, ours and the difference, side by side", .text = &r.diff},
        {"--csv", "FILE", "write a table, with a row for each picture", .text = &r.csv},
        {"--junit", "FILE", "write a JUnit report", .text = &r.junit},
        {"--html", "FILE", "write a page with the verdicts and the pictures", .text = &r.html},
    };
    while (arguments[words])
        words++;
    const char **operands = allocated(calloc((size_t)words + 1, sizeof *operands));
    command_line command = {usage,    options, COUNT_OF(options),
                            operands, words,   .takes_fewer = true};
    add_operands(&r, operands, parse_options(&command, arguments));
    free(operands);
    r.meant = label ? scene_meant(book, label) : NULL;
    if (r.diff && r.is_many)
        fail("--diff is for one picture; --html shows the differences of many");
    output_open(r.diff);
    add_input(r.earth);
    guard_check_outputs(&r);
    require_writable(r.csv);
    require_writable(r.junit);
    require_writable(r.html);
    return r;
}

void check_request_free(check_request *request)
{
    for (int i = 0; i < request->count; i++) {
        free(request->inputs[i].path);
        free(request->inputs[i].refusal);
    }
    free(request->inputs);
}
