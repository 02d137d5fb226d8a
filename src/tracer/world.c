#include "tracer/world.h"

#include "base/memory.h"

bool world_build(world *w, const scene *s, error *why)
{
    *w = (world){.scene = s, .view = camera_initialize(&s->camera)};
    if (!s->out_of_memory)
        w->objects = aligned_zeroed((size_t)s->object_count * sizeof *w->objects);
    if (!w->objects)
        return FAILED(why, "not enough memory for the scene");
    for (int i = 0; i < s->object_count; i++)
        w->objects[i] = hittable_prepare(&s->objects[i]);
    return true;
}

void world_free(world *w)
{
    aligned_free(w->objects);
    *w = (world){0};
}
