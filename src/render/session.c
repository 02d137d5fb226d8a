#include "render/session.h"

bool session_prepare(session *s, rect window, bool samples_lights, bool samples_evenly, error *why)
{
    s->job.stage = &s->stage;
    if (stage_build(&s->stage, &s->scene, s->job.kernel->lanes, why) &&
        film_create(&s->film, window, why)) {
        stage_choose_method(&s->stage, samples_lights, samples_evenly);
        return true;
    }
    session_close(s);
    return false;
}

void session_close(session *s)
{
    film_free(&s->film);
    stage_free(&s->stage);
    scene_free(&s->scene);
}
