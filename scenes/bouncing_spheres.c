/* Scenes 1 and 1.1: the cover of the first book, set in motion. */
#include "scenes/catalog.h"

static texture_id product_color(scene *s, double3 a, double3 b)
{
    return solid_color(s, (float)(a.x * b.x), (float)(a.y * b.y), (float)(a.z * b.z));
}

/* The order of the draws decides where every later sphere stands. */
static void add_small_sphere(scene *s, int a, int b, bool bouncing)
{
    book_random *random = &s->random;
    double choose_mat = random_double(random);
    double first = random_double(random), second = random_double(random);
    double x = a + 0.9 * (random->source.right_to_left ? second : first);
    double z = b + 0.9 * (random->source.right_to_left ? first : second);
    if (sqrt((x - 4) * (x - 4) + z * z) <= 0.9)
        return;

    float3 center = {(float)x, 0.2f, (float)z};
    if (choose_mat < 0.8) {
        double3 tint = random_vector(random, 0, 1);
        material_id diffuse = lambertian(s, product_color(s, tint, random_vector(random, 0, 1)));
        float3 rise = {0, bouncing ? (float)random_between(random, 0, 0.5) : 0, 0};
        add_object(s, moving_sphere(center, rise, 0.2f, diffuse));
    } else if (choose_mat < 0.95) {
        double3 tint = random_vector(random, 0.5, 1);
        texture_id albedo = solid_color(s, (float)tint.x, (float)tint.y, (float)tint.z);
        add_sphere(s, center, 0.2f, metal(s, albedo, (float)random_between(random, 0, 0.5)));
    } else {
        add_sphere(s, center, 0.2f, dielectric(s, 1.5f));
    }
}

void random_spheres(scene *s, texture_id ground, bool bouncing)
{
    add_sphere(s, (float3){0, -1000, 0}, 1000, lambertian(s, ground));
    for (int a = -11; a < 11; a++)
        for (int b = -11; b < 11; b++)
            add_small_sphere(s, a, b, bouncing);
    add_sphere(s, (float3){0, 1, 0}, 1, dielectric(s, 1.5f));
    add_sphere(s, (float3){-4, 1, 0}, 1, matte(s, 0.4f, 0.2f, 0.1f));
    add_sphere(s, (float3){4, 1, 0}, 1, metal(s, solid_color(s, 0.7f, 0.6f, 0.5f), 0));

    look(s, (float3){13, 2, 3}, (float3){0, 0, 0}, 20);
    s->camera.defocus_angle = 0.6f;
}

void bouncing_spheres(scene *s)
{
    random_spheres(s, green_checker(s), true);
}

void motion_blur(scene *s)
{
    random_spheres(s, solid_color(s, 0.5f, 0.5f, 0.5f), true);
}
