/* `raytracer check PICTURE` */
#include "base/memory.h"
#include "check/check.h"
#include "cli/commands.h"
#include "cli/input.h"
#include "cli/messages.h"
#include "cli/options.h"
#include "cli/output.h"
#include "platform/system.h"

static const char usage[] =
    "Usage: raytracer check [OPTION]... PICTURE\n"
    "Say which step your own render shows, which rand() drew it, and what is wrong.\n"
    "The exit status is 0 if it is right, 1 if wrong or not recognised, and 2 for an error.";

int check_command(char **arguments)
{
    const char *path, *label = NULL, *diff = NULL;
    bool json = false;
    examination exam = {.threads = usable_cores()};
    option options[] = {
        {"--scene", "N", "the step that you meant, or one of scenes 1 to 9", .text = &label},
        {"--earth", "FILE", "the map that you used for scene 3 or 9", .text = &exam.earth},
        {"--json", NULL, "print the outcome as JSON", .flag = &json},
        {"--diff", "FILE", "write yours, ours and the difference, side by side", .text = &diff},
    };
    parse_options(&(command_line){usage, options, COUNT_OF(options), &path, 1}, arguments);
    const catalog_entry *meant = label ? catalog_find(NEXT_WEEK, label, &exam.why) : NULL;
    require(meant || !label, &exam.why);
    if (meant && meant->unlisted)
        fail("the book lists no code for scene %s, so there is nothing to check it against",
             meant->number);
    output to = output_open(diff);
    refuse_overwriting("--diff", to.path, path);
    refuse_overwriting("--diff", to.path, exam.earth);

    image_oddities odd;
    image picture = load_picture(path, &odd), panels = {0};
    diagnosis d;
    exam.picture = &picture;
    exam.is_lossy = odd.is_lossy;
    require(diagnose(&exam, meant, &d) && (!diff || draw_diagnosis(&exam, &d, &panels)), &exam.why);
    int status = d.verdict == VERDICT_RIGHT ? 0 : EXIT_DIFFERENT;
    keep_status_if_unread(status);
    if (diff)
        output_write(&to, &panels);

    buffer text = {0};
    (json ? diagnosis_as_json : describe_diagnosis)(&d, &odd, &text);
    print_buffer(&text);
    buffer_free(&text);
    image_free(&panels);
    image_free(&picture);
    return status;
}
