#include "engine/stage.h"

#include "base/memory.h"
#include "engine/aov_picture.h"
#include "engine/bvh/bvh_split.h"
#include "engine/bvh/mesh_trees.h"
#include "engine/bvh/outliers.h"
#include "engine/cut_out_table.h"
#include "engine/fitting.h"
#include "engine/media_table.h"
#include "engine/object_formulas.h"
#include "production/geometry/shape_kinds.h"
#include "production/geometry/transformed.h"
#include "production/mesh/mesh_glow.h"
#include "scene/classes.h"
#include "scene/moved_scene.h"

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
    material made = {
        (int32_t)mat->kind, index, rgb(1, 1, 1), mat->settings.fuzz, mat->settings.refraction_index,
        .padding = 0};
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
    const mesh_copies *meshes = st->production.meshes;
    if (meshes && object->kind == SHAPE_MESH)
        return meshes->copies[meshes->copy_of_object[index]].glow;
    return scene_material_class((int)material_of(s, object)->kind)->emitted &&
           object->interior == INTERIOR_NONE && scene_shape_class((int)object->kind)->sampling;
}

static void prepare_objects(stage *st, const placed_shape *traced)
{
    const scene *s = st->scene;
    for (int i = 0; i < s->object_count; i++) {
        const object_description *object = &s->objects[i];
        shape placed = shape_of(&traced[i], st->transformed, i);
        bool is_bumpy = object->interior == INTERIOR_ISOSURFACE || has_bumps(s, object);
        st->production.is_bumpy[i] = stored_mask(is_bumpy);
        st->production.has_reliefs |= is_bumpy;
        material mat = material_for(s, material_of(s, object));
        row_table_set(&st->world.shapes, i, &placed);
        row_table_set(&st->world.materials, i, &mat);
        st->production.has_glow |=
            is_sampled_light(st, i) || scene_material_class(mat.kind)->emitted;
        if (st->integrator == INTEGRATOR_PRODUCTION) {
            surface_limits limits = limits_of(s, object);
            row_table_set(&st->production.limits, i, &limits);
        }
        if (st->production.frames.count > 0) {
            object_frame frame = frame_of(object);
            row_table_set(&st->production.frames, i, &frame);
        }
        if (is_bumpy || is_medium(object))
            st->production.reliefs[i] = relief_of(s, object, st->production.origin);
        if (object->aimed_at)
            st->world.targets[st->world.target_count++] = i;
        if (is_sampled_light(st, i)) {
            st->production.lights.objects[st->production.lights.count++] = i;
            st->production.lights.has_mesh |= object->kind == SHAPE_MESH;
        }
    }
}

static double power_of_object(const stage *st, int index, double *own_powers)
{
    const object_description *object = &st->scene->objects[index];
    const mesh_copies *meshes = st->production.meshes;
    const placed_shape placed = placed_outline(object);
    light_source light = {(int)placed.kind, .settings = placed.settings,
                          placed.needs_matrix ? &placed.axes : NULL};
    if (object->material.index == MESH_OWN_MATERIAL) {
        light.model = object->mesh;
    } else {
        int glow = material_of(st->scene, object)->settings.texture.index;
        light.glow = glow == NO_TEXTURE ? NULL : &st->scene->textures[glow];
    }
    if (object->kind == SHAPE_MESH)
        light.mesh_area = meshes->copies[meshes->copy_of_object[index]].glow->area;
    return power_of_light(&light, own_powers);
}

static bool weigh_lights(stage *st)
{
    light_list *lights = &st->production.lights;
    double *powers = calloc((size_t)lights->count + 1, sizeof *powers);
    double *own_powers = calloc((size_t)st->scene->material_count + 1, sizeof *own_powers);
    lights->choice.steps = calloc((size_t)lights->count + 1, sizeof *lights->choice.steps);
    lights->chances = calloc((size_t)st->scene->object_count + 1, sizeof *lights->chances);
    bool has_memory = powers && own_powers && lights->choice.steps && lights->chances;
    for (int i = 0; has_memory && i < lights->count; i++)
        powers[i] = power_of_object(st, lights->objects[i], own_powers);
    if (has_memory)
        share_out_lights(lights, powers);
    free(powers);
    free(own_powers);
    return has_memory;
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
        if (object->interior == INTERIOR_NONE) {
            items[count++] = bvh_item_of(placed_bounding_box(&traced[i]), i);
        } else {
            st->production.has_shaped_volumes |= object->interior != INTERIOR_CONSTANT_MEDIUM;
            w->volumes[w->volume_count++] = (volume){i, is_medium(object) ? object->density : 0};
        }
    }
    w->listed_count = count <= MOST_LISTED ? count : move_outliers_last(items, count, MOST_LISTED);
    int kept = count - w->listed_count;
    for (int i = 0; i < w->listed_count; i++)
        w->listed[i] = items[kept + i].object;
    qsort(w->listed, (size_t)w->listed_count, sizeof *w->listed, in_rising_order);
    for (int i = 0; i < kept; i++) /* so the tree finds every hit that testing each object would */
        items[i] = bvh_item_of(aabb_padded(bvh_item_box(&items[i])), items[i].object);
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
    st->production.meshes = st->mesh_trees ? &st->mesh_trees->meshes : NULL;
    return st->mesh_trees;
}

