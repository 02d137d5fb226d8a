/* One line of an answer, as the reader's language printed it. */
#ifndef QUIZ_ANSWER_LINE_H
#define QUIZ_ANSWER_LINE_H

#include "quiz/quiz.h"

typedef struct {
    const char *start, *end;
} text_span;

/* Is "1,5" two numbers, or one and a half? */
typedef enum { COMMAS_SEPARATE, COMMAS_ARE_DECIMAL } comma_style;

/* False if the line is no answer in that style. The count may be more than MOST_ANSWERED. */
bool parse_answer_line(text_span line, comma_style commas, answer *reply);

/* Whether the text starts with `word`, which is in lower case. If so, it moves past it. */
bool take_word(text_span *text, const char *word);

#endif
