#include "platform/system.h"

#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

/* Lane code keeps large frames, and some platforms give a new thread very little. */
enum { STACK_BYTES = 4 << 20 };

typedef struct {
    parallel_task *task;
    void *context;
    int count;
    atomic_int next_index, next_thread;
} loop;

static void *take_tasks(void *argument)
{
    loop *l = argument;
    int thread = atomic_fetch_add(&l->next_thread, 1);
    for (int index; (index = atomic_fetch_add(&l->next_index, 1)) < l->count;)
        l->task(l->context, index, thread);
    return NULL;
}

bool parallel_for(int count, int threads, parallel_task *task, void *context, error *why)
{
    loop l = {.task = task, .context = context, .count = count};
    pthread_t helpers[MAX_THREADS];
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);

    int started = 0, failure = 0;
    while (started < threads - 1 && started < count - 1 && !failure) {
        failure = pthread_create(&helpers[started], &attributes, take_tasks, &l);
        started += !failure;
    }
    if (failure)
        atomic_store(&l.next_index, count);
    take_tasks(&l);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
    pthread_attr_destroy(&attributes);
    return !failure || FAILED(why, "cannot start %d threads: %s", threads, strerror(failure));
}
