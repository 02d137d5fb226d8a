#include "engine/media_table.h"

#include "engine/bvh/mesh_search.h"
#include "engine/fitting.h"
#include "engine/under_water.h"
#include "production/geometry/any_shape.h"
#include "production/materials/kinds.h"
#include "production/media.h"

#include <stdlib.h>

enum { MEDIUM_FIELDS = sizeof(medium) / sizeof(real) };
_Static_assert(MEDIUM_FIELDS % 4 == 0, "rows are read four fields at a time");

/* The book's clear dielectric needs none, as its index is a ratio already. */
static bool needs_media(const scene *s)
{
    for (int i = 0; i < s->material_count; i++) {
        const material_description *mat = &s->materials[i];
        if (mat->kind == MATERIAL_GLASS ||
            (any(is_glass_kind((int)mat->kind)) && mat->settings.texture.index != NO_TEXTURE))
            return true;
    }
    return false;
}

typedef struct {
    double size;
    int object;
} sized_object;

static int largest_first(const void *a, const void *b)
{
    const sized_object *one = a, *other = b;
    return one->size > other->size ? -1 : one->size < other->size ? 1 : one->object - other->object;
}

static int list_glass(const scene *s, sized_object *list)
{
    int count = 0;
    for (int i = 0; i < s->object_count; i++) {
        const object_description *object = &s->objects[i];
        if (any(is_glass_kind((int)material_of(s, object)->kind)))
            list[count++] = (sized_object){
                is_flat(object) ? (double)INFINITY : aabb_volume(object_bounding_box(object)), i};
    }
    qsort(list, (size_t)count, sizeof *list, largest_first);
    return count;
}

static medium medium_of(const stage *st, int object)
{
    const material_description *given = material_of(st->scene, &st->scene->objects[object]);
    material mat;
    read_row(&mat, sizeof mat, &st->world.materials, object);
    return (medium){object,
                    stored_mask(given->settings.texture.index != NO_TEXTURE),
                    mat.texture,
                    mat.texture_color,
                    given->tint_depth > 0 ? given->tint_depth : 1,
                    mat.refraction_index};
}

static int count_crossings(const stage *st, int object, ray r)
{
    enum { MOST_CROSSINGS = 1000 };
    int count = 0;
    for (; count < MOST_CROSSINGS; count++) {
        closest_hit closest = no_hit();
        integer triangle = 0;
        search_copy(st->mesh_trees, st->production.meshes->copy_of_object[object], &r, &closest,
                    &triangle);
        if (closest.object == NO_OBJECT)
            break;
        real rounding = 0x1p-19f * (closest.t + largest_part(vec3_abs(r.origin)));
        r.origin = ray_at(&r, closest.t + rounding);
    }
    return count;
}

/* From inside a mesh, a ray crosses it an odd number of times. Three vote, as one may graze it. */
static bool holds_camera(const stage *st, int object)
{
    const vec3 ways[] = {{0.36f, 0.48f, 0.8f}, {-0.8f, 0.36f, -0.48f}, {0.48f, -0.8f, -0.36f}};
    const object_description *given = &st->scene->objects[object];
    ray r = {vec3_of(st->view.center), ways[0], 0, NO_OBJECT, false};
    if (given->interior != INTERIOR_NONE)
        return false;
    if (given->kind != SHAPE_MESH) {
        shape s;
        read_row(&s, sizeof s, &st->world.shapes, object);
        interval roots = shape_roots(&s, &r);
        return roots.min < 0 && roots.max > 0;
    }
    int votes = 0;
    for (int i = 0; i < 3; i++) {
        r.direction = ways[i];
        votes += count_crossings(st, object, r) % 2;
    }
    return votes >= 2;
}

/* Flat shapes of one material are the walls of one medium, which lies behind them. */
static void number_media(stage *st, const sized_object *list, int count, int *behind_walls)
{
    production_world *w = &st->production;
    row_table_set(&w->media, AIR, &(medium){0, 0, NO_TEXTURE, rgb(1, 1, 1), 1, 1});
    for (int number = 1; number <= count; number++) {
        int object = list[number - 1].object;
        medium own = medium_of(st, object);
        row_table_set(&w->media, number, &own);
        w->medium_of_object[object] = number;
        if (is_flat(&st->scene->objects[object])) {
            int *shared = &behind_walls[st->scene->objects[object].material.index];
            *shared = *shared == AIR ? number : *shared;
            w->medium_of_object[object] = *shared;
        }
    }
}

/* The walls of one medium need not be next to each other in the list. */
static void put_camera_in(production_world *w, int number)
{
    for (int i = 0; i < MOST_NESTED_MEDIA && number != w->camera_media[i]; i++) {
        if (number > w->camera_media[i]) {
            int lower = w->camera_media[i];
            w->camera_media[i] = number;
            number = lower;
        }
    }
}

static void find_camera_media(stage *st, const sized_object *list, int count)
{
    surroundings seen = {0};
    for (int i = 0; i < count; i++) {
        int object = list[i].object;
        if (is_flat(&st->scene->objects[object]) ? is_camera_under(st, object, &seen)
                                                 : holds_camera(st, object))
            put_camera_in(&st->production, st->production.medium_of_object[object]);
    }
}

bool media_table_build(stage *st)
{
    const scene *s = st->scene;
    production_world *w = &st->production;
    if (st->integrator != INTEGRATOR_PRODUCTION || !needs_media(s))
        return true;
    sized_object *list = calloc((size_t)s->object_count + 1, sizeof *list);
    int *behind_walls = calloc((size_t)s->material_count + 1, sizeof *behind_walls);
    w->medium_of_object = calloc((size_t)s->object_count + 1, sizeof *w->medium_of_object);
    int count = list ? list_glass(s, list) : 0;
    w->has_media = list && behind_walls && w->medium_of_object &&
                   row_table_create(&w->media, count + 1, MEDIUM_FIELDS);
    if (w->has_media) {
        number_media(st, list, count, behind_walls);
        find_camera_media(st, list, count);
    }
    free(list);
    free(behind_walls);
    return w->has_media;
}
