/* What can be told of a program's output before it is complete. quiz.h has quiz_read_answers. */
#ifndef QUIZ_READ_ANSWERS_H
#define QUIZ_READ_ANSWERS_H

#include "quiz/quiz.h"

/* Counts the lines that are not blank. The last one of an unfinished text counts only if it has
 * its line break. It fails on a line that could answer no question, such as progress or a PPM. */
bool count_answers(const char *text, size_t size, bool is_finished, int *count, error *why);

/* For a message: "question 7 (reflect 1 -1 0 0 1 0)". A long one is cut short. */
error name_question(const quiz *z, int index);

#endif
