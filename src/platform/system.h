/* Time, threads and the terminal. */
#ifndef PLATFORM_SYSTEM_H
#define PLATFORM_SYSTEM_H

#include "base/error.h"

#include <stdio.h>

enum { MAX_THREADS = 1024 };

/* Call first. Failed writes then come back as errors, not as signals. Returns main's arguments
 * as UTF-8. */
char **system_start(char **arguments);

double seconds_now(void);

void sleep_seconds(double seconds);

/* While this is on, SIGINT, SIGTERM and the terminal's signals are only noted. stop_signal gives
 * the last one, or 0. */
void catch_stop_signals(bool on);
int stop_signal(void);
void set_signal_handler(int number, void (*handler)(int));

/* For the other ways in which a terminal ends its job: it is closed, or its quit key is pressed. */
void set_terminal_handler(void (*handler)(int));

/* The cores that this process may use, after affinity and a container's quota. */
int usable_cores(void);

/* Calls task(context, index, thread) for each index below `count`. */
typedef void parallel_task(void *context, int index, int thread);
bool parallel_for(int count, int threads, parallel_task *task, void *context, error *why);

bool is_terminal(FILE *stream);
void terminal_size(FILE *stream, int *columns, int *rows);

#endif
