/* Scene 9. It draws the boxes' heights, then the marble's tables, then the cluster. */
#include "scenes/catalog.h"

static void add_ground(scene *s)
{
    material_id ground = matte(s, 0.48f, 0.83f, 0.53f);
    for (int i = 0; i < 20; i++) {
        for (int j = 0; j < 20; j++) {
            float x = (float)(100 * i - 1000), z = (float)(100 * j - 1000);
            float height = (float)random_between(&s->random, 1, 101);
            add_object(s,
                       box_between((float3){x, 0, z}, (float3){x + 100, height, z + 100}, ground));
        }
    }
}

static void add_cluster(scene *s)
{
    material_id white = matte(s, 0.73f, 0.73f, 0.73f);
    for (int i = 0; i < 1000; i++) {
        double3 center = random_vector(&s->random, 0, 165);
        object_description ball =
            sphere_at((float3){(float)center.x, (float)center.y, (float)center.z}, 10, white);
        add_object(s, instance(ball, 15, (float3){-100, 270, 395}));
    }
}

void final_scene(scene *s)
{
    add_ground(s);
    add_quad(s, (float3){123, 554, 147}, (float3){300, 0, 0}, (float3){0, 0, 265},
             white_light(s, 7));

    material_id brown = matte(s, 0.7f, 0.3f, 0.1f);
    add_object(s, moving_sphere((float3){400, 400, 200}, (float3){30, 0, 0}, 50, brown));

    material_id glass = dielectric(s, 1.5f);
    add_sphere(s, (float3){260, 150, 45}, 50, glass);
    add_sphere(s, (float3){0, 150, 145}, 50, metal(s, solid_color(s, 0.8f, 0.8f, 0.9f), 1));

    material_id blue = isotropic(s, solid_color(s, 0.2f, 0.4f, 0.9f));
    add_sphere(s, (float3){360, 150, 145}, 70, glass);
    add_object(s, constant_medium(sphere_at((float3){360, 150, 145}, 70, blue), 0.2f));
    material_id mist = isotropic(s, solid_color(s, 1, 1, 1));
    add_object(s, constant_medium(sphere_at((float3){0, 0, 0}, 5000, mist), 0.0001f));

    add_sphere(s, (float3){400, 200, 400}, 100, lambertian(s, image_file(s, EARTH_MAP)));
    add_sphere(s, (float3){220, 280, 300}, 80, lambertian(s, perlin_texture(s, STEP_MARBLE, 0.2f)));
    add_cluster(s);

    look(s, (float3){478, 278, -600}, (float3){278, 278, 0}, 40);
    s->camera.aspect_ratio = 1;
    s->camera.image_width = 800;
    s->camera.samples_per_pixel = 10000;
    s->camera.max_depth = 40;
    s->camera.background = BLACK_BACKGROUND;
}
