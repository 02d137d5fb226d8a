#include "platform/threads.h"

#include <errno.h>
#include <process.h>
#include <windows.h>

static unsigned __stdcall run(void *argument)
{
    const native_thread *thread = argument;
    thread->work(thread->argument);
    return 0;
}

int native_thread_start(native_thread *thread)
{
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the C library gives the handle as a number
    thread->handle = (HANDLE)_beginthreadex(NULL, THREAD_STACK_BYTES, run, thread,
                                            STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    return thread->handle ? 0 : EAGAIN;
}

void native_thread_join(native_thread *thread)
{
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
}
