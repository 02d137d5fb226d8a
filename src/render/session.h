/* A scene, with all that rendering it needs. */
#ifndef RENDER_SESSION_H
#define RENDER_SESSION_H

#include "render/render.h"

/* It points into itself, so it must stay where it is prepared. */
typedef struct {
    scene scene;
    stage stage;
    film film;
    render_job job;
} session;

/* Makes the stage and the film, once the scene and the job's kernel are there. A failure closes
 * the session. */
bool session_prepare(session *s, rect window, error *why);

/* Leaves only the scene, which may then be changed and prepared again. */
void session_clear(session *s);
void session_close(session *s);

/* All that it takes to turn a film into a picture. */
typedef struct {
    finish_settings finish;
    bool skips_gamma;
    aov_kind aov;
    float depth_unit;
} development;

development session_development(const session *s);

/* The picture so far. It is linear unless it is for a screen. */
bool develop_picture(const film *f, development how, bool is_for_screen, image *picture,
                     error *why);

#endif
