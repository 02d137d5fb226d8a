/* Reads a line of the exchange, as print_question writes it. */
#ifndef QUIZ_PARSE_QUESTION_H
#define QUIZ_PARSE_QUESTION_H

#include "quiz/quiz.h"

/* A word that is not known gives the function FUNCTION_COUNT. It fails on numbers that do not
 * suit the word. */
bool parse_question(const char *line, question *q, error *why);

#endif
