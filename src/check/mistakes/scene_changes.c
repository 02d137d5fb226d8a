#include "check/mistakes/scene_changes.h"

#include "simd/tables.h"
#include "tracer/hittable.h"
#include "tracer/materials/dielectric.h"
#include "tracer/materials/metal.h"
#include "tracer/perlin.h"

/* The books' scenes have at most one texture of each kind but the solid one. */
static texture *texture_of_kind(scene *s, texture_kind kind)
{
    texture *tex = s->textures;
    while (tex->kind != kind)
        tex++;
    return tex;
}

void ignore_scale(scene *s)
{
    texture_of_kind(s, TEXTURE_NOISE)->noise.scale = 1;
}

void leave_unshuffled(scene *s)
{
    uint8_t in_order[TABLE_SIZE];
    for (int i = 0; i < TABLE_SIZE; i++)
        in_order[i] = (uint8_t)i;
    perlin *noise = texture_of_kind(s, TEXTURE_NOISE)->noise.noise;
    byte_table_fill(&noise->perm_x, in_order);
    noise->perm_y = noise->perm_z = noise->perm_x;
}

/* From the same draws as the right vectors, so the permutations stay as they are. */
static void redraw_vectors(scene *s, double least, bool normalises)
{
    const noise_texture *tex = &texture_of_kind(s, TEXTURE_NOISE)->noise;
    book_random random;
    book_random_start(&random, s->random.source);
    book_random_seek(&random, tex->draws_before);
    for (int i = 0; i < TABLE_SIZE; i++) {
        double3 v = random_vector(&random, least, 1);
        double length = normalises ? sqrt(v.x * v.x + v.y * v.y + v.z * v.z) : 1;
        vector_table_set(&tex->noise->ranvec, i, v.x / length, v.y / length, v.z / length);
    }
}

void leave_vectors_as_drawn(scene *s)
{
    redraw_vectors(s, -1, false);
}

void draw_positive_vectors(scene *s)
{
    redraw_vectors(s, 0, true);
}

void toggle_antialiasing(scene *s)
{
    s->camera.antialiasing = !s->camera.antialiasing;
}

/* Until it has a lens, the book's camera puts its viewport at the point that it looks at. */
void focus_on_lookat(scene *s)
{
    vec3 ahead = vec3_sub(vec3_of(s->camera.lookat), vec3_of(s->camera.lookfrom));
    s->camera.focus_dist = real_sqrt(length_squared(ahead));
}

void focus_at_one(scene *s)
{
    s->camera.focus_dist = 1;
}

/* Twice a right angle has no finite viewport, and just under it looks the same. */
void double_field_of_view(scene *s)
{
    s->camera.vfov = fminf(2 * s->camera.vfov, 179.9f);
}

void close_lens(scene *s)
{
    s->camera.defocus_angle = 0;
}

void double_defocus(scene *s)
{
    s->camera.defocus_angle *= 2;
}

static void move_object(scene *s, int from, int later)
{
    object_description moved = s->objects[from];
    memmove(&s->objects[from], &s->objects[from + 1], (size_t)(later - from) * sizeof moved);
    s->objects[later] = moved;
}

/* The first book's three spheres, on their ground. Only some of the scenes have the bubble. */
enum { GROUND, CENTER, LEFT, RIGHT, BUBBLE };

/* Our scenes add their objects in the books' order, wherever that can matter, but for these. */
void use_order_of_books(scene *s)
{
    const int walls = 5;
    if (s->camera.pdf != PDF_NONE)
        move_object(s, 0, walls); /* the lamp */
    else if (s->object_count == BUBBLE + 1 && s->objects[BUBBLE].kind == SHAPE_SPHERE)
        move_object(s, RIGHT, BUBBLE);
}

static void replace_material(scene *s, material_kind from, material_kind to)
{
    for (int i = 0; i < s->material_count; i++)
        if (s->materials[i].kind == from)
            s->materials[i].kind = to;
}

void scatter_over_hemisphere(scene *s)
{
    replace_material(s, MATERIAL_LAMBERTIAN, MATERIAL_HEMISPHERE);
}

void leave_out_schlick(scene *s)
{
    replace_material(s, MATERIAL_DIELECTRIC, MATERIAL_TOTALLY_REFLECTING);
}

