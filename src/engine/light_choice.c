#include "engine/light_choice.h"

#include "production/mesh/mesh_glow.h"
#include "scene/transform.h"
#include "tracer/hittable.h"

#include <stdlib.h>

/* Power ignores distance, and a faint lamp may be the nearest. So all share this part evenly. */
static const double EVEN_PART = 1.0 / 16;
static const double UNKNOWN = -1;

static double length_of(double3 v)
{
    return sqrt(v.x * v.x + v.y * v.y + v.z * v.z);
}

static double area_between(float3 a, float3 b)
{
    double3 u = {a.x, a.y, a.z}, v = {b.x, b.y, b.z};
    return length_of(
        (double3){u.y * v.z - u.z * v.y, u.z * v.x - u.x * v.z, u.x * v.y - u.y * v.x});
}

/* Roughly, by how much these axes multiply an area. */
static double stretch_of(float3 x, float3 y, float3 z)
{
    return (area_between(x, y) + area_between(y, z) + area_between(z, x)) / 3;
}

/* A flat shape shines from both of its sides. */
static double shining_area(const placed_shape *object)
{
    union {
        sphere_settings ball;
        disk_settings disk;
        plane_settings flat;
    } as;
    memcpy(&as, object->settings, sizeof as);
    if (object->kind == SHAPE_SPHERE)
        return 4 * (double)PI * as.ball.radius * as.ball.radius;
    double both_sides = 2 * area_between(as.flat.u, as.flat.v);
    if (object->kind == SHAPE_DISK)
        return both_sides * PI * (1 - as.disk.hole * as.disk.hole);
    return object->kind == SHAPE_TRIANGLE ? both_sides / 2 : both_sides;
}

static double brightness_of(float3 light)
{
    return ((double)light.x + light.y + light.z) / 3;
}

static double own_power(const mesh *m)
{
    double power = 0;
    for (int i = 0; i < m->triangle_count; i++) {
        double brightness = brightness_of(m->materials[m->triangles[i].material].emitted);
        if (brightness > 0)
            power += brightness * length_of(twice_the_area(m, i)) / 2;
    }
    return power;
}

/* Area times brightness, or UNKNOWN under a pattern. `own_powers` saves each model's, at the number
 * of its first material, for its other copies. */
static double power_of_light(const stage *st, int index, double *own_powers)
{
    const object_description *object = &st->scene->objects[index];
    double stretch = 1;
    const placed_shape placed = placed_outline(object);
    if (placed.needs_matrix) {
        const matrix *axes = &placed.axes;
        stretch = stretch_of(vec3_lane(axes->x, 0), vec3_lane(axes->y, 0), vec3_lane(axes->z, 0));
    }
    if (object->material.index == MESH_OWN_MATERIAL) {
        const mesh *m = object->mesh;
        if (own_powers[m->first_material] == 0)
            own_powers[m->first_material] = own_power(m);
        return stretch * own_powers[m->first_material];
    }
    int glow = material_of(st->scene, object)->settings.texture.index;
    const texture *tex = glow == NO_TEXTURE ? NULL : &st->scene->textures[glow];
    if (!tex || tex->kind != TEXTURE_SOLID)
        return UNKNOWN;
    const mesh_copies *meshes = st->production.meshes;
    double area = object->kind == SHAPE_MESH
                      ? meshes->copies[meshes->copy_of_object[index]].glow->area
                      : shining_area(&placed);
    return stretch * area * brightness_of(tex->solid_color);
}

/* Gives each unknown power the mean of the others, and returns the sum, which is above 0. */
static double complete_powers(double *powers, int count)
{
    double known_sum = 0, sum = 0;
    int known = 0;
    for (int i = 0; i < count; i++) {
        if (powers[i] > 0) {
            known_sum += powers[i];
            known++;
        }
    }
    for (int i = 0; i < count; i++) {
        if (known == 0 || powers[i] == UNKNOWN)
            powers[i] = known > 0 ? known_sum / known : 1;
        sum += powers[i];
    }
    return sum;
}

static void share_out(light_list *lights, double *powers)
{
    double sum = complete_powers(powers, lights->count);
    for (int i = 0; i < lights->count; i++)
        powers[i] = EVEN_PART / lights->count + (1 - EVEN_PART) * powers[i] / sum;
    distribution_build(&lights->choice, powers, lights->count);
    const cdf_step *steps = lights->choice.steps;
    for (int i = 0; i < lights->choice.count; i++) /* as they are after rounding */
        lights->chances[lights->objects[steps[i].item]] = steps[i].end - (i ? steps[i - 1].end : 0);
}

bool light_choice_build(stage *st)
{
    const scene *s = st->scene;
    light_list *lights = &st->production.lights;
    double *powers = calloc((size_t)lights->count + 1, sizeof *powers);
    double *own_powers = calloc((size_t)s->material_count + 1, sizeof *own_powers);
    lights->choice.steps = calloc((size_t)lights->count + 1, sizeof *lights->choice.steps);
    lights->chances = calloc((size_t)s->object_count + 1, sizeof *lights->chances);
    bool has_memory = powers && own_powers && lights->choice.steps && lights->chances;
    if (has_memory) {
        for (int i = 0; i < lights->count; i++)
            powers[i] = power_of_light(st, lights->objects[i], own_powers);
        share_out(lights, powers);
    }
    free(powers);
    free(own_powers);
    return has_memory;
}