static bool add_objects(stage *st, int lanes)
{
    const scene *s = st->scene;
    placed_shape *traced = calloc((size_t)s->object_count + 1, sizeof *traced);
    st->transformed = calloc((size_t)s->object_count + 1, sizeof *st->transformed);
    for (int i = 0; traced && i < s->object_count; i++)
        traced[i] = placed_surface(s, &s->objects[i]);
    if (traced && st->integrator == INTEGRATOR_PRODUCTION)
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

ISA_TABLE(additions, production_additions);

/* No two sets of one build have the same number of lanes. */
static const additions *additions_for(int lanes)
{
    for (int set = 0; set < ISA_COUNT; set++)
        if (production_additions[set] && production_additions[set]->lanes == lanes)
            return production_additions[set];
    UNREACHABLE();
}

static bool move_if_far(stage *st)
{
    const scene_site site = site_of(st->written);
    if (!site.is_moved)
        return true;
    st->moved = moved_scene_create(st->written, &site);
    if (!st->moved)
        return false;
    st->scene = &st->moved->scene;
    memcpy(st->origin, site.origin, sizeof st->origin);
    st->production.origin =
        (float3){(float)site.origin[0], (float)site.origin[1], (float)site.origin[2]};
    st->production.checker_shifts = st->moved->checker_shifts;
    return true;
}

bool stage_build(stage *st, const scene *s, int lanes, error *why)
{
    bool is_production = s->render.integrator == INTEGRATOR_PRODUCTION;
    *st = (stage){.scene = s,
                  .written = s,
                  .integrator = s->render.integrator,
                  .samples_lights = is_production && s->render.samples_lights,
                  .aov_depth_unit = aov_depth_unit(&s->camera)};
    if (!scene_validate(s, why))
        return false;
    if (!move_if_far(st))
        return FAILED(why, "not enough memory for the scene");
    s = st->scene;
    st->view = camera_initialize(&s->camera);
    const additions *others = additions_for(lanes);
    const sampler_class *even = is_production ? &others->sobol : &others->lattice;
    size_t count = (size_t)s->object_count + 1;
    world *w = &st->world;
    *w = (world){.textures = s->textures,
                 .listed = calloc(MOST_LISTED, sizeof *w->listed),
                 .volumes = calloc(MAX_VOLUMES, sizeof *w->volumes),
                 .background = s->camera.background,
                 .max_depth = s->camera.max_depth,
                 .pdf = is_production ? PDF_NONE : s->camera.pdf,
                 .t_min = is_production ? 1e-30f : 0.001f,
                 .targets = calloc(MAX_TARGETS, sizeof *w->targets),
                 .other_shape_class = others->shapes,
                 .other_textures = &others->textures,
                 .other_sampler = s->render.sampler == SAMPLER_LATTICE ? even : NULL};
    production_world *more = &st->production;
    more->sky = s->sky;
    more->clamp = s->render.clamp;
    more->reliefs = calloc(count, sizeof *more->reliefs);
    more->is_bumpy = calloc(count, sizeof *more->is_bumpy);
    more->lights.objects = calloc(count, sizeof *more->lights.objects);

    if (w->listed && w->volumes && w->targets && more->reliefs && more->is_bumpy &&
        more->lights.objects && row_table_create(&w->shapes, s->object_count, SHAPE_FIELDS) &&
        row_table_create(&w->materials, material_rows(s), MATERIAL_FIELDS) &&
        row_table_create(&more->limits, is_production ? s->object_count : 0, LIMITS_FIELDS) &&
        row_table_create(&more->frames, needs_frames(s) ? s->object_count : 0, FRAME_FIELDS) &&
        add_meshes(st, lanes) && add_objects(st, lanes) && spread_shapes(w, lanes) &&
        weigh_lights(st) && media_table_build(st) && cut_out_table_build(st))
        return true;
    stage_free(st);
    return FAILED(why, "not enough memory for the scene");
}

void stage_free(stage *st)
{
    row_table_free(&st->world.shapes);
    row_table_free(&st->world.materials);
    row_table_free(&st->production.limits);
    row_table_free(&st->production.frames);
    row_table_free(&st->production.media);
    free(st->production.medium_of_object);
    free(st->production.cut_outs);
    free(st->transformed);
    free(st->world.listed);
    free(st->world.tree);
    free(st->world.volumes);
    free(st->world.targets);
    aligned_free(st->world.boundaries);
    aligned_free(st->world.target_shapes);
    free(st->production.reliefs);
    free(st->production.is_bumpy);
    free(st->production.lights.objects);
    free(st->production.lights.chances);
    free(st->production.lights.choice.steps);
    wide_tree_free(&st->tree);
    mesh_trees_free(st->mesh_trees);
    moved_scene_free(st->moved);
    *st = (stage){0};
}
