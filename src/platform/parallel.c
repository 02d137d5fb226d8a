#include "platform/system.h"

#include "platform/threads.h"

#include <stdatomic.h>
#include <string.h>

typedef struct {
    parallel_task *task;
    void *context;
    int count;
    atomic_int next_index, next_thread;
} loop;

static void take_tasks(void *argument)
{
    loop *l = argument;
    int thread = atomic_fetch_add(&l->next_thread, 1);
    for (int index; (index = atomic_fetch_add(&l->next_index, 1)) < l->count;)
        l->task(l->context, index, thread);
}

bool parallel_for(int count, int threads, parallel_task *task, void *context, error *why)
{
    loop l = {.task = task, .context = context, .count = count};
    native_thread helpers[MAX_THREADS];
    int started = 0, failure = 0;
    while (started < threads - 1 && started < count - 1 && !failure) {
        helpers[started] = (native_thread){.work = take_tasks, .argument = &l};
        failure = native_thread_start(&helpers[started]);
        started += !failure;
    }
    if (failure)
        atomic_store(&l.next_index, count);
    take_tasks(&l);
    while (started > 0)
        native_thread_join(&helpers[--started]);
    return !failure || FAILED(why, "cannot start %d threads: %s", threads, strerror(failure));
}
