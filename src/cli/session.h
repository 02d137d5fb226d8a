/* One render, from loading its scene to writing its picture. */
#ifndef CLI_SESSION_H
#define CLI_SESSION_H

#include "cli/output.h"
#include "cli/request.h"

/* It points into itself, so it must stay where it is opened. */
typedef struct {
    scene scene;
    stage stage;
    film film;
    render_job job;
} session;

/* On failure nothing is left to close. An output that is also an input ends the program. */
bool session_open(session *s, const request *asked, error *why);
void session_close(session *s);

/* Stands for everything that decides the samples, apart from their count. */
uint64_t job_fingerprint(const render_job *job);

void session_write(session *s, const output *to);

/* All of it: progress, checkpoints, the time limit and Ctrl-C. */
void render_request(const request *asked);

/* Renders again whenever the scene file changes. */
_Noreturn void watch_scene(const request *asked);

#endif
