#include "platform/threads.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

static void *run(void *argument)
{
    const native_thread *thread = argument;
    thread->work(thread->argument);
    return NULL;
}

int native_thread_start(native_thread *thread)
{
    thread->handle = malloc(sizeof(pthread_t));
    if (!thread->handle)
        return ENOMEM;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, THREAD_STACK_BYTES);
    int failure = pthread_create(thread->handle, &attributes, run, thread);
    pthread_attr_destroy(&attributes);
    if (failure)
        free(thread->handle);
    return failure;
}

void native_thread_join(native_thread *thread)
{
    pthread_join(*(pthread_t *)thread->handle, NULL);
    free(thread->handle);
}
