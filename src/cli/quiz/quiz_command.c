/* `raytracer quiz -- PROGRAM` */
#include "base/junit.h"
#include "base/memory.h"
#include "cli/commands.h"
#include "cli/common/input.h"
#include "cli/common/messages.h"
#include "cli/common/options.h"
#include "cli/common/output.h"
#include "cli/common/output_guard.h"
#include "cli/quiz/quiz_program.h"
#include "platform/files.h"
#include "platform/system.h"
#include "quiz/quiz.h"

#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "Usage: raytracer quiz [OPTION]... -- PROGRAM [ARGUMENT]...\n"
    "Test your own functions, in any language. PROGRAM reads questions, and prints a line for "
    "each.\n"
    "The exit status is 0 if they are right, 1 if wrong or not judged, and 2 for an error.";

typedef struct {
    char **program; /* with its arguments, or NULL */
    function_set chosen;
    const char *starter, *answers, *image, *junit;
    bool list, questions, answer, json;
    uint32_t seed;
    double timeout;
} quiz_request;

static void refuse_mixed_tasks(const command_line *command, const quiz_request *r)
{
    const char *const tasks[] = {"--list",    "--starter", "--questions",
                                 "--answers", "--answer",  "--image"};
    const char *task = r->program ? "a program" : NULL;
    for (int i = 0; i < COUNT_OF(tasks); i++) {
        if (!option_given(command, tasks[i]))
            continue;
        if (task)
            fail("%s cannot be used with %s", tasks[i], task);
        task = tasks[i];
    }
    if (!task)
        fail("begin with 'raytracer quiz --starter python > answer.py', or another language, and "
             "then run 'raytracer quiz -- python3 answer.py'");
    if (!r->program)
        refuse_together(command, task, r->answers ? "--timeout" : "--timeout --json --junit");
    refuse_together(command, "--seed", "--list --starter --answer --image");
    refuse_together(command, "--only", "--answer --image");
}

/* Ends `arguments` at --, and returns the words after it, or NULL if there are none. */
static char **split_off_program(char **arguments)
{
    if (*arguments && **arguments != '-')
        fail("unexpected argument '%s'; put -- before a program", *arguments);
    for (char **word = arguments; *word; word++) {
        if (strcmp(*word, "--") == 0) {
            *word = NULL;
            return word[1] ? word + 1 : NULL;
        }
    }
    return NULL;
}

static quiz_request parse_quiz_request(char **arguments)
{
    quiz_request r = {.program = split_off_program(arguments), .timeout = 30};
    const char *only[FUNCTION_COUNT];
    int only_count = 0;
    option options[] = {
        {"--starter", "LANGUAGE", "print a program to wire your functions into",
         .text = &r.starter},
        {"--list", NULL, "list the functions, with their questions and answers", .flag = &r.list},
        {"--only", "WORD[,WORD...]", "just these functions, or book1, book2, book3 or perlin",
         .text = only, .count = &only_count, .max = COUNT_OF(only)},
        {"--questions", NULL, "print the questions", .flag = &r.questions},
        {"--answers", "FILE", "judge a file of answers to them, or - for standard input",
         .text = &r.answers},
        {"--answer", NULL, "answer questions on standard input with the lesson's own code",
         .flag = &r.answer},
        {"--image", "FILE", "write the picture that the image questions are about",
         .text = &r.image},
        {"--json", NULL, "print the outcome as JSON", .flag = &r.json},
        {"--junit", "FILE", "write a JUnit report", .text = &r.junit},
        {"--seed", "N", "which questions are asked (default 0)", .seed = &r.seed},
        {"--timeout", "SECONDS", "how long to wait for the next answer (default 30)",
         .number = &r.timeout, .min = 0.1, .max = 86400},
    };
    command_line command = {usage, options, .option_count = COUNT_OF(options)};
    parse_options(&command, arguments);
    refuse_mixed_tasks(&command, &r);

    error why;
    r.chosen = only_count ? 0 : EVERY_FUNCTION;
    for (int i = 0; i < only_count; i++)
        require(parse_function_set(only[i], &r.chosen, &why), &why);
    refuse_overwriting("--junit", r.junit, r.answers);
    for (char **word = r.program; word && *word; word++)
        if (kind_of_path(*word) == PATH_FILE)
            refuse_overwriting("--junit", r.junit, *word);
    require_writable(r.junit);
    return r;
}

