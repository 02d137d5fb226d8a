/* The scenes of *Ray Tracing in One Weekend*, numbered as its images are. */
#include "base/memory.h"
#include "scenes/catalog.h"

static const texture_id UNTEXTURED = {NO_TEXTURE};
static const float3 AHEAD = {0, 0, -1};

static void look_ahead(scene *s)
{
    look(s, (float3){0, 0, 0}, AHEAD, 90);
}

static void add_ground(scene *s, material_id mat)
{
    add_sphere(s, (float3){0, -100.5f, -1}, 100, mat);
}

/* Chapters 4 to 6 send one ray through each pixel's centre, and write its colour as it is. */
static void sky(scene *s)
{
    look_ahead(s);
    s->camera.samples_per_pixel = 1;
    s->camera.antialiasing = false;
    s->camera.gamma = false;
}

static void red_sphere(scene *s)
{
    sky(s);
    add_sphere(s, AHEAD, 0.5f, diffuse_light(s, solid_color(s, 1, 0, 0)));
}

static void normals(scene *s)
{
    sky(s);
    add_sphere(s, AHEAD, 0.5f, material_with(s, MATERIAL_NORMALS, UNTEXTURED, 0));
}

static void normals_and_ground(scene *s)
{
    normals(s);
    add_ground(s, material_with(s, MATERIAL_NORMALS, UNTEXTURED, 0));
}

/* Chapters 8 and 9 average many rays, and still have no gamma. */
static void sphere_on_ground(scene *s, material_id mat)
{
    look_ahead(s);
    add_sphere(s, AHEAD, 0.5f, mat);
    add_ground(s, mat);
    s->camera.gamma = false;
}

static void antialiased(scene *s)
{
    sphere_on_ground(s, material_with(s, MATERIAL_NORMALS, UNTEXTURED, 0));
}

static void hemisphere_diffuse(scene *s)
{
    texture_id half = solid_color(s, 0.5f, 0.5f, 0.5f);
    sphere_on_ground(s, material_with(s, MATERIAL_HEMISPHERE, half, 0));
}

static void lambertian_diffuse(scene *s)
{
    sphere_on_ground(s, matte(s, 0.5f, 0.5f, 0.5f));
}

/* From chapter 10 on, the left sphere is the one that changes. */
static void three_spheres(scene *s, material_id left, float right_fuzz)
{
    look_ahead(s);
    add_ground(s, matte(s, 0.8f, 0.8f, 0));
    add_sphere(s, (float3){0, 0, -1.2f}, 0.5f, matte(s, 0.1f, 0.2f, 0.5f));
    add_sphere(s, (float3){-1, 0, -1}, 0.5f, left);
    add_sphere(s, (float3){1, 0, -1}, 0.5f, metal(s, solid_color(s, 0.8f, 0.6f, 0.2f), right_fuzz));
}

static void shiny_metal(scene *s)
{
    three_spheres(s, metal(s, solid_color(s, 0.8f, 0.8f, 0.8f), 0), 0);
}

static void fuzzed_metal(scene *s)
{
    three_spheres(s, metal(s, solid_color(s, 0.8f, 0.8f, 0.8f), 0.3f), 1);
}

static void refracting_glass(scene *s)
{
    three_spheres(s, material_with(s, MATERIAL_ALWAYS_REFRACTING, UNTEXTURED, 1.5f), 1);
}

static void air_bubble(scene *s)
{
    three_spheres(s, material_with(s, MATERIAL_TOTALLY_REFLECTING, UNTEXTURED, 1 / 1.33f), 1);
}

static void hollow_glass(scene *s)
{
    three_spheres(s, dielectric(s, 1.5f), 1);
    add_sphere(s, (float3){-1, 0, -1}, 0.4f, dielectric(s, 1 / 1.5f));
}

static void wide_angle(scene *s)
{
    const float R = 0.70710678f; /* cos(pi / 4) */
    look_ahead(s);
    add_sphere(s, (float3){-R, 0, -1}, R, matte(s, 0, 0, 1));
    add_sphere(s, (float3){R, 0, -1}, R, matte(s, 1, 0, 0));
}

static void distant_view(scene *s)
{
    hollow_glass(s);
    s->camera.lookfrom = (float3){-2, 2, 1};
}

static void zoomed_in(scene *s)
{
    distant_view(s);
    s->camera.vfov = 20;
}

static void depth_of_field(scene *s)
{
    zoomed_in(s);
    s->camera.defocus_angle = 10;
    s->camera.focus_dist = 3.4f;
}

static void cover(scene *s)
{
    random_spheres(s, solid_color(s, 0.5f, 0.5f, 0.5f), false);
    s->camera.image_width = 1200;
    s->camera.samples_per_pixel = 500;
}

static const catalog_entry scenes[] = {
    {1, "2", "sky", "4.2", "Rays that hit nothing", .build = sky},
    {1, "3", "red-sphere", "5.2", "Red wherever a ray hits", .build = red_sphere},
    {1, "4", "normals", "6.1", "A sphere coloured by its normals", .build = normals},
    {1, "5", "ground", "6.7", "A list of two spheres", .build = normals_and_ground},
    {1, "6", "antialiasing", "8.2", "The same with many rays a pixel", .build = antialiased},
    {1, "9", "hemisphere", "9.3", "Rays bounce in any direction", .build = hemisphere_diffuse},
    {1, "10", "lambertian", "9.4", "Rays bounce by the cosine law", .build = lambertian_diffuse},
    {1, "13", "metal", "10.5", "Two mirrors, and the first gamma", .build = shiny_metal},
    {1, "14", "fuzz", "10.6", "Blurred reflections", .build = fuzzed_metal},
    {1, "16", "refraction", "11.2", "Glass that always refracts", .build = refracting_glass},
    {1, "17", "air-bubble", "11.3", "Total internal reflection", .build = air_bubble},
    {1, "18", "hollow-glass", "11.5", "Schlick's reflectance, and a bubble", .build = hollow_glass},
    {1, "19", "wide-angle", "12.1", "A field of view of 90 degrees", .build = wide_angle},
    {1, "20", "distant-view", "12.2", "The camera moves", .build = distant_view},
    {1, "21", "zoom", "12.2", "A field of view of 20 degrees", .build = zoomed_in},
    {1, "22", "depth-of-field", "13.2", "Defocus blur", .build = depth_of_field},
    {1, "23", "cover", "14.1", "Many random spheres", .build = cover},
};

static const other_number others[] = {
    {"1", .why_not_drawn = "it is a colour ramp, which needs no rays"},
    {"7", .why_not_drawn = "it is scene 9 with shadow acne"},
    {"8", .why_not_drawn = "it is scene 9 with shadow acne"},
    {"11", .why_not_drawn = "it joins strips of five renders; scene 10 is the middle one"},
    {"12", .why_not_drawn = "it joins strips of five renders; try --scene 10 --set gamma=true"},
    {"15", .why_not_drawn = "it shows a bug of the author's, and has no listing"},
};

const book_catalog first_book = {
    "Ray Tracing in One Weekend", "23", scenes, COUNT_OF(scenes), others, COUNT_OF(others)};
