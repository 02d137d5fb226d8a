#include "scenes/catalog.h"

#include "base/memory.h"
#include "base/words.h"

const catalog_entry catalog[] = {
    {"1", "bouncing-spheres", "4.2", "Moving spheres on a checkered ground", bouncing_spheres},
    {"1.1", "motion-blur", "2.6", "The same on plain grey", motion_blur},
    {"2", "checkered-spheres", "4.3", "A solid checker texture", checkered_spheres},
    {"3", "earth", "4.6", "An image wrapped round a sphere", earth},
    {"4.0", "tiled", "5.1", "A small block of random greys, repeated", tiled_spheres},
    {"4.1", "hashed", "5.1", "A hash picks each block's grey", hashed_spheres},
    {"4.2", "trilinear", "5.2", "Lattice values, blended linearly", trilinear_spheres},
    {"4.3", "hermite", "5.3", "The blend, with smoothed weights", hermite_spheres},
    {"4.4", "frequency", "5.4", "The same noise, four times finer", frequency_spheres},
    {"4.5", "gradient", "5.5", "Random vectors on the lattice", gradient_spheres},
    {"4.6", "turbulence", "5.6", "Seven octaves, as the 2023 text lists them", turbulence_spheres},
    {"4.7", "marble-listing", "5.7", "Marble, as the 2023 text lists it", marble_listing_spheres},
    {"4.8", "turbulence-figure", "5.6", "Seven octaves, as v4.0.1 pictures them",
     turbulence_figure_spheres},
    {"4.9", "marble", "5.7", "Marble, as the book pictures it; also scene 4", marble_spheres},
    {"5", "quads", "6.6", "Five parallelograms", quads},
    {"6", "simple-light", "7.3", "Marble under a quad light and a sphere light", simple_light},
    {"6.1", "quad-light", "7.3", "The same with the quad light alone", quad_light},
    {"7", "cornell-box", "8.2", "The Cornell box, with turned blocks", cornell_box},
    {"7.1", "cornell-empty", "7.4", "The empty Cornell box", cornell_empty},
    {"7.2", "cornell-blocks", "8", "The blocks before they are turned", cornell_blocks},
    {"8", "cornell-smoke", "9.2", "Blocks of smoke and fog", cornell_smoke},
    {"9", "final", "10", "Everything at once", final_scene},
    {"10", "noise-kinds", "-", "The library's five kinds, with wood and marble", noise_kinds},
    {"11", "height-field", "-", "A 30x30 bicubic B-spline patch of noise", height_field},
    {"12", "terrain", "-", "Land from 3D noise, with overhangs and caves", terrain},
    {"13", "clouds", "-", "Media whose density is noise", clouds},
    {"14", "fire", "-", "A glowing medium; it moves with --time", fire},
    {"15", "ocean", "-", "Waves with time as a dimension; they move with --time", ocean},
    {"16", "organic", "-", "Surfaces bumped by the noise's derivative", organic},
};

const int catalog_size = COUNT_OF(catalog);

const catalog_entry *catalog_find(const char *label, error *why)
{
    const char *wanted = strcmp(label, "4") == 0 ? "4.9" : label;
    suggestion search = {.typed = label};
    for (int i = 0; i < catalog_size; i++) {
        if (strcmp(wanted, catalog[i].number) == 0 || strcmp(wanted, catalog[i].name) == 0)
            return &catalog[i];
        suggestion_consider(&search, catalog[i].number);
        suggestion_consider(&search, catalog[i].name);
    }
    error_describe(why, "unknown scene '%.80s'", label);
    suggestion_explain(&search, "--list shows them all", why);
    return NULL;
}
