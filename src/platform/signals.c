#include "platform/system.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>

static atomic_int caught;
static _Atomic time_t caught_at;

/* Launchers often send one signal twice in a row. Only a later one means "stop at once". */
static void on_signal(int number)
{
    time_t now = time(NULL);
    bool is_impatient = caught && now - caught_at > 1;
    set_signal_handler(number, is_impatient ? SIG_DFL : on_signal);
    if (is_impatient)
        raise(number);
    if (!caught)
        caught_at = now;
    caught = number;
}

void catch_stop_signals(bool on)
{
    const int numbers[] = {SIGINT, SIGTERM};
    for (int i = 0; i < 2; i++)
        set_signal_handler(numbers[i], on ? on_signal : SIG_DFL);
    set_terminal_handler(on ? on_signal : SIG_DFL);
}

int stop_signal(void)
{
    return caught;
}
