#include "tracer/world.h"

#include "base/memory.h"
#include "tracer/bvh_split.h"

#include <stdlib.h>

_Static_assert(sizeof(surface) == sizeof(surface_row), "a row holds a surface");

/* Testing every ray against this many objects is faster than any tree. */
enum { MOST_LISTED = 16 };

static bool is_aimed_at(const scene *s, const hittable *object)
{
    return s->materials[object->material].kind == MATERIAL_DIFFUSE_LIGHT &&
           object->filling == FILLING_NONE && object->kind != SHAPE_BOX;
}

static surface_row surface_of(const scene *s, const hittable *object, const bool *needs_uv)
{
    const material *mat = &s->materials[object->material];
    const texture *tex = &s->textures[mat->texture];
    bool is_solid = tex->kind == TEXTURE_SOLID;
    bool has_relief = mat->bump_height != 0 || object->filling == FILLING_ISOSURFACE;
    surface made = {(int32_t)object->kind,
                    (int32_t)mat->kind,
                    is_solid ? NO_TEXTURE : mat->texture,
                    mat->fuzz,
                    is_solid ? vec3_of(tex->solid_color) : grey(0),
                    (needs_uv[mat->texture] ? NEEDS_UV : 0) | (has_relief ? NEEDS_RELIEF : 0) |
                        (is_aimed_at(s, object) ? IS_AIMED_AT : 0)};
    surface_row row;
    memcpy(&row, &made, sizeof row);
    return row;
}

static void prepare_objects(world *w, bool *needs_uv)
{
    const scene *s = w->scene;
    for (int i = 0; i < s->texture_count; i++) {
        const texture *tex = &s->textures[i];
        needs_uv[i] = tex->kind == TEXTURE_CHECKER
                          ? needs_uv[tex->checker.even] || needs_uv[tex->checker.odd]
                          : tex->kind == TEXTURE_IMAGE;
    }
    for (int i = 0; i < s->object_count; i++) {
        w->shapes[i] = hittable_shape(&s->objects[i]);
        w->surfaces[i] = surface_of(s, &s->objects[i], needs_uv);
        w->kinds[i] = (int32_t)s->objects[i].kind;
        if (is_aimed_at(s, &s->objects[i]))
            w->lights[w->light_count++] = i;
    }
}

/* Grows a box by more than rounding can move a hit, for any ray that starts within `reach`. The
 * tree then finds exactly the hits that testing every object would, and flat boxes get a depth. */
static void pad_item(bvh_item *item, aabb reach)
{
    vec3 far = vec3_max(reach.max, vec3_negate(reach.min));
    vec3 margin = grey(real_max(real_max(far.x, far.y), far.z) * 0x1p-19f);
    item->min = vec3_lane(vec3_sub(vec3_of(item->min), margin), 0);
    item->max = vec3_lane(vec3_add(vec3_of(item->max), margin), 0);
}

/* Shares the objects out, and returns how many `items` are left for the tree. */
static int sort_objects(world *w, bvh_item *items)
{
    const scene *s = w->scene;
    aabb solids = aabb_empty(), reach = aabb_including(aabb_empty(), vec3_of(s->camera.lookfrom));
    int count = 0, kept = 0;
    for (int i = 0; i < s->object_count; i++) {
        bvh_item item = {.object = i};
        hittable_bounding_box(&s->objects[i], &item.min, &item.max);
        reach = aabb_union(reach, bvh_item_box(&item));
        if (s->objects[i].filling != FILLING_NONE) {
            w->volumes[w->volume_count++] = i;
        } else {
            solids = aabb_union(solids, bvh_item_box(&item));
            items[count++] = item;
        }
    }
    for (int i = 0; i < count; i++) {
        /* Nearly every ray would reach something as large as the ground anyway. */
        bool is_large = aabb_half_area(bvh_item_box(&items[i])) > aabb_half_area(solids) / 4;
        if (count <= MOST_LISTED || (is_large && w->listed_count < MOST_LISTED)) {
            w->listed[w->listed_count++] = items[i].object;
        } else {
            items[kept] = items[i];
            pad_item(&items[kept++], reach);
        }
    }
    return kept;
}

bool world_build(world *w, const scene *s, int lanes, error *why)
{
    *w = (world){.scene = s, .view = camera_initialize(&s->camera)};
    if (!scene_validate(s, why))
        return false;
    size_t count = (size_t)s->object_count + 1;
    w->shapes = aligned_zeroed(count * sizeof *w->shapes);
    w->surfaces = aligned_zeroed(count * sizeof *w->surfaces);
    w->kinds = calloc(count, sizeof *w->kinds);
    w->lights = calloc(count, sizeof *w->lights);
    w->listed = calloc(MOST_LISTED, sizeof *w->listed);
    w->volumes = calloc(MAX_VOLUMES, sizeof *w->volumes);
    bvh_item *items = calloc(count, sizeof *items);
    bool *needs_uv = calloc((size_t)s->texture_count + 1, sizeof *needs_uv);

    bool built = w->shapes && w->surfaces && w->kinds && w->lights && w->listed && w->volumes &&
                 items && needs_uv;
    if (built) {
        prepare_objects(w, needs_uv);
        built = bvh_build(&w->tree, items, sort_objects(w, items), lanes);
    }
    free(items);
    free(needs_uv);
    if (!built)
        world_free(w);
    return built || FAILED(why, "not enough memory for the scene");
}

void world_free(world *w)
{
    aligned_free(w->shapes);
    aligned_free(w->surfaces);
    free(w->kinds);
    free(w->lights);
    free(w->listed);
    free(w->volumes);
    bvh_free(&w->tree);
    *w = (world){0};
}
