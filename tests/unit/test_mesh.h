/* Meshes that a test makes in memory. */
#ifndef TESTS_TEST_MESH_H
#define TESTS_TEST_MESH_H

#include "base/portable_math.h"
#include "harness.h"
#include "scene/transform.h"

#include <stdlib.h>

/* Adds a copy of the mesh with that name. Returns the scene's newest mesh, which starts empty. */
static inline mesh *add_mesh_copy(scene *s, const char *name, material_id mat, placing place)
{
    error why;
    object_description object;
    REQUIRE(mesh_object(s, name, false, mat, place, &object, &why));
    add_object(s, object);
    return s->meshes[s->mesh_count - 1];
}

static inline void reserve_mesh(mesh *m, int positions, int triangles)
{
    m->positions = calloc((size_t)positions, sizeof *m->positions);
    m->normals = calloc((size_t)positions, sizeof *m->normals);
    m->triangles = calloc((size_t)triangles, sizeof *m->triangles);
    m->materials = calloc(1, sizeof *m->materials);
    REQUIRE(m->positions && m->normals && m->triangles && m->materials);
    m->material_count = 1;
    m->min = (float3){INFINITY, INFINITY, INFINITY};
    m->max = (float3){-INFINITY, -INFINITY, -INFINITY};
}

static inline void add_position(mesh *m, float3 p)
{
    m->positions[m->position_count++] = p;
    m->min = vec3_lane(vec3_min(vec3_of(m->min), vec3_of(p)), 0);
    m->max = vec3_lane(vec3_max(vec3_of(m->max), vec3_of(p)), 0);
}

static inline void add_triangle(mesh *m, int a, int b, int c, bool is_smooth)
{
    mesh_triangle made = {{a, b, c}, {a, b, c}, {NOT_GIVEN, NOT_GIVEN, NOT_GIVEN}, 0};
    for (int i = 0; i < 3 && !is_smooth; i++)
        made.normal[i] = NOT_GIVEN;
    m->triangles[m->triangle_count++] = made;
}

/* A closed ball whose radius is 1, less up to `dents`. The triangles at its poles have no area. */
static inline void make_ball(mesh *m, int rings, int slices, double dents, bool is_smooth)
{
    reserve_mesh(m, (rings + 1) * slices, 2 * rings * slices);
    for (int ring = 0; ring <= rings; ring++) {
        bool is_pole = ring == 0 || ring == rings;
        double across = is_pole ? 0 : sin_degrees(180.0 * ring / rings);
        for (int slice = 0; slice < slices; slice++) {
            double x = across * cos_degrees(360.0 * slice / slices);
            double y = cos_degrees(180.0 * ring / rings);
            double z = across * sin_degrees(360.0 * slice / slices);
            double radius = is_pole ? 1 : 1 - test_uniform(0, dents);
            m->normals[m->normal_count++] = (float3){(float)x, (float)y, (float)z};
            add_position(m,
                         (float3){(float)(radius * x), (float)(radius * y), (float)(radius * z)});
        }
    }
    for (int ring = 0; ring < rings; ring++) {
        for (int slice = 0; slice < slices; slice++) {
            int a = ring * slices + slice, b = ring * slices + (slice + 1) % slices;
            add_triangle(m, a, b, b + slices, is_smooth);
            add_triangle(m, a, b + slices, a + slices, is_smooth);
        }
    }
}

/* From -1 to 1 on each axis. */
static inline void make_cube(mesh *m)
{
    static const int faces[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                    {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    reserve_mesh(m, 8, 12);
    for (int n = 0; n < 8; n++)
        add_position(m, (float3){n & 1 ? 1.0f : -1.0f, n & 2 ? 1.0f : -1.0f, n & 4 ? 1.0f : -1.0f});
    for (int i = 0; i < 6; i++) {
        add_triangle(m, faces[i][0], faces[i][1], faces[i][2], false);
        add_triangle(m, faces[i][0], faces[i][2], faces[i][3], false);
    }
}

static inline float random_float(double low, double high)
{
    return (float)test_uniform(low, high);
}

/* Stretched, perhaps mirrored, and turned every way. */
static inline placing random_placing(float size, float reach)
{
    placing place = UNMOVED;
    float *scales[3] = {&place.scale.x, &place.scale.y, &place.scale.z};
    float *turns[3] = {&place.rotate_x, &place.rotate_y, &place.rotate_z};
    float *moves[3] = {&place.translate.x, &place.translate.y, &place.translate.z};
    for (int axis = 0; axis < 3; axis++) {
        *scales[axis] = size * random_float(0.4, 1);
        *scales[axis] *= test_bits() % 4 == 0 ? -1.0f : 1.0f;
        *turns[axis] = random_float(0, 360);
        *moves[axis] = random_float(-reach, reach);
    }
    return place;
}

#endif
