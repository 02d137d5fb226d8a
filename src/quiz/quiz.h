/* Tests a reader's own functions. This part deals in text alone: no files and no processes. */
#ifndef QUIZ_QUIZ_H
#define QUIZ_QUIZ_H

#include "base/buffer.h"
#include "image/image.h"
#include "quiz/functions.h"

#include <stdint.h>

typedef enum { REPLY_SKIP, REPLY_MISS, REPLY_NUMBERS } reply_kind;

typedef struct {
    reply_kind kind;
    int count;
    double numbers[MOST_ANSWERED];
} answer;

typedef struct {
    function_id function;
    int count;
    double given[MOST_GIVEN];
    answer reply;
} question;

typedef enum { STATUS_RIGHT, STATUS_WRONG, STATUS_SKIPPED, STATUS_NOT_JUDGED } quiz_status;

/* A way to write a function other than the book's: a slip, or else one that is right too. */
typedef struct {
    unsigned form;    /* the bit that asks a topic's model for it; 0 ends a list */
    const char *slip; /* its name, or NULL if it is right */
    const char *what, *cure;
    bool is_shared; /* its cause may lie in code that an earlier function shares */
} variant;

/* What the answers say of one function. */
typedef struct {
    quiz_status status;
    error message;       /* what is wrong, or a note on what is right; it may be empty */
    const variant *slip; /* one that fits every answer, or NULL */
    int book;            /* with `section`, where to read it up */
    const char *section;
    const question *fails;   /* the simplest question that does, or NULL */
    const question *held_to; /* the one whose answer it disagrees with, or NULL */
    error expected, came;
    bool is_own_fault; /* it cannot come from an earlier function */
} finding;

typedef struct {
    uint32_t seed;
    function_set chosen; /* others are asked too, where these cannot be judged without them */
    question *questions;
    int count;
    bool lacks_memory;
    int first[FUNCTION_COUNT], counts[FUNCTION_COUNT]; /* a function's questions stand together */
    finding findings[FUNCTION_COUNT];
    const char *perlin_step; /* the section that the reader has reached, or NULL */
} quiz;

/* The chosen functions, and those without which they cannot be judged. */
function_set quiz_needs(function_set chosen);

/* Makes the questions. They depend on nothing but `chosen` and `seed`. */
bool quiz_start(quiz *z, function_set chosen, uint32_t seed, error *why);
void quiz_free(quiz *z);

/* The playground also asks for the noise on a grid, to draw it: a slice through each layer of the
 * cells round the origin. These questions come last, and their answers are read but not judged. */
enum {
    SLICE_REACH = 2,
    SLICE_SIDE = 64,
    SLICE_QUESTIONS = 2 * SLICE_REACH * SLICE_SIDE * SLICE_SIDE
};
void quiz_ask_for_slices(quiz *z);

/* One line of the exchange, without its line break. */
void print_question(buffer *out, const question *q);

/* Fills in each question's reply from the whole of a program's output, or of a file. It fails on
 * a line that is no answer, and on too few or too many. */
bool quiz_read_answers(quiz *z, const char *text, size_t size, error *why);

/* Fills in the findings. It fails only if memory runs out. */
bool quiz_judge(quiz *z, error *why);

/* STATUS_RIGHT, STATUS_WRONG, or STATUS_NOT_JUDGED if none is wrong, but one could not be
 * judged or none was answered. */
quiz_status quiz_verdict(const quiz *z);

void quiz_report_text(const quiz *z, buffer *out);
void quiz_report_json(const quiz *z, buffer *out);
void quiz_report_junit(const quiz *z, double seconds, buffer *out);

/* Every function, with its question and its answer. */
void quiz_list(function_set chosen, buffer *out);

/* The picture that the `image` questions are about. */
bool quiz_image(image *picture, error *why);

/* Answers with the lesson's own code: a line of `out` for each line of `questions`. */
bool lesson_answers(const char *questions, size_t size, buffer *out, error *why);

/* A program in that language which answers `skip` until its reader fills it in. */
bool quiz_starter(const char *language, function_set chosen, buffer *out, error *why);

/* Reads a line as print_question writes it. A word that is not known gives the function
 * FUNCTION_COUNT. It fails on numbers that do not suit the word. */
bool parse_question(const char *line, question *q, error *why);

/* Counts the lines that are not blank. The last one of an unfinished text counts only if it has
 * its line break. It fails on a line that could answer no question, such as progress or a PPM. */
bool count_answers(const char *text, size_t size, bool is_finished, int *count, error *why);

/* For a message: "question 7 (reflect 1 -1 0 0 1 0)". A long one is cut short. */
error name_question(const quiz *z, int index);

#endif