static bool read_answers_file(quiz *z, const char *path, error *why)
{
    buffer text = {0};
    int count = 0;
    bool was_read = read_file(path, MOST_QUIZ_BYTES, &text, why);
    bool was_counted = was_read && count_answers(text.data, text.size, true, &count, &(error){0});
    if (was_counted && count == z->count + SLICE_QUESTIONS) /* answers to the playground's */
        quiz_ask_for_slices(z);
    if (was_read && !quiz_read_answers(z, text.data, text.size, why)) {
        bool is_out_of_step = was_counted && count != z->count;
        was_read = FAILED(
            why, "'%s': %s%s", path, why->message,
            is_out_of_step ? ". --seed and --only must be as they were for --questions" : "");
    }
    buffer_free(&text);
    return was_read;
}

/* An earlier run's report must not stay behind and tell of a pass. */
static _Noreturn void fail_with_report(const char *junit, const error *why)
{
    buffer xml = {0};
    junit_suite suite = {"raytracer quiz", .class_name = "quiz"};
    junit_add(&suite, &(junit_case){"answers", JUNIT_ERROR, .message = why->message});
    junit_finish(&suite, &xml);
    error unwritten;
    if (junit && !write_file(junit, &xml, &unwritten))
        note("%s", unwritten.message);
    buffer_free(&xml);
    fail("%s", why->message);
}

static int judge(const quiz_request *r, quiz *z, buffer *out)
{
    double start = seconds_now();
    error why;
    bool was_answered = r->program ? ask_program(z, r->program, r->timeout, &why)
                                   : read_answers_file(z, r->answers, &why);
    if (!was_answered || !quiz_judge(z, &why))
        fail_with_report(r->junit, &why);
    if (r->junit) {
        buffer xml = {0};
        quiz_report_junit(z, seconds_now() - start, &xml);
        require(write_file(r->junit, &xml, &why), &why);
        buffer_free(&xml);
    }
    (r->json ? quiz_report_json : quiz_report_text)(z, out);
    return quiz_verdict(z) == STATUS_RIGHT ? EXIT_SUCCESS : EXIT_DIFFERENT;
}

static int set_quiz(const quiz_request *r, buffer *out)
{
    quiz z;
    error why;
    int status = EXIT_SUCCESS;
    require(quiz_start(&z, r->chosen, r->seed, &why), &why);
    if (r->questions)
        print_questions(&z, 0, z.count, out);
    else
        status = judge(r, &z, out);
    quiz_free(&z);
    return status;
}

static void answer_with_lesson(buffer *out)
{
    buffer questions = {0};
    error why;
    require(read_file("-", MOST_QUIZ_BYTES, &questions, &why) &&
                lesson_answers(questions.data, questions.size, out, &why),
            &why);
    buffer_free(&questions);
}

static void write_image(const char *path)
{
    output to = output_open(path);
    image picture;
    error why;
    require(quiz_image(&picture, &why), &why);
    output_write(&to, &picture);
    image_free(&picture);
}

int quiz_command(char **arguments)
{
    quiz_request r = parse_quiz_request(arguments);
    buffer out = {0};
    error why;
    int status = EXIT_SUCCESS;
    if (r.list)
        quiz_list(r.chosen, &out);
    else if (r.starter)
        require(quiz_starter(r.starter, r.chosen, &out, &why), &why);
    else if (r.answer)
        answer_with_lesson(&out);
    else if (r.image)
        write_image(r.image);
    else
        status = set_quiz(&r, &out);
    keep_status_if_unread(status);
    print_buffer(&out);
    buffer_free(&out);
    return status;
}
