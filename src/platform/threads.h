/* What parallel.c needs of the system's own threads. */
#ifndef PLATFORM_THREADS_H
#define PLATFORM_THREADS_H

/* Lane code keeps large frames, and some platforms give a new thread very little. */
enum { THREAD_STACK_BYTES = 4 << 20 };

/* It must stay where it is from native_thread_start until native_thread_join. */
typedef struct {
    void (*work)(void *argument);
    void *argument;
    void *handle; /* the system's own */
} native_thread;

/* Starts `work`. Gives 0, or an errno value. */
int native_thread_start(native_thread *thread);

/* Waits until it has returned. */
void native_thread_join(native_thread *thread);

#endif
