/* The findings, for people and for programs. */
#include "base/escape.h"
#include "base/junit.h"
#include "quiz/quiz.h"

#include <string.h>

static const char *const status_names[] = {"right", "wrong", "skipped", "not-judged"};
static const char *const book_names[] = {NULL, "In One Weekend", "The Next Week",
                                         "The Rest of Your Life"};

enum { LINE_WIDTH = 96 };

static void print_section(buffer *out, int book, const char *section)
{
    const char *unit = strchr(section, ' ')   ? "sections"
                       : strchr(section, '.') ? "section"
                                              : "chapter";
    buffer_print(out, "%s, %s %s", book_names[book], unit, section);
}

/* After `label`, and indented by its width from the second line on. */
static void print_wrapped(buffer *out, const char *label, const char *text)
{
    int indent = (int)strlen(label), column = indent;
    buffer_print(out, "%s", label);
    for (int length; (length = (int)strcspn(text, " ")); text += length + (text[length] == ' ')) {
        if (column > indent && column + 1 + length > LINE_WIDTH) {
            buffer_print(out, "\n%*s", indent, "");
            column = indent;
        }
        buffer_print(out, "%s%.*s", column > indent ? " " : "", length, text);
        column += length + (column > indent);
    }
    buffer_print(out, "\n");
}

/* The name of what starts at a parameter's i-th number, or NULL. */
static const char *name_at(const parameter *p, int i)
{
    static const char *const ray_parts[] = {"origin", [3] = "direction", [6] = "t_min", "t_max"};
    if (p->kind == GIVEN_SPHERES)
        return i % 4 == 1 ? "center" : i % 4 == 0 ? "radius" : NULL;
    return p->kind == GIVEN_RAY ? ray_parts[i] : i == 0 ? p->name : NULL;
}

/* The question again, with each number under its parameter's name. */
static void print_parameters(buffer *out, const question *q)
{

    const double *number = q->given;
    for (const parameter *p = quiz_functions[q->function].parameters; p->name; p++) {
        int size = parameter_size(p->kind, number);
        for (int i = p->kind == GIVEN_SPHERES; i < size; i++) {
            const char *name = name_at(p, i);
            if (name)
                buffer_print(out, "%s%s", out->size ? ", " : "", name);
            buffer_print(out, " %.15g", number[i]);
        }
        number += size;
    }
}

static void print_complaint(buffer *out, function_id f, const finding *found)
{
    buffer_print(out, "%s is wrong (", quiz_functions[f].word);
    print_section(out, found->book, found->section);
    buffer_print(out, ").\n");
    print_wrapped(out, "  ", found->message.message);
    if (found->fails) {
        buffer_print(out, "  question  ");
        print_question(out, found->fails);
        buffer_print(out, "\n");
    }
    if (found->fails && found->fails->count > 3) {
        buffer named = {0};
        print_parameters(&named, found->fails);
        print_wrapped(out, "  that is   ", named.data ? named.data : "");
        buffer_free(&named);
    }
    print_wrapped(out, "  expected  ", found->expected.message);
    print_wrapped(out, "  came      ", found->came.message);
    if (found->slip) {
        print_wrapped(out, "  slip      ", found->slip->slip);
        print_wrapped(out, "  cure      ", found->slip->cure);
    }
}

static bool has_status(const quiz *z, function_id f, quiz_status status)
{
    return z->chosen & ONLY(f) && z->findings[f].status == status;
}

static int count_status(const quiz *z, quiz_status status)
{
    int count = 0;
    for (function_id f = 0; f < FUNCTION_COUNT; f++)
        count += has_status(z, f, status);
    return count;
}

static void print_words(buffer *out, const quiz *z, const char *label, quiz_status status)
{
    buffer words = {0};
    for (function_id f = 0; f < FUNCTION_COUNT; f++)
        if (has_status(z, f, status))
            buffer_print(&words, "%s%s", words.size ? ", " : "", quiz_functions[f].word);
    if (words.size)
        print_wrapped(out, label, words.data);
    buffer_free(&words);
}

static void print_messages(buffer *out, const quiz *z, const char *label, quiz_status status)
{
    for (function_id f = 0; f < FUNCTION_COUNT; f++) {
        error line;
        error_describe(&line, "%s: %s", quiz_functions[f].word, z->findings[f].message.message);
        if (has_status(z, f, status) && *z->findings[f].message.message)
            print_wrapped(out, label, line.message);
    }
}

/* A fault in a sphere's u and v belongs to a later chapter than the sphere does. */
static void print_complaints(buffer *out, const quiz *z)
{
    bool sphere_waits = z->findings[ASK_SPHERE].book == 2;
    for (function_id f = 0; f < FUNCTION_COUNT; f++) {
        function_id next = f;
        if (sphere_waits && f >= ASK_SPHERE && f < ASK_IMAGE)
            next = f + 1 == ASK_IMAGE ? ASK_SPHERE : f + 1;
        if (has_status(z, next, STATUS_WRONG)) {
            print_complaint(out, next, &z->findings[next]);
            buffer_print(out, "\n");
        }
    }
}

