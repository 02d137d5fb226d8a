/* The scenes of the Next Week, and from 10 on our own. */
#include "scenes/catalog.h"

#include "base/memory.h"

static const catalog_entry scenes[] = {
    {2, "1", "bouncing-spheres", "4.2", "Moving spheres on a checkered ground",
     .build = bouncing_spheres},
    {2, "1.1", "motion-blur", "2.6", "The same on plain grey", .build = motion_blur},
    {2, "2", "checkered-spheres", "4.3", "A solid checker texture", .build = checkered_spheres},
    {2, "3", "earth", "4.6", "An image wrapped round a sphere", .build = earth},
    {2, "4.0", "tiled", "5.1", "A small block of random greys, repeated", .build = tiled_spheres,
     .unlisted = true},
    {2, "4.1", "hashed", "5.1", "A hash picks each block's grey", .build = hashed_spheres,
     .step = 1},
    {2, "4.2", "trilinear", "5.2", "Lattice values, blended linearly", .build = trilinear_spheres,
     .step = 2},
    {2, "4.3", "hermite", "5.3", "The blend, with smoothed weights", .build = hermite_spheres,
     .step = 3},
    {2, "4.4", "frequency", "5.4", "The same noise, four times finer", .build = frequency_spheres,
     .step = 4},
    {2, "4.5", "gradient", "5.5", "Random vectors on the lattice", .build = gradient_spheres,
     .step = 5},
    {2, "4.6", "turbulence", "5.6", "Seven octaves, as the 2023 text lists them",
     .build = turbulence_spheres, .step = 6},
    {2, "4.7", "marble-listing", "5.7", "Marble, as the 2023 text lists it",
     .build = marble_listing_spheres, .step = 7},
    {2, "4.8", "turbulence-figure", "5.6", "Seven octaves, as v4.0.1 pictures them",
     .build = turbulence_figure_spheres, .step = 8},
    {2, "4.9", "marble", "5.7", "Marble, as the book pictures it; also scene 4",
     .build = marble_spheres, .step = 9},
    {2, "5", "quads", "6.6", "Five parallelograms", .build = quads},
    {2, "6", "simple-light", "7.3", "Marble under a quad light and a sphere light",
     .build = simple_light},
    {2, "6.1", "quad-light", "7.3", "The same with the quad light alone", .build = quad_light},
    {2, "7", "cornell-box", "8.2", "The Cornell box, with turned blocks", .build = cornell_box},
    {2, "7.1", "cornell-empty", "7.4", "The empty Cornell box", .build = cornell_empty},
    {2, "7.2", "cornell-blocks", "8", "The blocks before they are turned", .build = cornell_blocks},
    {2, "8", "cornell-smoke", "9.2", "Blocks of smoke and fog", .build = cornell_smoke},
    {2, "9", "final", "10", "Everything at once", .build = final_scene},
    {2, "10", "noise-kinds", "-", "The library's five kinds, with wood and marble",
     .build = noise_kinds, .unlisted = true},
    {2, "11", "height-field", "-", "A 30x30 bicubic B-spline patch of noise", .build = height_field,
     .unlisted = true},
    {2, "12", "terrain", "-", "Land from 3D noise, with overhangs and caves", .build = terrain,
     .unlisted = true},
    {2, "13", "clouds", "-", "Media whose density is noise", .build = clouds, .unlisted = true},
    {2, "14", "fire", "-", "A glowing medium; it moves with --time", .build = fire,
     .unlisted = true},
    {2, "15", "ocean", "-", "Waves with time as a dimension; they move with --time", .build = ocean,
     .unlisted = true},
    {2, "16", "organic", "-", "Surfaces bumped by the noise's derivative", .build = organic,
     .unlisted = true},
};

static const other_number others[] = {{"4", .shown_by = "4.9"}};

const book_catalog second_book = {"The Next Week",  "4",    scenes,
                                  COUNT_OF(scenes), others, COUNT_OF(others)};
