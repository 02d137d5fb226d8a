/* Why a call failed, as one line for the user. Only src/cli prints it. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include <stdbool.h>

#if defined(__GNUC__) && !defined(_WIN32)
#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#else
#define PRINTF_LIKE(format_at)
#endif

typedef struct {
    char message[1024];
} error;

void error_describe(error *why, const char *format, ...) PRINTF_LIKE(2);
void error_append(error *why, const char *format, ...) PRINTF_LIKE(2);

/* For `return FAILED(why, "...")`. */
#define FAILED(...) (error_describe(__VA_ARGS__), false)

#endif