void quiz_report_text(const quiz *z, buffer *out)
{
    print_complaints(out, z);
    size_t after_complaints = out->size;
    print_words(out, z, "right       ", STATUS_RIGHT);
    print_messages(out, z, "note        ", STATUS_RIGHT);
    print_messages(out, z, "not judged  ", STATUS_NOT_JUDGED);
    print_words(out, z, "skipped     ", STATUS_SKIPPED);
    if (z->perlin_step)
        buffer_print(out, "Perlin      You have reached section %s.\n", z->perlin_step);
    int unjudged = count_status(z, STATUS_NOT_JUDGED), skipped = count_status(z, STATUS_SKIPPED);
    buffer_print(out, "%s%s: ", out->size > after_complaints ? "\n" : "",
                 status_names[quiz_verdict(z)]);
    if (quiz_verdict(z) == STATUS_NOT_JUDGED && unjudged == 0) {
        buffer_print(out,
                     "nothing was answered. Put a call to your own code in place of a skip.\n");
        return;
    }
    buffer_print(out, "%d right, %d wrong, %d not judged, %d skipped\n",
                 count_status(z, STATUS_RIGHT), count_status(z, STATUS_WRONG), unjudged, skipped);
}

static void print_json_key(buffer *out, const char *key, const char *text)
{
    buffer_print(out, ", \"%s\": ", key);
    print_json_text(out, text);
}

static void print_json_finding(buffer *out, function_id f, const finding *found)
{
    buffer_print(out, "{\"name\": \"%s\"", quiz_functions[f].word);
    print_json_key(out, "status", status_names[found->status]);
    const char *message = found->message.message;
    print_json_key(out, "message",
                   *message                          ? message
                   : found->status == STATUS_SKIPPED ? "It was not answered."
                                                     : "Every answer is right.");
    buffer_print(out, ", \"book\": %d", found->book);
    print_json_key(out, "section", found->section);
    if (found->status == STATUS_WRONG) {
        if (found->fails) {
            buffer_print(out, ", \"question\": \"");
            print_question(out, found->fails);
            buffer_print(out, "\"");
        }
        print_json_key(out, "expected", found->expected.message);
        print_json_key(out, "came", found->came.message);
        print_json_key(out, "slip", found->slip ? found->slip->slip : NULL);
        print_json_key(out, "cure", found->slip ? found->slip->cure : NULL);
    }
    buffer_print(out, "}");
}

void quiz_report_json(const quiz *z, buffer *out)
{
    buffer_print(out, "{\"verdict\": \"%s\", \"seed\": %lu", status_names[quiz_verdict(z)],
                 (unsigned long)z->seed);
    print_json_key(out, "perlin_step", z->perlin_step);
    buffer_print(out, ", \"functions\": [");
    const char *separator = "";
    for (function_id f = 0; f < FUNCTION_COUNT; f++) {
        if (z->chosen & ONLY(f)) {
            buffer_print(out, "%s\n  ", separator);
            print_json_finding(out, f, &z->findings[f]);
            separator = ",";
        }
    }
    buffer_print(out, "\n]}\n");
}

/* A program answers all of its questions in one run, so the time is shared out by their number. */
void quiz_report_junit(const quiz *z, double seconds, buffer *out)
{
    static const junit_outcome outcomes[] = {JUNIT_PASSED, JUNIT_FAILED, JUNIT_SKIPPED,
                                             JUNIT_SKIPPED};
    junit_suite suite = {.name = "raytracer quiz", .class_name = "functions"};
    for (function_id f = 0; f < FUNCTION_COUNT; f++) {
        const finding *found = &z->findings[f];
        if (!(z->chosen & ONLY(f)))
            continue;
        buffer details = {0};
        if (found->status == STATUS_WRONG)
            print_complaint(&details, f, found);
        const char *message =
            found->status == STATUS_SKIPPED ? "It was not answered." : found->message.message;
        junit_add(&suite, &(junit_case){quiz_functions[f].word, outcomes[found->status],
                                        seconds * z->counts[f] / z->count, message, details.data});
        buffer_free(&details);
    }
    junit_finish(&suite, out);
}

void quiz_list(function_set chosen, buffer *out)
{
    static const char *const shapes[] = {
        [GIVEN_VECTOR] = "(3)", [GIVEN_RAY] = "(8)", [GIVEN_SPHERES] = "(1+4n)"};
    for (function_id f = 0; f < FUNCTION_COUNT; f++) {
        const quiz_function *function = &quiz_functions[f];
        if (!(chosen & ONLY(f)))
            continue;
        buffer_print(out, "%s", function->word);
        for (const parameter *p = function->parameters; p->name; p++)
            buffer_print(out, " %s%s", p->name, shapes[p->kind] ? shapes[p->kind] : "");
        buffer_print(out, "\n    %s (", function->meaning);
        print_section(out, function->book, function->section);
        buffer_print(out, ")\n    answer: %s\n", answer_forms[function->answer].description);
    }
}
