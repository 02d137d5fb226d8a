#include "check/check_report.h"

#include "base/escape.h"

#include <string.h>

void record_diagnosis(checked_file *file, const diagnosis *d, const image_oddities *odd)
{
    file->verdict = verdict_names[d->verdict];
    bool cannot_tell = d->verdict == VERDICT_UNKNOWN_GENERATOR || d->hides_turns;
    file->outcome = d->verdict == VERDICT_RIGHT ? JUNIT_PASSED
                    : cannot_tell               ? JUNIT_SKIPPED
                                                : JUNIT_FAILED;
    file->book = d->knows_scene ? d->best.scene->book : 0;
    file->scene = d->knows_scene ? d->best.scene->number : "";
    describe_diagnosis(d, odd, &file->message);
    diagnosis_as_json(d, odd, &file->json);
}

void record_error(checked_file *file, const error *why)
{
    file->verdict = "error";
    file->outcome = JUNIT_ERROR;
    file->scene = "";
    buffer_print(&file->message, "%s\n", why->message);
    buffer_print(&file->json, "{\"book\": null, \"scene\": null, \"rand\": null, \"mistakes\": [], "
                              "\"verdict\": \"error\", \"alternatives\": [], \"choices\": [], "
                              "\"cannot_show\": [], \"clamped_values\": 0, \"message\": ");
    print_json_text(&file->json, why->message);
    buffer_print(&file->json, "}\n");
}

void checked_file_free(checked_file *file)
{
    buffer_free(&file->message);
    buffer_free(&file->json);
    buffer_free(&file->figure);
}

int count_outcome(const checked_file *files, int count, junit_outcome outcome)
{
    int found = 0;
    for (int i = 0; i < count; i++)
        found += files[i].outcome == outcome;
    return found;
}

void check_totals(const checked_file *files, int count, buffer *out)
{
    int skipped = count_outcome(files, count, JUNIT_SKIPPED);
    int errors = count_outcome(files, count, JUNIT_ERROR);
    buffer_print(out, "%d of %d right", count_outcome(files, count, JUNIT_PASSED), count);
    if (skipped > 0)
        buffer_print(out, "; %d skipped", skipped);
    if (errors > 0)
        buffer_print(out, "; %d could not be checked", errors);
}

/* Leaves out the errors' causes, which belong on standard error. */
void check_report_text(const checked_file *files, int count, buffer *out)
{
    for (const checked_file *file = files; file < files + count; file++) {
        /* A file name may hold a line break or a terminal's escape code. */
        for (const char *c = file->name; *c; c++)
            buffer_append(out, (unsigned char)*c < ' ' || *c == 127 ? "?" : c, 1);
        buffer_print(out, ": %s\n", file->verdict);
        for (const char *line = file->message.data; *line && file->outcome != JUNIT_ERROR;) {
            size_t length = strcspn(line, "\n");
            buffer_print(out, "  %.*s\n", (int)length, line);
            line += length + (line[length] != '\0');
        }
    }
    check_totals(files, count, out);
    buffer_print(out, "\n");
}

void check_report_json(const checked_file *files, int count, buffer *out)
{
    buffer_print(out, "{\"right\": %s, \"files\": [",
                 count_outcome(files, count, JUNIT_PASSED) == count ? "true" : "false");
    for (int i = 0; i < count; i++) {
        const buffer *own = &files[i].json;
        buffer_print(out, "%s\n  {\"name\": ", i ? "," : "");
        print_json_text(out, files[i].name);
        buffer_print(out, ", ");
        buffer_append(out, own->data + 1, own->size - 2); /* without its { and its line break */
    }
    buffer_print(out, "\n]}\n");
}

/* Excel reads UTF-8 only after a byte order mark. */
void check_report_csv(const checked_file *files, int count, buffer *out)
{
    buffer_print(out, "\xEF\xBB\xBF"
                      "file,verdict,book,scene,message\r\n");
    for (const checked_file *file = files; file < files + count; file++) {
        print_csv_text(out, file->name);
        buffer_print(out, ",%s,", file->verdict);
        if (file->book)
            buffer_print(out, "%d", file->book);
        buffer_print(out, ",%s,", file->scene);
        print_csv_text(out, file->message.data);
        buffer_print(out, "\r\n");
    }
}

void check_report_junit(const checked_file *files, int count, buffer *out)
{
    junit_suite suite = {.name = "raytracer check", .class_name = "pictures"};
    for (const checked_file *file = files; file < files + count; file++)
        junit_add(&suite, &(junit_case){file->name, file->outcome, file->seconds, file->verdict,
                                        file->message.data});
    junit_finish(&suite, out);
}
