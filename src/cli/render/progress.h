/* A progress bar on standard error, when that is a terminal. */
#ifndef CLI_RENDER_PROGRESS_H
#define CLI_RENDER_PROGRESS_H

#include <stdbool.h>

typedef struct {
    bool shown;
    double start;
} progress;

progress progress_start(bool quiet);
void progress_show(const progress *bar, double fraction);
void progress_end(const progress *bar);

#endif
