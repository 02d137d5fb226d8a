#include "harness.h"

#include "platform/confined.h"

#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>

static void take_letter(void *context, FILE *pipe)
{
    *(int *)context = fgetc(pipe);
}

static void crash(void *context, FILE *pipe)
{
    (void)context, (void)pipe;
    raise(SIGABRT);
}

static void never_end(void *context, FILE *pipe)
{
    (void)context;
    while (!ferror(*(FILE *volatile *)&pipe))
        continue;
}

static void say_hello(void *context, FILE *pipe)
{
    (void)context;
    fputc('h', pipe);
}

#ifdef __linux__
static void ask_for_memory(void *context, FILE *pipe)
{
    (void)context;
    int zeros = open("/dev/zero", O_RDONLY); /* a sanitizer's malloc would not fail, but abort */
    bool before = mmap(NULL, 200 << 20, PROT_READ, MAP_PRIVATE, zeros, 0) != MAP_FAILED;
    confined_allow(300 << 20, 0);
    bool after = mmap(NULL, 200 << 20, PROT_READ, MAP_PRIVATE, zeros, 0) != MAP_FAILED;
    fputc(!before && after ? 'y' : 'n', pipe);
}
#endif

void run_tests(void)
{
    int letter = 0;
    error how;
    CHECK(run_confined(say_hello, take_letter, &letter, &how) && letter == 'h');
    CHECK(!run_confined(crash, take_letter, &letter, &how) && strstr(how.message, "crashed"));
    CHECK(!run_confined(never_end, take_letter, &letter, &how) && strstr(how.message, "of time"));
#ifdef __linux__
    CHECK(run_confined(ask_for_memory, take_letter, &letter, &how) && letter == 'y');
#endif
}
