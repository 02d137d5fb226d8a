/* What the program says, and how it ends. */
#ifndef CLI_COMMON_MESSAGES_H
#define CLI_COMMON_MESSAGES_H

#include "base/buffer.h"

enum { EXIT_DIFFERENT = 1, EXIT_ERROR = 2 };

/* One line on standard error. */
void note(const char *format, ...) PRINTF_LIKE(1);

/* The same, and then exit status 2. */
_Noreturn void fail(const char *format, ...) PRINTF_LIKE(1);

/* For `require(call(..., &why), &why)`. */
static inline void require(bool succeeded, const error *why)
{
    if (!succeeded)
        fail("%s", why->message);
}

static inline void require_memory(bool was_enough)
{
    if (!was_enough)
        fail("not enough memory");
}

/* For `allocated(calloc(...))`. */
static inline void *allocated(void *memory)
{
    require_memory(memory);
    return memory;
}

/* Both end the program if standard output cannot be written; quietly, if its reader has gone. */
void print_buffer(const buffer *text);
void flush_output(void);

/* The status to end with in that quiet case, so that `| head` cannot hide a difference. */
void keep_status_if_unread(int status);

/* Every early end goes through one of these two, and first calls `last_words`, if it was set. */
void at_program_end(void (*last_words)(void));
_Noreturn void end_program(int status);
_Noreturn void end_by_signal(void); /* the one that was caught, so that the shell sees it */

#endif
