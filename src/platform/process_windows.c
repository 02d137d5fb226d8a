#include "platform/windows_text.h"

#include "base/words.h"
#include "platform/process.h"
#include "platform/threads.h"

#include <string.h>

enum { CHUNK = 1 << 16, PIPE_BYTES = 1 << 20, LONGEST_COMMAND = 32767 };

struct process {
    HANDLE handle, job; /* the job holds it and its children, and kills them when it is closed */
    HANDLE to, from;    /* our ends of its standard input and output */
    const buffer *input;
    native_thread feeder; /* a write to a full pipe waits, so it has a thread of its own */
};

/* So that the C library takes it apart again: backslashes are doubled only before a quote. */
static void append_argument(buffer *line, const char *argument)
{
    if (*argument && !strpbrk(argument, " \t\n\v\"")) {
        buffer_print(line, "%s", argument);
        return;
    }
    buffer_print(line, "\"");
    for (const char *c = argument; *c; c++) {
        char after_backslashes = c[strspn(c, "\\")];
        bool is_special = after_backslashes == '"' || after_backslashes == '\0';
        buffer_print(line, "%s%c", is_special ? "\\" : "", *c);
    }
    buffer_print(line, "\"");
}

static bool join_arguments(char *const *arguments, wchar_t wide[LONGEST_COMMAND])
{
    buffer line = {0};
    for (int i = 0; arguments[i]; i++) {
        buffer_print(&line, "%s", i ? " " : "");
        append_argument(&line, arguments[i]);
        for (size_t at = 0; i == 0 && at < line.size; at++) /* as in ./answer */
            line.data[at] = (char)(line.data[at] == '/' ? '\\' : line.data[at]);
    }
    bool fits =
        !line.failed && MultiByteToWideChar(CP_UTF8, 0, line.data, -1, wide, LONGEST_COMMAND);
    buffer_free(&line);
    return fits;
}

static void close_handle(HANDLE *handle)
{
    if (*handle && *handle != INVALID_HANDLE_VALUE)
        CloseHandle(*handle);
    *handle = NULL;
}

static HANDLE error_stream(bool is_quiet)
{
    HANDLE self = GetCurrentProcess(), copy = NULL;
    if (is_quiet || !DuplicateHandle(self, GetStdHandle(STD_ERROR_HANDLE), self, &copy, 0, FALSE,
                                     DUPLICATE_SAME_ACCESS))
        return CreateFileW(L"nul", GENERIC_WRITE, FILE_SHARE_WRITE, NULL, OPEN_EXISTING, 0, NULL);
    return copy;
}

static bool hand_down(HANDLE handle)
{
    return SetHandleInformation(handle, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
}

/* Gives 0, or a Windows error. The program waits until it is in the job, so no child escapes. */
static DWORD spawn(process *p, wchar_t *command, bool is_quiet)
{
    STARTUPINFOW streams = {
        .cb = sizeof streams, .dwFlags = STARTF_USESTDHANDLES, .hStdError = error_stream(is_quiet)};
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                       JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE |
                                                       JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION};
    PROCESS_INFORMATION made = {0};
    p->job = CreateJobObjectW(NULL, NULL);
    hand_down(streams.hStdError);
    bool started =
        p->job &&
        SetInformationJobObject(p->job, JobObjectExtendedLimitInformation, &limits,
                                sizeof limits) &&
        CreatePipe(&streams.hStdInput, &p->to, NULL, PIPE_BYTES) && hand_down(streams.hStdInput) &&
        CreatePipe(&p->from, &streams.hStdOutput, NULL, PIPE_BYTES) &&
        hand_down(streams.hStdOutput) &&
        CreateProcessW(NULL, command, NULL, NULL, TRUE, CREATE_SUSPENDED, NULL, NULL, &streams,
                       &made) &&
        AssignProcessToJobObject(p->job, made.hProcess) && ResumeThread(made.hThread) != (DWORD)-1;
    DWORD failure = started ? 0 : GetLastError();
    p->handle = made.hProcess;
    close_handle(&made.hThread);
    close_handle(&streams.hStdInput);
    close_handle(&streams.hStdOutput);
    close_handle(&streams.hStdError);
    return failure;
}

static void feed(void *argument)
{
    process *p = argument;
    if (p->input->size > 0)
        WriteFile(p->to, p->input->data, (DWORD)p->input->size, &(DWORD){0}, NULL);
    close_handle(&p->to);
}

static void explain_failure(DWORD failure, error *why)
{
    if (failure == ERROR_FILE_NOT_FOUND || failure == ERROR_PATH_NOT_FOUND)
        error_describe(why, "there is no such program");
    else if (failure == ERROR_BAD_EXE_FORMAT || failure == ERROR_ACCESS_DENIED ||
             failure == ERROR_EXE_MACHINE_TYPE_MISMATCH)
        error_describe(why, "it is not executable; compile it, or put its interpreter before it");
    else
        error_describe(why, "Windows gave error %lu", failure);
}

static bool start(process *p, char *const *arguments, bool is_quiet, error *why)
{
    wchar_t command[LONGEST_COMMAND];
    /* Windows would hand these to its shell, which reads the arguments by rules of its own. */
    if (ends_with_ignoring_case(arguments[0], ".bat") ||
        ends_with_ignoring_case(arguments[0], ".cmd"))
        return FAILED(why, "a batch file needs a shell; put cmd /c before it");
    if (!join_arguments(arguments, command))
        return FAILED(why, "the command is too long");
    DWORD failure = spawn(p, command, is_quiet);
    if (failure) {
        explain_failure(failure, why);
        return false;
    }
    p->feeder = (native_thread){.work = feed, .argument = p};
    return native_thread_start(&p->feeder) == 0 || FAILED(why, "cannot start a thread");
}

process *process_start(char *const *arguments, const buffer *input, bool is_quiet, error *why)
{
    process *p = calloc(1, sizeof *p);
    if (!p) {
        error_describe(why, "not enough memory");
        return NULL;
    }
    p->input = input;
    if (start(p, arguments, is_quiet, why))
        return p;
    error_describe(why, "cannot run '%s': %s", arguments[0], why->message);
    process_end(p, &(error){0});
    return NULL;
}

bool process_read(process *p, buffer *output)
{
    /* A child that it leaves behind may hold the pipe open, so the pipe's end is no sign. */
    bool had_ended = WaitForSingleObject(p->handle, 0) != WAIT_TIMEOUT;
    char chunk[CHUNK];
    DWORD count = 0;
    if (PeekNamedPipe(p->from, NULL, 0, NULL, &count, NULL) && count > 0 &&
        ReadFile(p->from, chunk, count < CHUNK ? count : CHUNK, &count, NULL)) {
        buffer_append(output, chunk, count);
        return true;
    }
    WaitForSingleObject(p->handle, 1);
    return !had_ended;
}

bool process_end(process *p, error *how)
{
    DWORD status = STILL_ACTIVE;
    if (p->handle) {
        GetExitCodeProcess(p->handle, &status);
        TerminateProcess(p->handle, 1);
    }
    close_handle(&p->job);
    if (p->feeder.handle) {
        while (WaitForSingleObject(p->feeder.handle, 1) == WAIT_TIMEOUT)
            CancelSynchronousIo(p->feeder.handle);
        native_thread_join(&p->feeder);
    }
    close_handle(&p->handle);
    close_handle(&p->to);
    close_handle(&p->from);
    free(p);
    if (status >> 28 == 0xc) /* how exceptions are numbered */
        return FAILED(how, "crashed (exception 0x%lX)", status);
    return status == 0 || FAILED(how, "ended with status %lu", status);
}
