/* The outcome of comparing pairs of pictures, and its forms for people and for programs. */
#ifndef COMPARE_REPORT_H
#define COMPARE_REPORT_H

#include "base/buffer.h"
#include "compare/difference.h"
#include "compare/statistical.h"

/* In the order of their exit statuses. */
typedef enum { PAIR_MATCHES, PAIR_DIFFERS, PAIR_UNREADABLE } pair_status;

extern const char *const status_names[];
extern const char *const fault_names[]; /* by fault_kind */

typedef struct {
    const char *name;
    pair_status status;
    error summary;
    bool measured, weighed; /* whether the next two are set */
    difference difference;
    evidence evidence;
    fault fault; /* FAULT_NONE for a match, and where no pixels were compared */
    double seconds;
    bool lacks_a_file, is_new; /* it is new if the file that it lacks is the expected one */
    bool as_bytes;             /* the files could not both be decoded */
    bool updated, removed;     /* what was done to the expected file, which makes it a match */
} pair_result;

pair_status worst_status(const pair_result *pairs, int count);

/* Leaves out the errors, which belong on standard error. */
void report_text(const pair_result *pairs, int count, bool of_folders, buffer *out);
void report_json(const pair_result *pairs, int count, buffer *out);
void report_junit(const pair_result *pairs, int count, buffer *out);

#endif
