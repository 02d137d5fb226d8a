/* Readings as plain data: what they hold, and how one leads to another. */
#include "check/reading.h"

int count_mistakes(const reading *r)
{
    int count = 0;
    for (int i = 0; i < MISTAKE_COUNT; i++)
        count += r->mistakes.has[i] && !known_mistakes[i].is_harmless;
    return count;
}

bool is_same_reading(const reading *a, const reading *b)
{
    return a->scene == b->scene && a->source.kind == b->source.kind &&
           a->source.right_to_left == b->source.right_to_left &&
           memcmp(&a->mistakes, &b->mistakes, sizeof a->mistakes) == 0;
}

scene_traits traits_of(const reading *r)
{
    scene_traits traits = find_traits(r->scene, r->source);
    if (r->has_background)
        traits.has[HAS_SKY] = r->background.is_sky;
    return traits;
}

mistake_set possible_mistakes(const reading *r)
{
    mistake_set possible;
    scene_traits traits = traits_of(r);
    for (int i = 0; i < MISTAKE_COUNT; i++)
        possible.has[i] = traits.has[known_mistakes[i].can_show];
    /* These two show in the file, and not in its picture. */
    possible.has[MISTAKE_NO_CLAMP] = possible.has[MISTAKE_INTEGER_ASPECT] = false;
    return possible;
}

bool is_about_writing(int kind)
{
    return known_mistakes[kind].decode || known_mistakes[kind].move;
}

mistake_set writing_slips(const reading *r)
{
    mistake_set slips = r->mistakes;
    for (int i = 0; i < MISTAKE_COUNT; i++)
        slips.has[i] &= is_about_writing(i);
    return slips;
}

reading toggled(reading r, int kind)
{
    bool had_it = r.mistakes.has[kind];
    for (int i = 0; i < MISTAKE_COUNT && known_mistakes[kind].decode; i++)
        r.mistakes.has[i] &= !known_mistakes[i].decode;
    r.mistakes.has[kind] = !had_it;
    return r;
}

reading at_step(reading r, int step)
{
    r.scene = second_book.scenes;
    while (r.scene->step != step)
        r.scene++;
    mistake_set possible = possible_mistakes(&r);
    for (int i = 0; i < MISTAKE_COUNT; i++)
        r.mistakes.has[i] &= possible.has[i];
    r.scale = step >= 4 ? r.scale : 0;
    return r;
}

float *camera_setting(camera *cam, int setting)
{
    float *settings[CAMERA_SETTINGS] = {&cam->vfov,       &cam->lookfrom.x, &cam->lookfrom.y,
                                        &cam->lookfrom.z, &cam->lookat.x,   &cam->lookat.y,
                                        &cam->lookat.z};
    return settings[setting];
}

void move_camera(camera *cam, const camera_move *move)
{
    for (int i = 0; i < CAMERA_SETTINGS; i++)
        *camera_setting(cam, i) += move->by[i];
}

bool is_moved(const camera_move *move)
{
    bool found = false;
    for (int i = 0; i < CAMERA_SETTINGS; i++)
        found |= move->by[i] != 0;
    return found;
}

bool is_as_meant(const catalog_entry *found, const catalog_entry *meant)
{
    return found == meant || (meant && meant->step >= FIRST_TURBULENT_STEP && found->step > 0 &&
                              strcmp(found->section, meant->section) == 0);
}
