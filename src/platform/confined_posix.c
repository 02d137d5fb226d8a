#include "platform/confined.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static double inherited_bytes, allowed_bytes, allowed_seconds;

/* The limit counts the addresses that the child takes over from us. Only Linux enforces it. */
static double bytes_in_use(void)
{
    char pages[32] = "";
    FILE *file = fopen("/proc/self/statm", "r");
    bool is_known = file && fgets(pages, sizeof pages, file);
    if (file)
        fclose(file);
    return is_known ? strtod(pages, NULL) * (double)sysconf(_SC_PAGESIZE) : 0;
}

static struct rlimit within(struct rlimit limit, double wanted)
{
    limit.rlim_cur = wanted < (double)limit.rlim_max ? (rlim_t)wanted : limit.rlim_max;
    return limit;
}

void confined_allow(double bytes, double seconds)
{
    double machine = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    allowed_bytes = fmin(allowed_bytes + bytes, 0.75 * machine);
    allowed_seconds += seconds;
    struct rlimit memory, time;
    getrlimit(RLIMIT_AS, &memory);
    getrlimit(RLIMIT_CPU, &time);
    memory = within(memory, inherited_bytes + allowed_bytes);
    time = within(time, allowed_seconds);
    setrlimit(RLIMIT_AS, &memory);
    setrlimit(RLIMIT_CPU, &time);
}

static _Noreturn void be_the_child(pipe_user *work, void *context, int pipe_end)
{
    FILE *pipe = fdopen(fcntl(pipe_end, F_DUPFD, STDERR_FILENO + 1), "wb");
    int nowhere = open("/dev/null", O_WRONLY);
    if (!pipe || nowhere < 0 || dup2(nowhere, STDOUT_FILENO) < 0 ||
        dup2(nowhere, STDERR_FILENO) < 0)
        _exit(1);
    signal(SIGXCPU, SIG_DFL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    inherited_bytes = bytes_in_use();
    confined_allow(16 << 20, 1);
    work(context, pipe);
    _exit(fflush(pipe) != 0 || ferror(pipe));
}

static bool wait_for(pid_t child, error *how)
{
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGXCPU)
        return FAILED(how, "went past its limit of time");
    if (WIFSIGNALED(status))
        return FAILED(how, "crashed (%s)", strsignal(WTERMSIG(status)));
    return WEXITSTATUS(status) == 0 || FAILED(how, "ended with status %d", WEXITSTATUS(status));
}

bool run_confined(pipe_user *work, pipe_user *take, void *context, error *how)
{
    int ends[2];
    if (pipe(ends) != 0)
        return FAILED(how, "could not start (%s)", strerror(errno));
    signal(SIGCHLD, SIG_DFL); /* if our own parent ignored it, the exit status would be lost */
    FILE *from = fdopen(ends[0], "rb");
    pid_t child = from ? fork() : -1;
    if (child == 0) {
        close(ends[0]);
        be_the_child(work, context, ends[1]);
    }
    int cause = errno;
    close(ends[1]);
    if (child > 0)
        take(context, from);
    if (from)
        fclose(from);
    else
        close(ends[0]);
    return child > 0 ? wait_for(child, how) : FAILED(how, "could not start (%s)", strerror(cause));
}
