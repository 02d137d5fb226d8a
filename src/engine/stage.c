#include "engine/stage.h"

#include "base/memory.h"
#include "engine/bvh/bvh_split.h"
#include "engine/bvh/mesh_trees.h"
#include "engine/bvh/outliers.h"
#include "engine/fitting.h"
#include "engine/light_choice.h"
#include "engine/object_fields.h"
#include "production/geometry/transformed.h"
#include "production/materials/tint.h"
#include "tracer/scatter.h"

#include <stdlib.h>

enum {
    SHAPE_FIELDS = sizeof(shape) / sizeof(real),
    MATERIAL_FIELDS = sizeof(material) / sizeof(real),
    LIMITS_FIELDS = sizeof(surface_limits) / sizeof(real),
    FRAME_FIELDS = sizeof(object_frame) / sizeof(real),
    MOST_LISTED = 16 /* testing every ray against this many objects is faster than any tree */
};

_Static_assert(SHAPE_FIELDS % 4 == 0 && MATERIAL_FIELDS % 4 == 0 && LIMITS_FIELDS % 4 == 0 &&
                   FRAME_FIELDS % 4 == 0,
               "rows are read four fields at a time");

static material material_for(const scene *s, const material_description *mat)
{
    int index = mat->settings.texture.index;
    material made = {(int32_t)mat->kind, index, .texture_color = rgb(1, 1, 1)};
    memcpy(made.numbers, mat->settings.numbers, sizeof made.numbers);
    if (index != NO_TEXTURE && s->textures[index].kind == TEXTURE_SOLID) {
        made.texture = NO_TEXTURE;
        made.texture_color = vec3_of(s->textures[index].solid_color);
    }
    return made;
}

static bool is_sampled_light(const stage *st, int index)
{
    const scene *s = st->scene;
    const object_description *object = &s->objects[index];
    const mesh_copies *meshes = st->world.meshes;
    if (meshes && object->kind == SHAPE_MESH)
        return meshes->copies[meshes->copy_of_object[index]].glow;
    return material_class_of((int)material_of(s, object)->kind)->emitted &&
           object->filling == FILLING_NONE && shape_class_of((int)object->kind)->sampling;
}

/* Bumps let light through the book's way of leaving a surface, in any scene. */
static bool must_allow_for_rounding(const scene *s)
{
    bool must = s->render.integrator == INTEGRATOR_PRODUCTION;
    for (int i = 0; i < s->object_count; i++)
        must |= has_bumps(s, &s->objects[i]) || !is_book_instance(&s->objects[i]);
    return must;
}

static void prepare_objects(stage *st, const placed_shape *traced)
{
    const scene *s = st->scene;
    for (int i = 0; i < s->object_count; i++) {
        const object_description *object = &s->objects[i];
        shape placed = shape_of(&traced[i], st->transformed, i);
        placed.has_relief =
            stored_mask(object->filling == FILLING_ISOSURFACE || has_bumps(s, object));
        material mat = material_for(s, material_of(s, object));
        row_table_set(&st->world.shapes, i, &placed);
        row_table_set(&st->world.materials, i, &mat);
        if (st->world.allows_for_rounding) {
            surface_limits limits = limits_of(s, object);
            row_table_set(&st->world.limits, i, &limits);
        }
        if (st->world.frames.count > 0) {
            object_frame frame = frame_of(object);
            row_table_set(&st->world.frames, i, &frame);
        }
        if (placed.has_relief || is_medium(object))
            st->world.reliefs[i] = relief_of(s, object);
        if (object->aimed_at)
            st->world.targets[st->world.target_count++] = i;
        if (is_sampled_light(st, i)) {
            st->lights.objects[st->lights.count++] = i;
            st->lights.is_listed[i] = true;
            st->has_glowing_mesh |= object->kind == SHAPE_MESH;
        }
    }
}

/* The tree then finds exactly the hits that testing every object would, and flat boxes get a depth.
 */
static bvh_item padded(const bvh_item *item)
{
    aabb bounds = bvh_item_box(item);
    real margin = real_max(rounding_margin(bounds.min), rounding_margin(bounds.max));
    return bvh_item_of(aabb_expand(bounds, margin), item->object);
}

