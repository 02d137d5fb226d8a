/* Scenes 7, 7.1, 7.2 and 8. */
#include "scenes/catalog.h"

material_id cornell_room(scene *s)
{
    float3 x = {555, 0, 0}, y = {0, 555, 0}, z = {0, 0, 555}, origin = {0, 0, 0};
    material_id white = matte(s, 0.73f, 0.73f, 0.73f);
    add_quad(s, x, y, z, matte(s, 0.12f, 0.45f, 0.15f));
    add_quad(s, origin, y, z, matte(s, 0.65f, 0.05f, 0.05f));
    add_quad(s, origin, x, z, white);
    add_quad(s, y, x, z, white);
    add_quad(s, z, x, y, white);

    look(s, (float3){278, 278, -800}, (float3){278, 278, 0}, 40);
    s->camera.aspect_ratio = 1;
    s->camera.image_width = 600;
    s->camera.samples_per_pixel = 200;
    s->camera.background = BLACK_BACKGROUND;
    return white;
}

object_description cornell_lamp(material_id light)
{
    return quad_at((float3){343, 554, 332}, (float3){-130, 0, 0}, (float3){0, 0, -105}, light);
}

static material_id lit_room(scene *s)
{
    add_object(s, cornell_lamp(white_light(s, 15)));
    return cornell_room(s);
}

object_description tall_box(material_id mat)
{
    object_description tall = box_between((float3){0, 0, 0}, (float3){165, 330, 165}, mat);
    return instance(tall, 15, (float3){265, 0, 295});
}

object_description short_box(material_id mat)
{
    object_description cube = box_between((float3){0, 0, 0}, (float3){165, 165, 165}, mat);
    return instance(cube, -18, (float3){130, 0, 65});
}

void cornell_empty(scene *s)
{
    lit_room(s);
}

void cornell_blocks(scene *s)
{
    material_id white = lit_room(s);
    add_object(s, box_between((float3){130, 0, 65}, (float3){295, 165, 230}, white));
    add_object(s, box_between((float3){265, 0, 295}, (float3){430, 330, 460}, white));
}

void cornell_box(scene *s)
{
    material_id white = lit_room(s);
    add_object(s, tall_box(white));
    add_object(s, short_box(white));
}

void cornell_smoke(scene *s)
{
    add_quad(s, (float3){113, 554, 127}, (float3){330, 0, 0}, (float3){0, 0, 305},
             white_light(s, 7));
    cornell_room(s);
    add_object(s, constant_medium(tall_box(isotropic(s, solid_color(s, 0, 0, 0))), 0.01f));
    add_object(s, constant_medium(short_box(isotropic(s, solid_color(s, 1, 1, 1))), 0.01f));
}
