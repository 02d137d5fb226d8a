#include "production/lights/light_list.h"

#include "production/geometry/shape_kinds.h"
#include "production/mesh/mesh_glow.h"
#include "tracer/hittable.h"

/* Power ignores distance, and a faint lamp may be the nearest. So all share this part evenly. */
static const double EVEN_PART = 1.0 / 16;
static const double UNKNOWN = -1;

static double area_between(float3 a, float3 b)
{
    return wide_length(wide_cross(widened(a), widened(b)));
}

/* Roughly, by how much these axes multiply an area. */
static double stretch_of(float3 x, float3 y, float3 z)
{
    return (area_between(x, y) + area_between(y, z) + area_between(z, x)) / 3;
}

/* A flat shape shines from both of its sides. */
static double shining_area(const light_source *object)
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
            power += brightness * wide_length(twice_the_area(m, i)) / 2;
    }
    return power;
}

/* Area times brightness, or UNKNOWN under a pattern. `own_powers` saves each model's, at the number
 * of its first material, for its other copies. */
double power_of_light(const light_source *light, double *own_powers)
{
    const matrix *axes = light->axes;
    double stretch =
        axes ? stretch_of(vec3_lane(axes->x, 0), vec3_lane(axes->y, 0), vec3_lane(axes->z, 0)) : 1;
    if (light->model) {
        double *saved = &own_powers[light->model->first_material];
        if (*saved == 0)
            *saved = own_power(light->model);
        return stretch * *saved;
    }
    if (!light->glow || light->glow->kind != TEXTURE_SOLID)
        return UNKNOWN;
    double area = light->kind == SHAPE_MESH ? light->mesh_area : shining_area(light);
    return stretch * area * brightness_of(light->glow->solid_color);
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

void share_out_lights(light_list *lights, double *powers)
{
    double sum = complete_powers(powers, lights->count);
    for (int i = 0; i < lights->count; i++)
        powers[i] = EVEN_PART / lights->count + (1 - EVEN_PART) * powers[i] / sum;
    distribution_build(&lights->choice, powers, lights->count);
    const cdf_step *steps = lights->choice.steps;
    for (int i = 0; i < lights->choice.count; i++) /* as they are after rounding */
        lights->chances[lights->objects[steps[i].item]] = steps[i].end - (i ? steps[i - 1].end : 0);
}
