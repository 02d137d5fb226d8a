/* Closest hits and tree building beside Embree 3, on one thread: embree_speed_SET MODEL.obj
 *
 * Both get the very same rays, a pixel's samples side by side as in a render. Each side's best time
 * counts, and Embree's is that of whichever of its calls is fastest. */
#include "base/memory.h"
#include "engine/bvh/mesh_trees.h"
#include "engine/bvh/mesh_walk.h"
#include "engine/first_ray.h"
#include "platform/system.h"
#include "render/meshes.h"
#include "scene/shorthand.h"
#include "scene/transform.h"

#include <embree3/rtcore.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 400, SAMPLES = 16, RUNS = 5, GROUP = WALKERS / LANES };

typedef struct {
    packet *packets;
    int count; /* of packets */
    bool from_camera;
} ray_set;

static void *needed(void *memory)
{
    if (!memory) {
        fputs("not enough memory\n", stderr);
        exit(2);
    }
    return memory;
}

static RTCScene embree_scene(RTCDevice device, const mesh *m, enum RTCBuildQuality quality,
                             double *seconds)
{
    RTCScene made = rtcNewScene(device);
    RTCGeometry geometry = rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE);
    float3 *positions =
        rtcSetNewGeometryBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                                sizeof *positions, (size_t)m->position_count);
    memcpy(positions, m->positions, (size_t)m->position_count * sizeof *positions);
    rtcSetSharedGeometryBuffer(geometry, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, m->triangles,
                               0, sizeof *m->triangles, (size_t)m->triangle_count);
    rtcCommitGeometry(geometry);
    rtcAttachGeometry(made, geometry);
    rtcReleaseGeometry(geometry);
    rtcSetSceneBuildQuality(made, quality);
    double start = seconds_now();
    rtcCommitScene(made);
    *seconds = fmin(*seconds, seconds_now() - start);
    return made;
}

static void compare_builds(RTCDevice device, const scene *s)
{
    double ours = INFINITY, theirs = INFINITY;
    for (int run = 0; run < RUNS; run++) {
        rtcReleaseScene(embree_scene(device, s->meshes[0], RTC_BUILD_QUALITY_MEDIUM, &theirs));
        double start = seconds_now();
        mesh_trees *trees = needed(mesh_trees_build(s, LANES));
        ours = fmin(ours, seconds_now() - start);
        mesh_trees_free(trees);
    }
    printf("building: ours %.3f s, Embree at medium quality %.3f s: %.2f times its time\n", ours,
           theirs, ours / theirs);
}

static double our_time(const stage *st, ray_set *rays, mesh_walk *walk)
{
    double start = seconds_now();
    for (int first = 0; first < rays->count; first += GROUP) {
        int count = rays->count - first < GROUP ? rays->count - first : GROUP;
        for (int i = first; i < first + count; i++)
            rays->packets[i].closest = no_hit();
        walk_meshes(st->mesh_trees, rays->packets + first, count, rays->from_camera, walk);
    }
    return seconds_now() - start;
}

/* Embree's rays are rows of `width` numbers, one row for each of these fields. */
enum { ORIGIN = 0, NEAR = 3, DIRECTION = 4, FAR_END = 8, MASK = 9, GEOMETRY = 18, FIELDS = 20 };

static void set_embree_ray(float *rows, size_t width, const packet *packets, int number)
{
    const ray *r = &packets[number / LANES].path.ray;
    float3 from = vec3_lane(r->origin, number % LANES),
           along = vec3_lane(r->direction, number % LANES);
    const float fields[] = {from.x, from.y, from.z, 0, along.x, along.y, along.z, 0, INFINITY};
    for (size_t field = 0; field <= FAR_END; field++)
        rows[field * width] = fields[field];
    memset(&rows[MASK * width], 0xff, sizeof(float));
    memset(&rows[GEOMETRY * width], 0xff, sizeof(float));
}

typedef enum { SINGLE, STREAM, FOUR, EIGHT, SIXTEEN, CALL_COUNT } embree_call;

static const char *const call_names[CALL_COUNT] = {
    "rtcIntersect1", "rtcIntersect1M", "rtcIntersect4", "rtcIntersect8", "rtcIntersect16"};
static const int call_widths[CALL_COUNT] = {1, 1, 4, 8, 16};

static void call_embree(RTCScene triangles, struct RTCIntersectContext *context, embree_call call,
                        float *rows)
{
    _Alignas(64) static const int valid[16] = {-1, -1, -1, -1, -1, -1, -1, -1,
                                               -1, -1, -1, -1, -1, -1, -1, -1};
    if (call == STREAM)
        rtcIntersect1M(triangles, context, (void *)rows, WALKERS, FIELDS * sizeof(float));
    for (int first = 0; call != STREAM && first < WALKERS; first += call_widths[call]) {
        void *some = rows + (size_t)first * FIELDS;
        if (call == SINGLE)
            rtcIntersect1(triangles, context, some);
        else if (call == FOUR)
            rtcIntersect4(valid, triangles, context, some);
        else if (call == EIGHT)
            rtcIntersect8(valid, triangles, context, some);
        else
            rtcIntersect16(valid, triangles, context, some);
    }
}

