#include "quiz/quiz.h"

#include "base/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SPACES " \t\r"
#define LARGEST_WHOLE 1e6

static function_id function_named(const char *word, size_t length)
{
    int f = 0;
    while (f < FUNCTION_COUNT && (strncmp(quiz_functions[f].word, word, length) != 0 ||
                                  quiz_functions[f].word[length] != '\0'))
        f++;
    return (function_id)f;
}

static bool check_parameters(const question *q, error *why)
{
    const quiz_function *asked = &quiz_functions[q->function];
    const parameter *p = asked->parameters;
    int used = 0;
    for (; p->name && used < q->count; p++) {
        const double *first = &q->given[used];
        if (p->kind == GIVEN_SPHERES && !is_whole_between(*first, 0, MOST_SPHERES))
            return FAILED(why, "%s takes from 0 to %d spheres", asked->word, MOST_SPHERES);
        if (p->kind == GIVEN_WHOLE && !is_whole_between(*first, -LARGEST_WHOLE, LARGEST_WHOLE))
            return FAILED(why, "%s must be a whole number, of a million at most", p->name);
        used += parameter_size(p->kind, first);
    }
    return (!p->name && used == q->count) ||
           FAILED(why, "%s has too %s numbers; quiz --list shows what it takes", asked->word,
                  used < q->count ? "many" : "few");
}

bool parse_question(const char *line, question *q, error *why)
{
    line += strspn(line, SPACES);
    size_t length = strcspn(line, SPACES);
    *q = (question){.function = function_named(line, length)};
    if (q->function == FUNCTION_COUNT)
        return true;
    const char *word = quiz_functions[q->function].word;
    for (line += length; *(line += strspn(line, SPACES)); q->count++) {
        char *end;
        double value = strtod(line, &end);
        if (end != line + strcspn(line, SPACES) || isnan(value))
            return FAILED(why, "only numbers may follow %s, with spaces between them", word);
        if (q->count == MOST_GIVEN)
            return FAILED(why, "%s has too many numbers", word);
        q->given[q->count] = value;
        line = end;
    }
    return check_parameters(q, why);
}
