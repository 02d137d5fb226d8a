/* Another program, run without a shell, that is fed and read at the same time. */
#ifndef PLATFORM_PROCESS_H
#define PLATFORM_PROCESS_H

#include "base/buffer.h"

typedef struct process process;

/* `arguments` start with the program, and end with NULL. `input` must last until process_end.
 * Its standard error is ours, unless it `is_quiet`. Returns NULL if it cannot be started. */
process *process_start(char *const *arguments, const buffer *input, bool is_quiet, error *why);

/* Appends some of what it has printed, or waits a moment for that. Returns false once it has ended
 * and all is read. */
bool process_read(process *p, buffer *output);

/* Kills it if it still runs, and whatever it started, and frees `p`. Returns whether it had ended
 * with status 0. If not, `how` is as in "ended with status 3". */
bool process_end(process *p, error *how);

#endif
