/* `raytracer check PICTURE` */
#include "base/memory.h"
#include "check/check.h"
#include "cli/commands.h"
#include "cli/input.h"
#include "cli/messages.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/output_guard.h"
#include "cli/progress.h"
#include "platform/system.h"

static const char usage[] =
    "Usage: raytracer check [OPTION]... PICTURE\n"
    "Say which scene your own render shows, which rand() drew it, and what is wrong.\n"
    "The exit status is 0 if it is right, 1 if wrong or not recognised, and 2 for an error.";

static void show_progress(void *bar, double fraction)
{
    progress_show(bar, fraction);
}

int check_command(char **arguments)
{
    const char *path, *label = NULL, *diff = NULL;
    bool json = false;
    int book = NEXT_WEEK;
    examination exam = {.threads = usable_cores()};
    option options[] = {
        {"--scene", "N", "the scene that you meant; without it, all three books are searched",
         .text = &label},
        {"--book", "1|2|3", "the book of that scene (default 2)", .whole = &book, .min = 1,
         .max = BOOK_COUNT},
        {"--earth", "FILE", "the map that you used for scene 3 or 9", .text = &exam.earth},
        {"--json", NULL, "print the outcome as JSON", .flag = &json},
        {"--diff", "FILE", "write yours, ours and the difference, side by side", .text = &diff},
    };
    parse_options(&(command_line){usage, options, COUNT_OF(options), &path, 1}, arguments);
    const catalog_entry *meant = label ? catalog_find(book, label, &exam.why) : NULL;
    require(meant || !label, &exam.why);
    if (meant && meant->unlisted)
        fail("the book lists no code for scene %s, so there is nothing to check it against",
             meant->number);
    output to = output_open(diff);
    refuse_overwriting("--diff", to.path, path);
    refuse_overwriting("--diff", to.path, exam.earth);
    remember_inputs();

    image_oddities odd;
    image picture = load_picture(path, &odd), panels = {0};
    diagnosis d;
    exam.picture = &picture;
    exam.is_lossy = odd.is_lossy;
    exam.too_high = odd.too_high;
    progress bar = progress_start(false);
    exam.show_progress = show_progress;
    exam.progress_context = &bar;
    bool judged = diagnose(&exam, meant, &d) && (!diff || draw_diagnosis(&exam, &d, &panels));
    progress_end(&bar);
    examination_free(&exam);
    require(judged, &exam.why);
    guard_output("--diff", to.path); /* by now the program's own earth map may have been read */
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
