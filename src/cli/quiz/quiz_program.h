/* Puts the quiz's questions to a reader's program. */
#ifndef CLI_QUIZ_QUIZ_PROGRAM_H
#define CLI_QUIZ_QUIZ_PROGRAM_H

#include "quiz/quiz.h"

/* For a program's output, and for a file of questions or answers. */
enum { MOST_QUIZ_BYTES = 32 << 20 };

/* Appends the questions from `first` up to, but not including, `end`. */
void print_questions(const quiz *z, int first, int end, buffer *out);

/* Fills in the replies, or says how the program misbehaved. It may take `timeout` seconds over
 * each answer. */
bool ask_program(quiz *z, char *const *arguments, double timeout, error *why);

#endif
