#include "render/session.h"

#include "engine/aov_picture.h"

bool session_prepare(session *s, rect window, error *why)
{
    const render_settings *how = &s->scene.render;
    s->job.stage = &s->stage;
    if (stage_build(&s->stage, &s->scene, s->job.kernel->lanes, why) &&
        film_create(&s->film, window, why)) {
        stage_choose_method(&s->stage, how->samples_lights, how->sampler == SAMPLER_LATTICE);
        if (s->job.aov != AOV_NONE) /* it is not light */
            s->stage.world.clamp = 0;
        return true;
    }
    session_close(s);
    return false;
}

void session_clear(session *s)
{
    film_free(&s->film);
    stage_free(&s->stage);
}

void session_close(session *s)
{
    session_clear(s);
    scene_free(&s->scene);
}

bool session_develop(const session *s, bool is_for_screen, image *picture, error *why)
{
    finish_settings how = s->scene.render.finish;
    if (!film_develop(&s->film, picture, why))
        return false;
    picture->skips_gamma = !s->scene.camera.gamma;
    if (s->job.aov != AOV_NONE) { /* it is not light, so it has no exposure or tone */
        aov_finish(picture, s->job.aov, &s->scene.camera, is_for_screen);
        how = (finish_settings){.encoding =
                                    s->job.aov == AOV_ALBEDO ? how.encoding : ENCODING_GAMMA_2};
    }
    if (finish_picture(picture, how, is_for_screen, why))
        return true;
    image_free(picture);
    return false;
}
