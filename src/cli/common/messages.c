#include "cli/common/messages.h"

#include "platform/system.h"

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int status_if_unread;
static void (*before_the_end)(void);

void at_program_end(void (*last_words)(void))
{
    before_the_end = last_words;
}

_Noreturn void end_program(int status)
{
    fflush(NULL);
    if (before_the_end)
        before_the_end();
    _Exit(status);
}

_Noreturn void end_by_signal(void)
{
    catch_stop_signals(false);
#ifndef _WIN32
    if (!before_the_end)
        raise(stop_signal());
#endif
    end_program(128 + stop_signal());
}

void keep_status_if_unread(int status)
{
    status_if_unread = status;
}

static void print_line(const char *format, va_list arguments)
{
    char line[2048];
    vsnprintf(line, sizeof line, format, arguments);
    /* A file name may hold a line break or a terminal's escape code. */
    for (char *c = line; *c; c++)
        if ((unsigned char)*c < ' ' || *c == 127)
            *c = '?';
    fprintf(stderr, "raytracer: %s\n", line);
}

void note(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line(format, arguments);
    va_end(arguments);
}

_Noreturn void fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line(format, arguments);
    va_end(arguments);
    end_program(EXIT_ERROR);
}

void print_buffer(const buffer *text)
{
    if (text->failed)
        fail("not enough memory for the output");
    if (text->size > 0)
        fwrite(text->data, text->size, 1, stdout);
    flush_output();
}

void flush_output(void)
{
    if (!ferror(stdout) && fflush(stdout) == 0)
        return;
    if (errno == EPIPE)
        end_program(status_if_unread);
    fail("cannot write to standard output: %s", strerror(errno));
}