/* Copying the rays in is not timed. Counts the rays on which the two disagree. */
static double embree_time(RTCScene triangles, const ray_set *rays, embree_call call, int *disputed)
{
    _Alignas(64) static float rows[WALKERS * FIELDS];
    struct RTCIntersectContext context;
    rtcInitIntersectContext(&context);
    if (rays->from_camera)
        context.flags = RTC_INTERSECT_CONTEXT_FLAG_COHERENT;
    size_t width = (size_t)call_widths[call];
    double seconds = 0;
    *disputed = 0;
    for (const packet *group = rays->packets; group < rays->packets + rays->count; group += GROUP) {
        for (size_t i = 0; i < WALKERS; i++)
            set_embree_ray(rows + i / width * width * FIELDS + i % width, width, group, (int)i);
        double start = seconds_now();
        call_embree(triangles, &context, call, rows);
        seconds += seconds_now() - start;
        for (size_t i = 0; i < WALKERS; i++) {
            float theirs = rows[(i / width * FIELDS + FAR_END) * width + i % width];
            float ours = real_lane(group[i / LANES].closest.t, (int)(i % LANES));
            *disputed += ours != theirs && !(fabsf(ours - theirs) < 1e-3f * (1 + ours));
        }
    }
    return seconds;
}

static void compare_hits(const stage *st, RTCScene triangles, ray_set *rays, mesh_walk *walk)
{
    double ours = INFINITY, theirs = INFINITY, count = (double)rays->count * LANES;
    embree_call best = SINGLE;
    int disputed = 0;
    for (int run = 0; run < RUNS; run++) {
        ours = fmin(ours, our_time(st, rays, walk));
        for (embree_call call = SINGLE; call < CALL_COUNT; call++) {
            if (run > 1 && call != best)
                continue;
            double seconds = embree_time(triangles, rays, call, &disputed);
            best = seconds < theirs ? call : best;
            theirs = fmin(theirs, seconds);
        }
    }
    printf("%s rays: ours %.1f million a second, %s %.1f: %.2fx; %d of %.0f hits differ\n",
           rays->from_camera ? "camera" : "bounce", count / ours / 1e6, call_names[best],
           count / theirs / 1e6, theirs / ours, disputed, count);
}

static ray_set camera_rays(const stage *st)
{
    ray_set rays = {.count = WIDTH * WIDTH * SAMPLES / LANES, .from_camera = true};
    rays.packets = needed(aligned_zeroed((size_t)rays.count * sizeof(packet)));
    for (int i = 0; i < rays.count; i++) {
        integer number = lane_numbers() + i * LANES, pixel = number / SAMPLES;
        rays.packets[i].path = numbered_path(st, 0, pixel % WIDTH, pixel / WIDTH, number % SAMPLES);
        rays.packets[i].pixel = pixel;
    }
    return rays;
}

/* Replaces the rays that hit by their diffuse bounces, and drops the others. */
static void bounce_rays(const stage *st, ray_set *rays)
{
    int kept = 0;
    for (int i = 0; i < rays->count; i++) {
        mask has_hit = rays->packets[i].closest.object != NO_OBJECT;
        if (any(has_hit))
            pack_lanes(rays->packets, kept, &rays->packets[i], sizeof(packet), has_hit);
        kept += count_lanes(mask_bits(has_hit));
    }
    *rays = (ray_set){rays->packets, kept / WALKERS * GROUP, false};
    for (packet *p = rays->packets; p < rays->packets + rays->count; p++) {
        hit_record rec;
        ray_color(&st->world, &p->path, 0, p->closest, &rec);
    }
}

static bool load_model(scene *s, const char *path, error *why)
{
    object_description model;
    buffer remarks = {0};
    scene_start(s, generator_of(RAND_MSVC));
    s->render.integrator = INTEGRATOR_PRODUCTION;
    if (!mesh_object(s, path, false, matte(s, 1, 1, 1), UNMOVED, &model, why) ||
        !load_meshes(s, &remarks, why))
        return false;
    buffer_free(&remarks);
    add_object(s, model);
    aabb bounds = {vec3_of(s->meshes[0]->min), vec3_of(s->meshes[0]->max)};
    point3 middle = vec3_lerp(bounds.min, bounds.max, real_of(0.5f));
    real size = largest_part(vec3_sub(bounds.max, bounds.min));
    look(s, vec3_lane(vec3_along(middle, xyz(1, 1.2f, 1.3f), size), 0), vec3_lane(middle, 0), 25);
    s->camera.image_width = WIDTH;
    s->camera.aspect_ratio = 1;
    return true;
}

int main(int count, char **arguments)
{
    scene s;
    stage st;
    error why = {"name one OBJ file"};
    if (count != 2 || !load_model(&s, arguments[1], &why) || !stage_build(&st, &s, LANES, &why)) {
        fprintf(stderr, "%s\n", why.message);
        return 2;
    }
    RTCDevice device = rtcNewDevice("threads=1");
    compare_builds(device, &s);
    RTCScene triangles = embree_scene(device, s.meshes[0], RTC_BUILD_QUALITY_HIGH, &(double){0});
    mesh_walk *walk = needed(aligned_zeroed(sizeof *walk));
    ray_set rays = camera_rays(&st);
    compare_hits(&st, triangles, &rays, walk);
    bounce_rays(&st, &rays);
    compare_hits(&st, triangles, &rays, walk);
    return 0;
}
