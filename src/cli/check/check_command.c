/* `raytracer check PICTURE|FOLDER...` */
#include "check/check_report.h"
#include "cli/check/check_request.h"
#include "cli/commands.h"
#include "cli/common/input.h"
#include "cli/common/messages.h"
#include "cli/common/output.h"
#include "cli/common/output_guard.h"
#include "cli/render/progress.h"
#include "platform/files.h"
#include "platform/system.h"

#include <stdlib.h>

static void show_progress(void *bar, double fraction)
{
    progress_show(bar, fraction);
}

static int exit_status(const checked_file *files, int count)
{
    if (count_outcome(files, count, JUNIT_ERROR) > 0)
        return EXIT_ERROR;
    return count_outcome(files, count, JUNIT_PASSED) == count ? 0 : EXIT_DIFFERENT;
}

static void write_diff(const check_request *r, const checked_file *file, const image *panels)
{
    guard_check_outputs(r); /* by now the program's own earth map may have been read */
    keep_status_if_unread(exit_status(file, 1));
    output to = output_open(r->diff);
    output_write(&to, panels);
}

static void judge(const check_request *r, const image *picture, const image_oddities *odd,
                  checked_file *file)
{
    progress bar = progress_start(false);
    examination exam = {.threads = usable_cores(), .earth = r->earth, .picture = picture};
    exam.is_lossy = odd->is_lossy;
    exam.too_high = odd->too_high;
    exam.show_progress = show_progress;
    exam.progress_context = &bar;
    diagnosis d;
    image panels = {0};
    bool judged = diagnose(&exam, r->meant, &d);
    bool shows_panels = judged && r->html && d.verdict != VERDICT_RIGHT && d.knows_scene;
    if (judged && (r->diff || shows_panels))
        judged = draw_diagnosis(&exam, &d, &panels);
    progress_end(&bar);
    examination_free(&exam);
    if (!judged) {
        record_error(file, &exam.why);
        note("%s%s%s", r->is_many ? file->name : "", r->is_many ? ": " : "", exam.why.message);
        return;
    }
    record_diagnosis(file, &d, odd);
    if (shows_panels)
        record_panels(file, &panels);
    else if (r->html)
        record_figure(file, picture, "This picture");
    if (r->diff)
        write_diff(r, file, &panels);
    image_free(&panels);
}

static checked_file check_file(const check_request *r, const check_input *input)
{
    checked_file file = {.name = input->path};
    double start = seconds_now();
    image picture;
    image_oddities odd;
    error why;
    if (input->refusal ? FAILED(&why, "%s", input->refusal)
                       : image_load(input->path, READ_BARE, &picture, &odd, &why)) {
        note_oddities(input->path, &odd);
        judge(r, &picture, &odd, &file);
        image_free(&picture);
    } else {
        record_error(&file, &why);
        note("%s", why.message);
    }
    require_memory(!file.message.failed && !file.json.failed);
    file.seconds = seconds_now() - start;
    return file;
}

static void write_report(const char *path, check_report *report, const checked_file *files,
                         int count)
{
    if (!path)
        return;
    buffer content = {0};
    error why;
    report(files, count, &content);
    require(write_file(path, &content, &why), &why);
    buffer_free(&content);
}

int check_command(char **arguments)
{
    check_request r = parse_check_request(arguments);
    remember_inputs();
    checked_file *files = allocated(calloc((size_t)r.count, sizeof *files));
    for (int i = 0; i < r.count; i++)
        files[i] = check_file(&r, &r.inputs[i]);
    guard_check_outputs(&r);
    int status = exit_status(files, r.count);
    keep_status_if_unread(status);
    write_report(r.csv, check_report_csv, files, r.count);
    write_report(r.junit, check_report_junit, files, r.count);
    write_report(r.html, check_report_html, files, r.count);

    buffer text = {0};
    if (r.is_many)
        (r.json ? check_report_json : check_report_text)(files, r.count, &text);
    else if (r.json || status != EXIT_ERROR)
        print_buffer(r.json ? &files->json : &files->message);
    print_buffer(&text);
    buffer_free(&text);
    for (int i = 0; i < r.count; i++)
        checked_file_free(&files[i]);
    free(files);
    check_request_free(&r);
    return status;
}
