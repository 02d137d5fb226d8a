#include "render/session.h"

#include "engine/aov_picture.h"

bool session_prepare(session *s, rect window, error *why)
{
    s->job.stage = &s->stage;
    if (stage_build(&s->stage, &s->scene, s->job.kernel->lanes, why) &&
        film_create(&s->film, window, why)) {
        if (s->job.aov != AOV_NONE) /* it is not light */
            s->stage.production.clamp = 0;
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

development session_development(const session *s)
{
    const camera *cam = &s->scene.camera;
    return (development){s->scene.render.finish, !cam->gamma, s->job.aov, aov_depth_unit(cam)};
}

bool develop_picture(const film *f, development how, bool is_for_screen, image *picture, error *why)
{
    if (!film_develop(f, picture, why))
        return false;
    picture->skips_gamma = how.skips_gamma;
    if (how.aov != AOV_NONE) { /* it is not light, so it has no exposure or tone */
        aov_finish(picture, how.aov, how.depth_unit, is_for_screen);
        how.finish = (finish_settings){.encoding = how.aov == AOV_ALBEDO ? how.finish.encoding
                                                                         : ENCODING_GAMMA_2};
    }
    if (finish_picture(picture, how.finish, is_for_screen, why))
        return true;
    image_free(picture);
    return false;
}