void leave_out_fuzz(scene *s)
{
    for (int i = 0; i < s->material_count; i++)
        if (s->materials[i].kind == MATERIAL_METAL)
            s->materials[i].settings.fuzz = 0;
}

static bool is_glass(material_kind kind)
{
    return kind == MATERIAL_DIELECTRIC || kind == MATERIAL_ALWAYS_REFRACTING ||
           kind == MATERIAL_TOTALLY_REFLECTING;
}

void invert_refraction(scene *s)
{
    for (int i = 0; i < s->material_count; i++) {
        float *index = &s->materials[i].settings.refraction_index;
        if (is_glass(s->materials[i].kind))
            *index = 1 / *index;
    }
}

void blacken_glass(scene *s)
{
    material_id soot = matte(s, 0, 0, 0);
    for (int i = 0; i < s->object_count; i++)
        if (is_glass(material_of(s, &s->objects[i])->kind))
            s->objects[i].material = soot;
}

void reverse_rotations(scene *s)
{
    for (int i = 0; i < s->object_count; i++)
        s->objects[i].place.rotate_y = -s->objects[i].place.rotate_y;
}

void take_degrees_for_radians(scene *s)
{
    for (int i = 0; i < s->object_count; i++)
        s->objects[i].place.rotate_y = fmodf(s->objects[i].place.rotate_y * (180 / PI), 360);
}

/* Flights that are shorter by some factor are those of a medium that is denser by it. */
void fly_by_log10(scene *s)
{
    const float log_of_ten = 2.302585f;
    for (int i = 0; i < s->object_count; i++)
        s->objects[i].density *= log_of_ten;
}

/* A product of the sines of 10 x, 10 y and 10 z changes sign on the faces of these cubes. */
void checker_by_sines(scene *s)
{
    texture_of_kind(s, TEXTURE_CHECKER)->checker.scale = PI / 10;
}

void enlarge_checker(scene *s)
{
    texture_of_kind(s, TEXTURE_CHECKER)->checker.scale = 0.8f;
}

void swap_checker(scene *s)
{
    texture *tex = texture_of_kind(s, TEXTURE_CHECKER);
    texture_id even = tex->checker.even;
    tex->checker.even = tex->checker.odd;
    tex->checker.odd = even;
}

void take_map_as_linear(scene *s)
{
    float *light = texture_of_kind(s, TEXTURE_IMAGE)->image->linear;
    for (int byte = 0; byte < 256; byte++)
        light[byte] = (float)byte / 255;
}

void keep_map_in_bytes(scene *s)
{
    float *light = texture_of_kind(s, TEXTURE_IMAGE)->image->linear;
    for (int byte = 0; byte < 256; byte++)
        light[byte] = fminf(floorf(256 * light[byte]), 255) / 255;
}

void view_earth_from_side(scene *s)
{
    s->camera.lookfrom = (float3){13, 2, 3};
}

void use_old_places(scene *s)
{
    material_id center = s->objects[CENTER].material, left = s->objects[LEFT].material;
    if (s->materials[left.index].kind == MATERIAL_METAL)
        center = matte(s, 0.7f, 0.3f, 0.3f);
    else if (s->materials[left.index].kind == MATERIAL_ALWAYS_REFRACTING)
        center = left;
    s->objects[CENTER] = sphere_at((float3){0, 0, -1}, 0.5f, center);

    if (s->camera.lookfrom.y > 0) /* the glass is thinner once the camera has moved */
        s->objects[BUBBLE] = sphere_at((float3){-1, 0, -1}, 0.45f, s->objects[BUBBLE].material);
    if (s->camera.defocus_angle > 0) {
        focus_on_lookat(s);
        s->camera.defocus_angle = 32.2f; /* a lens 2 wide, from there */
    }
}

void use_old_layout(scene *s)
{
    material_kind left = material_of(s, &s->objects[LEFT])->kind;
    if (left != MATERIAL_METAL && left != MATERIAL_ALWAYS_REFRACTING)
        leave_out_fuzz(s);
    use_old_places(s);
}

void open_lens(scene *s)
{
    s->camera.focus_dist = 10;
    s->camera.defocus_angle = 0.573f; /* a lens 0.1 wide, from there */
}

void light_both_sides(scene *s)
{
    replace_material(s, MATERIAL_ONE_SIDED_LIGHT, MATERIAL_DIFFUSE_LIGHT);
}