static int in_rising_order(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

/* Shares the objects out, and returns how many `items` are left for the tree. */
static int sort_objects(stage *st, const placed_shape *traced, bvh_item *items)
{
    const scene *s = st->scene;
    world *w = &st->world;
    int count = 0;
    for (int i = 0; i < s->object_count; i++) {
        const object_description *object = &s->objects[i];
        if (object->kind == SHAPE_MESH)
            continue;
        if (object->filling == FILLING_NONE) {
            items[count++] = bvh_item_of(placed_bounding_box(&traced[i]), i);
        } else {
            w->volumes[w->volume_count++] = (volume){
                i, is_medium(object) ? object->density : 0,
                object->filling == FILLING_CONSTANT_MEDIUM ? NULL : &w->reliefs[i].filling};
        }
    }
    w->listed_count = count <= MOST_LISTED ? count : move_outliers_last(items, count, MOST_LISTED);
    int kept = count - w->listed_count;
    for (int i = 0; i < w->listed_count; i++)
        w->listed[i] = items[kept + i].object;
    qsort(w->listed, (size_t)w->listed_count, sizeof *w->listed, in_rising_order);
    for (int i = 0; i < kept; i++)
        items[i] = padded(&items[i]);
    return kept;
}

static bool build_tree(stage *st, const placed_shape *traced, int lanes)
{
    bvh_item *items = calloc((size_t)st->scene->object_count + 1, sizeof *items);
    if (!items)
        return false;
    int count = sort_objects(st, traced, items);
    if (count > 0 && lanes == 1)
        st->world.tree = bvh_build(items, count);
    bool built = count == 0 || st->world.tree ||
                 (lanes > 1 && wide_tree_build(&st->tree, items, count, lanes));
    free(items);
    return built;
}

/* A mesh with its own materials finds them after the objects'. */
static int material_rows(const scene *s)
{
    return s->object_count + (s->mesh_count > 0 ? s->material_count : 0);
}

static bool add_meshes(stage *st, int lanes)
{
    const scene *s = st->scene;
    if (s->mesh_count == 0)
        return true;
    for (int i = 0; i < s->material_count; i++) {
        material mat = material_for(s, &s->materials[i]);
        row_table_set(&st->world.materials, s->object_count + i, &mat);
    }
    st->mesh_trees = mesh_trees_build(s, lanes);
    st->world.meshes = st->mesh_trees ? &st->mesh_trees->meshes : NULL;
    return st->mesh_trees;
}

static bool add_objects(stage *st, int lanes)
{
    const scene *s = st->scene;
    placed_shape *traced = calloc((size_t)s->object_count + 1, sizeof *traced);
    st->transformed = calloc((size_t)s->object_count + 1, sizeof *st->transformed);
    for (int i = 0; traced && i < s->object_count; i++)
        traced[i] = placed_surface(s, &s->objects[i]);
    if (traced && st->world.allows_for_rounding)
        fit_shapes(s, traced);
    bool added = traced && st->transformed && build_tree(st, traced, lanes);
    if (added)
        prepare_objects(st, traced);
    free(traced);
    return added;
}

/* Every ray meets these, so they are copied into the lanes just once. */
static bool spread_shapes(world *w, int lanes)
{
    int boundaries[MAX_VOLUMES];
    for (int i = 0; i < w->volume_count; i++)
        boundaries[i] = w->volumes[i].object;
    w->boundaries = rows_in_every_lane(&w->shapes, boundaries, w->volume_count, lanes);
    w->target_shapes = rows_in_every_lane(&w->shapes, w->targets, w->target_count, lanes);
    return w->boundaries && w->target_shapes;
}

static bool has_tinted_glass(const scene *s)
{
    for (int i = 0; i < s->material_count; i++)
        if (any(is_glass_kind((int)s->materials[i].kind)) &&
            s->materials[i].settings.texture.index != NO_TEXTURE)
            return true;
    return false;
}

bool stage_build(stage *st, const scene *s, int lanes, error *why)
{
    *st = (stage){.scene = s, .view = camera_initialize(&s->camera)};
    if (!scene_validate(s, why))
        return false;
    size_t count = (size_t)s->object_count + 1;
    world *w = &st->world;
    *w = (world){.textures = s->textures,
                 .listed = calloc(MOST_LISTED, sizeof *w->listed),
                 .volumes = calloc(MAX_VOLUMES, sizeof *w->volumes),
                 .background = s->camera.background,
                 .max_depth = s->camera.max_depth,
                 .pdf = s->camera.pdf,
                 .clamp = s->render.clamp,
                 .has_tint = has_tinted_glass(s),
                 .targets = calloc(MAX_TARGETS, sizeof *w->targets),
                 .reliefs = calloc(count, sizeof *w->reliefs)};
    w->allows_for_rounding = must_allow_for_rounding(s);
    w->t_min = w->allows_for_rounding ? 1e-30f : 0.001f;
    st->lights.objects = calloc(count, sizeof *st->lights.objects);
    st->lights.is_listed = calloc(count, sizeof *st->lights.is_listed);

    if (w->listed && w->volumes && w->targets && w->reliefs && st->lights.objects &&
        st->lights.is_listed && row_table_create(&w->shapes, s->object_count, SHAPE_FIELDS) &&
        row_table_create(&w->materials, material_rows(s), MATERIAL_FIELDS) &&
        row_table_create(&w->limits, w->allows_for_rounding ? s->object_count : 0, LIMITS_FIELDS) &&
        row_table_create(&w->frames, needs_frames(s) ? s->object_count : 0, FRAME_FIELDS) &&
        add_meshes(st, lanes) && add_objects(st, lanes) && spread_shapes(w, lanes) &&
        light_choice_build(st))
        return true;
    stage_free(st);
    return FAILED(why, "not enough memory for the scene");
}

void stage_choose_method(stage *st, bool samples_lights, bool samples_evenly)
{
    st->world.samples_evenly = samples_evenly;
    /* Aiming at the lights alone leaves out the other light on purpose, so that method must stay.
     * The third book's other densities all converge to the picture that light sampling does. */
    st->samples_lights = samples_lights && st->world.pdf != PDF_HITTABLE;
    if (st->samples_lights)
        st->world.pdf = PDF_NONE;
}

void stage_free(stage *st)
{
    row_table_free(&st->world.shapes);
    row_table_free(&st->world.materials);
    row_table_free(&st->world.limits);
    row_table_free(&st->world.frames);
    free(st->transformed);
    free(st->world.listed);
    free(st->world.tree);
    free(st->world.volumes);
    free(st->world.targets);
    aligned_free(st->world.boundaries);
    aligned_free(st->world.target_shapes);
    free(st->world.reliefs);
    free(st->lights.objects);
    free(st->lights.is_listed);
    light_choice_free(&st->lights);
    wide_tree_free(&st->tree);
    mesh_trees_free(st->mesh_trees);
    *st = (stage){0};
}
