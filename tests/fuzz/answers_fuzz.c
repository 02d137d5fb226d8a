/* A libFuzzer target for both sides of the quiz: a reader's answers, and questions for --answer. */
#include "base/memory.h"
#include "quiz/quiz.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    question questions[] = {{.function = ASK_DOT},
                            {.function = ASK_RANDOM_IN_UNIT_DISK},
                            {.function = ASK_SPHERE},
                            {.function = ASK_AABB}};
    static quiz z;
    z.questions = questions;
    z.count = COUNT_OF(questions);
    error why;
    bool was_read = quiz_read_answers(&z, (const char *)bytes, size, &why);
    for (const char *c = why.message; !was_read && *c; c++)
        if (*c < ' ' || *c > '~')
            abort(); /* a message is one line of plain text */
    for (int i = 0; was_read && i < z.count; i++)
        if (questions[i].reply.count > MOST_ANSWERED)
            abort();

    buffer answers = {0};
    lesson_answers((const char *)bytes, size, &answers, &why);
    buffer_free(&answers);
    return 0;
}
