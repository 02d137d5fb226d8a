#include "platform/windows_text.h"

#include "platform/system.h"

#include <fcntl.h>
#include <io.h>
#include <signal.h>

static HANDLE handle_of(const FILE *stream)
{
    return GetStdHandle(stream == stderr ? STD_ERROR_HANDLE : STD_OUTPUT_HANDLE);
}

char **system_start(char **arguments)
{
    /* Text mode would turn every line feed in a picture into two bytes. */
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    for (int i = 0; i < 2; i++) {
        HANDLE console = handle_of(i ? stderr : stdout);
        DWORD mode;
        if (GetConsoleMode(console, &mode) &&
            SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING))
            SetConsoleOutputCP(CP_UTF8);
    }

    /* main's own arguments have lost every letter that the local code page lacks. */
    int count = 0;
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &count);
    char **converted = wide ? calloc((size_t)count + 1, sizeof *converted) : NULL;
    for (int i = 0; converted && i < count; i++)
        converted[i] = from_wide(wide[i]);
    LocalFree(wide);
    return converted ? converted : arguments;
}

double seconds_now(void)
{
    LARGE_INTEGER ticks, frequency;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&frequency);
    return (double)ticks.QuadPart / (double)frequency.QuadPart;
}

void sleep_seconds(double seconds)
{
    Sleep((DWORD)(seconds * 1000));
}

void set_signal_handler(int number, void (*handler)(int))
{
    signal(number, handler);
}

/* Windows calls this on a thread of its own. For a closed console it ends the program as soon as
 * this returns, so this waits for the main thread to save and exit. */
static BOOL WINAPI on_console_event(DWORD event)
{
    if (event == CTRL_C_EVENT)
        return FALSE;
    raise(SIGTERM);
    if (event != CTRL_BREAK_EVENT)
        Sleep(INFINITE);
    return TRUE;
}

/* The events arrive as SIGTERM, which has the same handler. */
void set_terminal_handler(void (*handler)(int))
{
    SetConsoleCtrlHandler(on_console_event, FALSE);
    if (handler != SIG_DFL)
        SetConsoleCtrlHandler(on_console_event, TRUE);
}

int usable_cores(void)
{
    DWORD_PTR allowed = 1, all;
    GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all);
    int cores = 0;
    for (; allowed; allowed >>= 1)
        cores += (int)(allowed & 1);
    return cores ? cores : 1;
}

bool is_terminal(FILE *stream)
{
    return GetConsoleMode(handle_of(stream), &(DWORD){0});
}

void terminal_size(FILE *stream, int *columns, int *rows)
{
    CONSOLE_SCREEN_BUFFER_INFO info;
    bool known = GetConsoleScreenBufferInfo(handle_of(stream), &info);
    *columns = known ? info.srWindow.Right - info.srWindow.Left : 80;
    *rows = known ? info.srWindow.Bottom - info.srWindow.Top + 1 : 24;
}
