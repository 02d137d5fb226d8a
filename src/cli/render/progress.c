#include "cli/render/progress.h"

#include "platform/system.h"

enum { BAR_WIDTH = 30 };

progress progress_start(bool quiet)
{
    progress bar = {!quiet && is_terminal(stderr), seconds_now()};
    progress_show(&bar, 0);
    return bar;
}

void progress_show(const progress *bar, double fraction)
{
    if (!bar->shown)
        return;
    char cells[BAR_WIDTH + 1] = "", time_left[48] = "";
    for (int i = 0; i < BAR_WIDTH; i++)
        cells[i] = i < (int)(fraction * (double)BAR_WIDTH) ? '#' : '.';
    if (fraction > 0) {
        long left = (long)((seconds_now() - bar->start) * (1 - fraction) / fraction + 0.5);
        snprintf(time_left, sizeof time_left, "%ld:%02ld:%02ld left", left / 3600, left / 60 % 60,
                 left % 60);
    }
    fprintf(stderr, "\r[%s] %3d%%  %s\033[K", cells, (int)(100 * fraction), time_left);
}

void progress_end(const progress *bar)
{
    if (bar->shown)
        fputs("\r\033[K", stderr);
}
