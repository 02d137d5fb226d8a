/* JUnit's XML, which CI services show as a list of tests. */
#ifndef BASE_JUNIT_H
#define BASE_JUNIT_H

#include "base/buffer.h"

typedef enum {
    JUNIT_PASSED,
    JUNIT_FAILED,
    JUNIT_ERROR,
    JUNIT_SKIPPED,
    JUNIT_OUTCOMES
} junit_outcome;

typedef struct {
    const char *name;
    junit_outcome outcome;
    double seconds;
    const char *message; /* one line; a case that passed may have none */
    const char *details; /* or NULL, if the message is all */
} junit_case;

/* Start with the two names, and the rest zero. */
typedef struct {
    const char *name, *class_name;
    int totals[JUNIT_OUTCOMES];
    double seconds;
    buffer cases;
} junit_suite;

void junit_add(junit_suite *suite, const junit_case *added);

/* Writes the whole file, and releases the suite. */
void junit_finish(junit_suite *suite, buffer *out);

#endif
