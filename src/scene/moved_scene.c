#include "scene/moved_scene.h"

#include "base/yaml_number.h"

#include <stdlib.h>

/* A million cells away, 0.1 and the float nearest to it have their walls in different places. */
static float3 shift_of_checker(float scale, const double origin[3])
{
    double period = 2 * shortest_decimal(scale);
    float shift[3];
    for (int i = 0; i < 3; i++)
        shift[i] = (float)(origin[i] - period * floor(origin[i] / period + 0.5));
    return (float3){shift[0], shift[1], shift[2]};
}

moved_scene *moved_scene_create(const scene *s, const scene_site *site)
{
    moved_scene *moved = malloc(sizeof *moved);
    if (!moved)
        return NULL;
    *moved = (moved_scene){*s, calloc((size_t)s->texture_count + 1, sizeof(float3))};
    scene *copy = &moved->scene;
    copy->objects = calloc((size_t)s->object_count + 1, sizeof *copy->objects);
    copy->textures = calloc((size_t)s->texture_count + 1, sizeof *copy->textures);
    if (!copy->objects || !copy->textures || !moved->checker_shifts) {
        moved_scene_free(moved);
        return NULL;
    }
    copy->camera = camera_at_site(s, site);
    for (int i = 0; i < s->object_count; i++)
        copy->objects[i] = object_at_site(&s->objects[i], site);
    for (int i = 0; i < s->texture_count; i++) {
        texture *tex = &copy->textures[i];
        *tex = s->textures[i];
        if (tex->space == SPACE_WORLD)
            tex->space = SPACE_MOVED;
        if (tex->kind == TEXTURE_CHECKER)
            moved->checker_shifts[i] = shift_of_checker(tex->checker.scale, site->origin);
    }
    return moved;
}

void moved_scene_free(moved_scene *moved)
{
    if (!moved)
        return;
    free(moved->scene.objects);
    free(moved->scene.textures);
    free(moved->checker_shifts);
    free(moved);
}
