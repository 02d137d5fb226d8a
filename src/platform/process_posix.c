#include "platform/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; // NOLINT(readability-redundant-declaration): only glibc declares it

enum { CHUNK = 1 << 16, WAIT_MILLISECONDS = 20 };

struct process {
    pid_t id;     /* also that of its group, which its children join */
    int to, from; /* our ends of its standard input and output, or -1 once closed */
    const char *unsent;
    size_t unsent_size;
};

static void close_end(int *end)
{
    if (*end >= 0)
        close(*end);
    *end = -1;
}

/* The program must not inherit our ends, or its input would never end. */
static bool open_pipe(int ends[2])
{
    int plain[2];
    if (pipe(plain) != 0)
        return false;
    for (int i = 0; i < 2; i++) {
        ends[i] = fcntl(plain[i], F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
        close(plain[i]);
    }
    return ends[0] >= 0 && ends[1] >= 0;
}

/* Gives 0, or an errno value. */
static int spawn(pid_t *id, char *const *arguments, int input, int output, bool is_quiet)
{
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
    if (is_quiet)
        posix_spawn_file_actions_addopen(&files, STDERR_FILENO, "/dev/null", O_WRONLY, 0);

    sigset_t ignored_here; /* see system_start */
    sigemptyset(&ignored_here);
    sigaddset(&ignored_here, SIGPIPE);
    sigaddset(&ignored_here, SIGXFSZ);
    posix_spawnattr_t settings;
    posix_spawnattr_init(&settings);
    posix_spawnattr_setsigdefault(&settings, &ignored_here);
    posix_spawnattr_setflags(&settings, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);

    signal(SIGCHLD, SIG_DFL); /* if our own parent ignored it, the exit status would be lost */
    int failure = posix_spawnp(id, arguments[0], &files, &settings, arguments, environ);
    posix_spawnattr_destroy(&settings);
    posix_spawn_file_actions_destroy(&files);
    return failure;
}

static const char *explain_failure(int failure, const char *program)
{
    bool is_here = access(program, F_OK) == 0;
    if (failure == ENOENT && is_here && !strchr(program, '/'))
        return "it is not on the PATH; for the one in this folder, put ./ before its name";
    if (failure == ENOENT && is_here)
        return "the interpreter that it names is missing, or its #! line ends with CRLF";
    if (failure == ENOENT)
        return "there is no such program";
    if (failure == EACCES || failure == ENOEXEC)
        return "it is not executable; compile it, or put its interpreter before it";
    return strerror(failure);
}

process *process_start(char *const *arguments, const buffer *input, bool is_quiet, error *why)
{
    int to[2] = {-1, -1}, from[2] = {-1, -1}, failure;
    pid_t id = 0;
    process *p = malloc(sizeof *p);
    if (p && open_pipe(to) && open_pipe(from))
        failure = spawn(&id, arguments, to[0], from[1], is_quiet);
    else
        failure = p ? EMFILE : ENOMEM;
    close_end(&to[0]);
    close_end(&from[1]);
    if (failure) {
        error_describe(why, "cannot run '%s': %s", arguments[0],
                       explain_failure(failure, arguments[0]));
        close_end(&to[1]);
        close_end(&from[0]);
        free(p);
        return NULL;
    }
    fcntl(to[1], F_SETFL, O_NONBLOCK);
    fcntl(from[0], F_SETFL, O_NONBLOCK);
    *p = (process){id, to[1], from[0], input->data, input->size};
    return p;
}

static bool may_try_again(void)
{
    return errno == EAGAIN || errno == EINTR;
}

static void feed(process *p)
{
    ssize_t sent = p->unsent_size ? write(p->to, p->unsent, p->unsent_size) : 0;
    if (sent > 0) {
        p->unsent += sent;
        p->unsent_size -= (size_t)sent;
    }
    if (p->unsent_size == 0 || (sent < 0 && !may_try_again()))
        close_end(&p->to);
}

/* It is left uncollected, so that no other process can get its number before process_end. */
static bool has_ended(const process *p)
{
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)p->id, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

bool process_read(process *p, buffer *output)
{
    /* A child that it leaves behind may hold the pipe open, so the pipe's end is no sign. */
    bool had_ended = has_ended(p);
    struct pollfd ends[] = {{.fd = p->to, .events = POLLOUT}, {.fd = p->from, .events = POLLIN}};
    if (!had_ended)
        poll(ends, 2, p->from < 0 ? 1 : WAIT_MILLISECONDS);
    if (p->to >= 0)
        feed(p);
    char chunk[CHUNK];
    ssize_t count = p->from >= 0 ? read(p->from, chunk, sizeof chunk) : 0;
    if (count > 0)
        buffer_append(output, chunk, (size_t)count);
    else if (count == 0 || !may_try_again())
        close_end(&p->from);
    return count > 0 || !had_ended;
}

bool process_end(process *p, error *how)
{
    int status = 0;
    kill(-p->id, SIGKILL);
    kill(p->id, SIGKILL); /* it may have left its group */
    close_end(&p->to);
    close_end(&p->from);
    waitpid(p->id, &status, 0);
    free(p);
    if (WIFSIGNALED(status))
        return FAILED(how, "crashed (%s)", strsignal(WTERMSIG(status)));
    return WEXITSTATUS(status) == 0 || FAILED(how, "ended with status %d", WEXITSTATUS(status));
}
