/* The scenes of *Ray Tracing: The Rest of Your Life*, numbered as its images are. */
#include "base/memory.h"
#include "scenes/catalog.h"

static void same_cornell_box(scene *s)
{
    cornell_box(s);
    s->camera.samples_per_pixel = 1000;
}

static void hemisphere_walls(scene *s)
{
    same_cornell_box(s);
    for (int i = 0; i < s->material_count; i++)
        if (s->materials[i].kind == MATERIAL_LAMBERTIAN)
            s->materials[i].kind = MATERIAL_HEMISPHERE;
}

/* From section 9.3 on the lamp shines only downward. Returns the room's white. */
static material_id room_sampled_by(scene *s, pdf_kind pdf)
{
    texture_id brightness = solid_color(s, 15, 15, 15);
    add_object(s,
               aimed_at(cornell_lamp(material_with(s, MATERIAL_ONE_SIDED_LIGHT, brightness, 0))));
    material_id white = cornell_room(s);
    s->camera.samples_per_pixel = 1000;
    s->camera.pdf = pdf;
    return white;
}

static void blocks_sampled_by(scene *s, pdf_kind pdf)
{
    material_id white = room_sampled_by(s, pdf);
    add_object(s, tall_box(white));
    add_object(s, short_box(white));
}

static void only_the_light(scene *s)
{
    blocks_sampled_by(s, PDF_HITTABLE);
    s->camera.samples_per_pixel = 10;
}

static void cosine_density(scene *s)
{
    blocks_sampled_by(s, PDF_MATERIAL);
}

static void mixture_density(scene *s)
{
    blocks_sampled_by(s, PDF_MIXTURE);
}

static void aluminium_block(scene *s)
{
    material_id white = room_sampled_by(s, PDF_MIXTURE);
    add_object(s, tall_box(metal(s, solid_color(s, 0.8f, 0.85f, 0.88f), 0)));
    add_object(s, short_box(white));
}

static void glass_sphere(scene *s)
{
    material_id white = room_sampled_by(s, PDF_MIXTURE);
    add_object(s, tall_box(white));
    add_object(s, aimed_at(sphere_at((float3){190, 90, 190}, 90, dielectric(s, 1.5f))));
}

static const catalog_entry scenes[] = {
    {3, "3", "cornell-box", "6.1", "The Next Week's Cornell box", .build = same_cornell_box},
    {3, "5", "hemisphere", "6.3", "Walls that scatter evenly", .build = hemisphere_walls},
    {3, "8", "direct-light", "9.3", "Every bounce aims at the light", .build = only_the_light},
    {3, "9", "cosine-pdf", "10.1", "Directions from the cosine density", .build = cosine_density},
    {3, "11", "mixture-pdf", "10.3", "Half cosine, half at the light", .build = mixture_density},
    {3, "12", "aluminium", "12.2", "A mirror, which skips the density", .build = aluminium_block},
    {3, "15", "glass-sphere", "12.6", "Aiming at glass as well", .build = glass_sphere},
};

static const other_number others[] = {
    {"1", .shown_by = "3"},
    {"2", .shown_by = "3"},
    {"4",
     .why_not_drawn = "it is meant as a noisier scene 3, but its listing comes out too bright"},
    {"6", .shown_by = "3"},
    {"7", .shown_by = "8"},
    {"10", .shown_by = "8"},
    {"13", .shown_by = "15"},
    {"14", .shown_by = "15"},
};

const book_catalog third_book = {"The Rest of Your Life", "15",   scenes,
                                 COUNT_OF(scenes),        others, COUNT_OF(others)};
