#include "platform/system.h"

#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

char **system_start(char **arguments)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    return arguments;
}

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void sleep_seconds(double seconds)
{
    time_t whole = (time_t)seconds;
    nanosleep(&(struct timespec){whole, (long)((seconds - (double)whole) * 1e9)}, NULL);
}

void set_signal_handler(int number, void (*handler)(int))
{
    sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_RESTART}, NULL);
}

void set_terminal_handler(void (*handler)(int))
{
    const int numbers[] = {SIGHUP, SIGQUIT};
    for (int i = 0; i < 2; i++) {
        struct sigaction before;
        /* What nohup has switched off stays off. */
        if (sigaction(numbers[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            set_signal_handler(numbers[i], handler);
    }
}

/* A container's limit reads "quota period", or starts with "max" when there is none. */
static long cores_in_quota(void)
{
    char line[64] = "", *rest;
    FILE *file = fopen("/sys/fs/cgroup/cpu.max", "r");
    if (!file)
        return MAX_THREADS;
    bool was_read = fgets(line, sizeof line, file);
    fclose(file);
    long quota = strtol(line, &rest, 10), period = strtol(rest, NULL, 10);
    return was_read && quota > 0 && period > 0 ? (quota + period - 1) / period : MAX_THREADS;
}

int usable_cores(void)
{
    long cores = sysconf(_SC_NPROCESSORS_ONLN), quota = cores_in_quota();
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
#endif
    if (cores > quota)
        cores = quota;
    return cores < 1 ? 1 : cores > MAX_THREADS ? MAX_THREADS : (int)cores;
}

bool is_terminal(FILE *stream)
{
    return isatty(fileno(stream));
}

void terminal_size(FILE *stream, int *columns, int *rows)
{
    struct winsize size;
    bool known = ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 && size.ws_col && size.ws_row;
    *columns = known ? size.ws_col : 80;
    *rows = known ? size.ws_row : 24;
}
