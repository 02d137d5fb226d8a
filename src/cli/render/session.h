/* One render, from loading its scene to writing its picture. */
#ifndef CLI_RENDER_SESSION_H
#define CLI_RENDER_SESSION_H

#include "cli/common/output.h"
#include "cli/render/request.h"
#include "render/session.h"

/* On failure nothing is left to close. An output that is also an input ends the program. */
bool session_open(session *s, const request *asked, error *why);

/* Makes it ready for another frame, without loading the scene again. A failure closes it. */
bool session_move_on(session *s, const request *asked, scene_still first, error *why);

void session_write(session *s, const output *to);

/* All of it: progress, checkpoints, the time limit and Ctrl-C. */
void render_session(session *s, const request *asked);

/* The same, in a session of its own. */
void render_request(const request *asked);

/* Renders again whenever the scene file changes. */
_Noreturn void watch_scene(const request *asked);

#endif
