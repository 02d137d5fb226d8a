/* The table. Further forms of a mistake follow the first, and share its words. */
#include "check/mistakes/mistakes.h"
#include "check/mistakes/scene_changes.h"
#include "check/mistakes/writing_changes.h"

#define OLD_LAYOUT_WORDS                                              \
    "old-layout", "In One Weekend, section 10.5 (the three spheres)", \
        "The middle sphere is nearer, and may be red or glass.",      \
        "The three spheres have the third edition's places and materials."
#define TRUNCATED_FLOOR_WORDS                                                                    \
    "truncated-floor", "The Next Week, section 5.2 (smoothing)",                                 \
        "The noise has seams, streaks or blown-out patches where a coordinate is negative.",     \
        "Converting to an integer rounds toward zero, which is wrong below zero. Use floor for " \
        "both the cell and the fraction."

#define SHALLOW_DEPTH_WORDS                                                                    \
    "shallow-depth", "In One Weekend, section 9.2 (limiting the depth)",                       \
        "Shadows are too dark, and glass and reflections of reflections are black.",           \
        "Paths end too soon. Allow 50 rays, and take just 1 off the depth at each bounce.", 1, \
        "13"
#define SKY_NOT_UNIT_WORDS                                   \
    "sky-not-unit", "In One Weekend, section 4.2 (the sky)", \
        "The sky's gradient is too steep, or far too blue.", \
        "Normalise the ray's direction before you take its y for the blend."

#define REFRACT_NOT_UNIT_WORDS                                                   \
    "refract-not-unit", "In One Weekend, section 11.2 (Snell's law)",            \
        "Glass shows only sky or a smear, and changes with the focus distance.", \
        "Normalise the incoming direction before you take its cosine, reflect it or refract it."

#define TIME_LOST_WORDS                                                               \
    "time-lost", "The Next Week, section 2.5 (a bounce's time)",                      \
        "Moving spheres are dark in their lower parts, and their shadows are sharp.", \
        "In every material, give the scattered ray the time of the incoming one."

#define NORMAL_NOT_ROTATED_WORDS                                            \
    "normal-not-rotated", "The Next Week, section 8.2 (rotation)",          \
        "Turned blocks are shaded, or reflect, as if they stood straight.", \
        "Rotate the normal back into the world, as you do the hit point."

const mistake known_mistakes[MISTAKE_COUNT] = {
    [MISTAKE_NO_GAMMA] = {"no-gamma", "In One Weekend, section 9.5 (gamma)",
                          "The whole picture is too dark, with deep shadows and strong colours.",
                          "Take the square root of each channel, after averaging the samples and "
                          "before scaling to 255.",
                          1, "13", .can_show = HAS_GAMMA, .decode = without_gamma},
    [MISTAKE_GAMMA_TWICE] = {"gamma-twice", "In One Weekend, section 9.5 (gamma)",
                             "The picture is washed out: too bright and pale, with weak shadows.",
                             "Gamma is applied twice. Keep one square root, and check that your "
                             "image library does not add its own.",
                             1, "13", .can_show = HAS_GAMMA, .decode = with_gamma_twice},
    [MISTAKE_UPSIDE_DOWN] = {"upside-down", "In One Weekend, section 4.2 (the viewport)",
                             "The picture is upside down, with the ground at the top.",
                             "The rows are reversed. A file starts with the top row, so the step "
                             "from one row to the next must point down.",
                             1, "5", .move = reverse_rows},
    [MISTAKE_MIRRORED] = {"mirrored", "In One Weekend, section 12.2 (orienting the camera)",
                          "The picture is mirrored: left and right are exchanged.",
                          "The columns are reversed. The camera's u is cross(vup, w), in that "
                          "order; check your cross product's signs too.",
                          1, "4", .can_show = IS_LOPSIDED, .move = reverse_columns},
    [MISTAKE_CHANNELS_SWAPPED] = {"channels-swapped",
                                  "In One Weekend, section 2.1 (the image format)",
                                  "The sky is orange, and red things are blue.",
                                  "Red and blue are exchanged. Write red, green, blue, unless your "
                                  "image library wants the other order.",
                                  1, "2", .can_show = HAS_COLOUR, .move = swap_red_and_blue},
    [MISTAKE_INTEGER_ASPECT] =
        {"integer-aspect", "In One Weekend, section 4.2 (the viewport)",
         "The picture is square, though it should be wide.",
         "In whole numbers 16 / 9 is 1. Divide in floating point: 16.0 / 9.0.", 1, "3",
         .can_show = IS_WIDE},
    [MISTAKE_NO_CLAMP] =
        {"no-clamp", "In One Weekend, section 8.2 (writing the average)",
         "The lamp is grey or has wrong colours, or a viewer refuses the file for values over 255.",
         "Limit each channel to just under 1 before scaling it to a byte. Lamps are far brighter "
         "than 1.",
         2, "6.1", .can_show = HAS_LAMP},
    [CHOICE_SRGB] = {"srgb", "In One Weekend, section 9.5 (gamma)",
                     "Mid tones are slightly lighter.",
                     "It is written with the sRGB curve, where the book takes a square root.", 1,
                     "13", .is_harmless = true, .can_show = HAS_GAMMA, .decode = with_srgb},
    [CHOICE_GAMMA_2_2] = {"gamma-2.2", "In One Weekend, section 9.5 (gamma)",
                          "Mid tones and shadows are slightly lighter.",
                          "It is written with a gamma of 2.2, where the book has 2.", 1, "13",
                          .is_harmless = true, .can_show = HAS_GAMMA, .decode = with_gamma_2_2},
    [CHOICE_EARLY_GAMMA] =
        {"early-gamma", "In One Weekend, section 9.5 (gamma)",
         "An early picture is lighter than the book's.",
         "It already has the square root that the book brings in after this picture.", 1, "10",
         .is_harmless = true, .can_show = LACKS_GAMMA, .decode = with_square_root},
    [MISTAKE_HERMITE_TWICE] =
        {"hermite-twice", "The Next Week, section 5.5 (random vectors)",
         "The noise is blocky, with plateaus and a visible grid.",
         "The fractions are smoothed in the noise function and again in the interpolation. Smooth "
         "once, and only the weights: the offsets from the corners must stay as they are.",
         2, "4.3", .in_noise = true, .can_show = HAS_SMOOTHED_NOISE},
    [MISTAKE_TRUNCATED_FLOOR] = {TRUNCATED_FLOOR_WORDS, 2, "4.2", .is_unstable = true,
                                 .in_noise = true, .can_show = HAS_BLENDED_NOISE},
    [MISTAKE_TRUNCATED_CELL] = {TRUNCATED_FLOOR_WORDS, 2, "4.2", .in_noise = true,
                                .can_show = HAS_BLENDED_NOISE},
    [MISTAKE_SATURATED_INDEX] =
        {"saturated-index", "The Next Week, section 5.2 (smoothing)",
         "The noise turns into stripes or repeating tiles on one side of the scene.",
         "A negative cell number becomes 0 when it is converted to an unsigned type, as with "
         "Rust's `as usize`. Convert to a signed integer, keep its low 8 bits, and only then use "
         "it as an index.",
         2, "4.2", .in_noise = true, .can_show = HAS_HASHED_NOISE},
    [MISTAKE_NO_HERMITE] =
        {"no-hermite", "The Next Week, section 5.3 (Hermite smoothing)",
         "The noise has creases along the lines of a grid.",
         "Pass each fraction t through t * t * (3 - 2 * t) before using it as a weight.", 2, "4.4",
         .in_noise = true, .can_show = IS_PAST_SMOOTHING},
    [MISTAKE_NO_REMAP] =
        {"no-remap", "The Next Week, section 5.5 (random vectors)",
         "The noise is dark with black blotches, or the file has NaN or -2147483648 in it.",
         "The value can be negative. Version 4.0.1 shows that as black, and older ones take its "
         "square root and write NaN or -2147483648. Return 0.5 * (1 + value).",
         2, "4.5", .in_noise = true, .can_show = HAS_REMAPPED_NOISE},
    [MISTAKE_ABS_PER_OCTAVE] =
        {"abs-per-octave", "The Next Week, section 5.6 (turbulence)",
         "The turbulence is light and cloudy, without its dark veins.",
         "Take the absolute value once, of the whole sum, and not of each octave.", 2, "4.6",
         .in_noise = true, .can_show = HAS_TURBULENCE},
    [MISTAKE_NO_ABS] =
        {"no-abs", "The Next Week, section 5.6 (turbulence)",
         "The turbulence has large black patches, or the marble's veins lack their sharp kinks.",
         "Return the absolute value of the sum of the octaves.", 2, "4.6", .in_noise = true,
         .can_show = HAS_TURBULENCE},
    [MISTAKE_SCALE_IGNORED] = {"scale-ignored", "The Next Week, section 5.4 (frequency)",
                               "The noise is too coarse, or the marble has no stripes.",
                               "The texture's scale stays 1. Pass the scene's scale to the "
                               "texture, store it, and multiply by it when you look up a colour.",
                               2, "4.4", .in_noise = true, .can_show = HAS_SCALED_NOISE,
                               .alter = ignore_scale},
    [MISTAKE_UNSHUFFLED] = {"unshuffled", "The Next Week, section 5.1 (blocks of random numbers)",
                            "The noise repeats in small, mirrored patterns.",
                            "The three permutations are still in order. Shuffle each, and check "
                            "that the shuffle changes the table itself and not a copy.",
                            2, "4.1", .in_noise = true, .can_show = HAS_HASHED_NOISE,
                            .alter = leave_unshuffled},
    [MISTAKE_VECTORS_NOT_UNIT] =
        {"vectors-not-unit", "The Next Week, section 5.5 (random vectors)",
         "The noise looks plausible, but its contrast is uneven and the veins are not the book's.",
         "Normalise each of the table's random vectors.", 2, "4.5", .in_noise = true,
         .can_show = HAS_GRADIENT_NOISE, .alter = leave_vectors_as_drawn},
    [MISTAKE_VECTORS_POSITIVE] =
        {"vectors-positive", "The Next Week, section 5.5 (random vectors)",
         "The noise is faint and regular, like a diagonal weave.",
         "Draw each component of the table's vectors from -1 to 1, and not from 0 to 1.", 2, "4.5",
         .in_noise = true, .can_show = HAS_GRADIENT_NOISE, .alter = draw_positive_vectors},
    [MISTAKE_SHADOW_ACNE] =
        {"shadow-acne", "In One Weekend, section 9.3 (shadow acne)",
         "Surfaces are too dark, speckled or ringed, and the render is slow.",
         "Rays hit the surface that they start on. Accept hits from t = 0.001, and not from 0.", 1,
         "9", .is_unstable = true, .can_show = HAS_BOUNCES},
    [MISTAKE_NO_ANTIALIASING] = {"no-antialiasing",
                                 "In One Weekend, section 8.2 (many samples a pixel)",
                                 "Edges are jagged, however many samples there are.",
                                 "Move each sample to a new random point within its pixel. Check "
                                 "that the offset is not rounded to a whole number.",
                                 1, "6", .can_show = HAS_ANTIALIASING,
                                 .alter = toggle_antialiasing},
    [MISTAKE_SKY_NOT_UNIT] = {SKY_NOT_UNIT_WORDS, 1, "2", .can_show = HAS_SKY},
    [MISTAKE_SKY_NOT_UNIT_NO_LENS] = {SKY_NOT_UNIT_WORDS, 1, "2", .can_show = HAS_NO_LENS_YET,
                                      .alter = focus_on_lookat},
    [MISTAKE_SKY_NOT_UNIT_NEAR] = {SKY_NOT_UNIT_WORDS, 1, "20", .can_show = HAS_MOVED_BUT_NO_LENS,
                                   .alter = focus_at_one},
    [MISTAKE_SKY_NOT_UNIT_NO_FUZZ] = {SKY_NOT_UNIT_WORDS, 1, "13", .can_show = IS_FIRST_METAL,
                                      .alter = focus_at_one},
    [MISTAKE_NORMAL_NOT_UNIT] =
        {"normal-not-unit", "In One Weekend, section 6.3 (the hit record)",
         "The normals' colours are dull on the sphere and garish on the ground; later, shading and "
         "reflections are wrong.",
         "Divide the vector from the sphere's centre to the hit point by the radius.", 1, "5",
         .can_show = HAS_SHADED_SPHERE},
    [MISTAKE_LAST_HIT_WINS] =
        {"last-hit-wins", "In One Weekend, section 6.5 (the list of objects)",
         "Far objects are drawn over near ones, and the ground cuts off the sphere.",
         "After each hit in the list, lower the far end of the interval to that hit's t, and test "
         "the next object with it.",
         1, "5", .can_show = IS_SHORT_LIST, .alter = use_order_of_books},
    [MISTAKE_SHALLOW_DEPTH] = {SHALLOW_DEPTH_WORDS, .can_show = HAS_INDIRECT_LIGHT, .max_depth = 2},
    [MISTAKE_DEPTH_OF_3] = {SHALLOW_DEPTH_WORDS, .is_milder_form = true,
                            .can_show = HAS_INDIRECT_LIGHT, .max_depth = 3},
    [MISTAKE_DEPTH_OF_5] = {SHALLOW_DEPTH_WORDS, .is_milder_form = true,
                            .can_show = HAS_LONG_PATHS_BY_DAY, .max_depth = 5},
    [MISTAKE_RANDOM_POSITIVE] =
        {"random-positive", "In One Weekend, section 9.1 (random directions)",
         "Shadows fall to one side, as if the light came from a corner.",
         "Draw each component of the random vector from -1 to 1, and not from 0 to 1.", 1, "10",
         .can_show = HAS_RANDOM_BOUNCES},
    [MISTAKE_TARGET_AS_DIRECTION] =
        {"target-as-direction", "In One Weekend, section 9.4 (Lambertian reflection)",
         "Matte surfaces have streaks or misplaced shadows, or are nearly black.",
         "The new direction is the normal plus a random unit vector. Do not add the hit point; "
         "older editions add it only to subtract it again.",
         1, "10", .can_show = HAS_LAMBERTIAN},
    [MISTAKE_HEMISPHERE_DIFFUSE] = {"hemisphere-diffuse",
                                    "In One Weekend, section 9.4 (Lambertian reflection)",
                                    "Shadows are a little too weak and wide.",
                                    "Bounces are still spread evenly over the hemisphere. Use the "
                                    "normal plus a random unit vector.",
                                    1, "10", .can_show = HAS_LAMBERTIAN,
                                    .alter = scatter_over_hemisphere},
    [MISTAKE_REFLECT_HALVED] =
        {"reflect-halved", "In One Weekend, section 10.4 (mirrors)",
         "Metal is dark or speckled, and reflects nothing that you can recognise.",
         "The reflection is v - 2 * dot(v, n) * n. The factor 2 is missing.", 1, "13",
         .is_unstable = true, .can_show = HAS_METAL},
    [MISTAKE_NO_FUZZ] = {"no-fuzz", "In One Weekend, section 10.6 (fuzz)",
                         "Brushed metal is a perfect mirror.",
                         "Store the fuzz, and add that multiple of a random unit vector to the "
                         "normalised reflection.",
                         1, "14", .can_show = NEEDS_FUZZ, .alter = leave_out_fuzz},
    [MISTAKE_NEAR_ROOT_ONLY] =
        {"near-root-only", "In One Weekend, section 6.3 (the sphere's hit)",
         "Glass bends the view wrongly, and shows only a thin arc of the ground.",
         "When the nearer root is out of range, try the farther one, which adds the square root. A "
         "ray inside a sphere has no other.",
         1, "16", .can_show = HAS_GLASS},
    [MISTAKE_NO_FRONT_FACE] = {"no-front-face",
                               "In One Weekend, section 6.4 (front and back faces)",
                               "Glass is black, or has a wrong image in it.",
                               "When the ray and the outward normal point the same way, record a "
                               "back face and reverse the normal.",
                               1, "16", .can_show = HAS_BACK_FACES},
    [MISTAKE_RATIO_INVERTED] = {"ratio-inverted", "In One Weekend, section 11.2 (Snell's law)",
                                "Glass looks like a bubble, with a mirror for its rim.",
                                "The ratio is 1 / index at a front face, where the ray enters, and "
                                "the index itself at a back face.",
                                1, "16", .can_show = HAS_GLASS, .alter = invert_refraction},
    [MISTAKE_REFRACT_NOT_UNIT] = {REFRACT_NOT_UNIT_WORDS, 1, "16", .can_show = HAS_GLASS},
    [MISTAKE_REFRACT_NOT_UNIT_NO_LENS] = {REFRACT_NOT_UNIT_WORDS, 1, "16",
                                          .can_show = HAS_GLASS_AND_NO_LENS_YET,
                                          .alter = focus_on_lookat},
    [MISTAKE_REFRACT_NOT_UNIT_NEAR] = {REFRACT_NOT_UNIT_WORDS, 1, "20",
                                       .can_show = HAS_MOVED_BUT_NO_LENS, .alter = focus_at_one},
    [MISTAKE_REFRACT_ALONE_NOT_UNIT] = {REFRACT_NOT_UNIT_WORDS, 1, "18",
                                        .can_show = HAS_SCHLICK_GLASS},
    [MISTAKE_REFRACT_ALONE_NOT_UNIT_NO_LENS] = {REFRACT_NOT_UNIT_WORDS, 1, "18",
                                                .can_show = HAS_SCHLICK_AND_NO_LENS_YET,
                                                .alter = focus_on_lookat},
    [MISTAKE_BLACK_GLASS] = {"black-glass", "In One Weekend, section 11.2 (the dielectric)",
                             "The glass sphere is solid black.",
                             "Glass absorbs nothing. Set its attenuation to (1, 1, 1), and report "
                             "that the ray scattered.",
                             1, "16", .can_show = HAS_GLASS, .alter = blacken_glass},
    [MISTAKE_NO_SCHLICK] =
        {"no-schlick", "In One Weekend, section 11.4 (Schlick's approximation)",
         "Glass has no reflections, even at its rim.",
         "Also reflect when Schlick's reflectance is above a new random number from 0 to 1.", 1,
         "18", .can_show = HAS_SCHLICK_GLASS, .alter = leave_out_schlick},
    [MISTAKE_SCHLICK_UNSQUARED] = {"schlick-unsquared",
                                   "In One Weekend, section 11.4 (Schlick's approximation)",
                                   "Glass reflects too much, and looks milky or silvered.",
                                   "Square r0 = (1 - index) / (1 + index) before you use it.", 1,
                                   "18", .can_show = HAS_SCHLICK_GLASS},
    [MISTAKE_VFOV_NOT_HALVED] = {"vfov-not-halved",
                                 "In One Weekend, section 12.1 (the field of view)",
                                 "The camera seems too far away, and everything is too small.",
                                 "Half of the viewport's height comes from the tangent of half of "
                                 "the angle: tan(theta / 2).",
                                 1, "21", .can_show = HAS_FIELD_OF_VIEW,
                                 .alter = double_field_of_view},
    [MISTAKE_NO_DEFOCUS] = {"no-defocus", "In One Weekend, section 13.2 (the lens)",
                            "Everything is sharp: there is no depth of field.",
                            "Start each ray at a random point of the lens, and aim it from there "
                            "at its point on the viewport.",
                            1, "22", .can_show = HAS_DEFOCUS, .alter = close_lens},
    [MISTAKE_DEFOCUS_DOUBLED] =
        {"defocus-doubled", "In One Weekend, section 13.2 (the lens)",
         "The picture is too blurry away from the focus.",
         "The lens's radius is the focus distance times the tangent of half of the defocus angle.",
         1, "22", .can_show = HAS_DEFOCUS, .alter = double_defocus},
    [MISTAKE_NO_MOTION] = {"no-motion", "The Next Week, section 2.3 (the shutter)",
                           "There is no motion blur.",
                           "Give each camera ray a random time from 0 to 1, and place the sphere's "
                           "centre by the ray's time.",
                           2, "1.1", .can_show = HAS_MOTION},
    [MISTAKE_TIME_LOST] = {TIME_LOST_WORDS, 2, "1.1", .can_show = HAS_MOTION},
    [MISTAKE_TIME_LOST_ON_MATTE] = {TIME_LOST_WORDS, 2, "1.1", .can_show = HAS_MOTION},
    [MISTAKE_BOX_AT_TIME_ZERO] =
        {"box-at-time-zero", "The Next Week, section 3.5 (bounding boxes)",
         "Moving spheres have their tops cut off since the BVH was added.",
         "A moving sphere's box must hold both its box at time 0 and its box at time 1.", 2, "1.1",
         .is_unstable = true, .can_show = HAS_MOTION_IN_TREE},
    [MISTAKE_CHECKER_TRUNCATED] =
        {"checker-truncated", "The Next Week, section 4.2 (the checker)",
         "The checker has a seam, with double squares along the axes.",
         "Take the floor of each scaled coordinate before converting it to an integer.", 2, "2",
         .can_show = HAS_CHECKER},
    [MISTAKE_V_FLIPPED] = {"v-flipped", "The Next Week, section 4.5 (image textures)",
                           "The earth is upside down.",
                           "An image's rows run down and v runs up, so take the row from 1 - v.", 2,
                           "3", .can_show = HAS_MAP},
    [MISTAKE_U_MIRRORED] =
        {"u-mirrored", "The Next Week, section 4.4 (a sphere's coordinates)",
         "The earth is mirrored, or shows its other side.",
         "The angle round the sphere is atan2(-z, x) + pi. Check the minus sign.", 2, "3",
         .can_show = HAS_MAP},
    [MISTAKE_QUAD_NORMAL_NOT_FACED] =
        {"quad-normal-not-faced", "The Next Week, section 6.2 (hitting a plane)",
         "The Cornell box is almost black: only the lamp and one wall show.",
         "Turn a quad's normal to face the ray, as you do a sphere's.", 2, "7.1",
         .can_show = HAS_QUAD_SEEN_FROM_BEHIND},
    [MISTAKE_SAMPLE_CLAMPED] = {"sample-clamped",
                                "In One Weekend, section 8.2 (writing the average)",
                                "Scenes with lamps are far too dark, though the lamp is white.",
                                "Add up the samples as they are, and limit only their average. Do "
                                "not limit a colour while it is being traced.",
                                2, "6.1", .can_show = HAS_LAMP},
    [MISTAKE_POINT_NOT_TRANSLATED] =
        {"point-not-translated", "The Next Week, section 8.1 (translation)",
         "The blocks stand in the right place, but are dark or wrongly lit.",
         "After hitting the object with the moved ray, add the offset to the hit point.", 2, "7",
         .can_show = HAS_TURNED_BLOCK},
    [MISTAKE_ROTATION_REVERSED] =
        {"rotation-reversed", "The Next Week, section 8.2 (rotation)",
         "The blocks are turned the wrong way.",
         "The sine has the wrong sign. Into the object's space, x becomes cos * x - sin * z; on "
         "the way back it becomes cos * x + sin * z.",
         2, "7", .can_show = HAS_ROTATION, .alter = reverse_rotations},
    [MISTAKE_ROTATION_IN_DEGREES] =
        {"rotation-in-degrees", "The Next Week, section 8.2 (rotation)",
         "The blocks are turned too far, and stand in the wrong places.",
         "Convert the angle to radians before you take its sine and cosine.", 2, "7",
         .can_show = HAS_ROTATION, .alter = take_degrees_for_radians},
    [MISTAKE_NORMAL_NOT_ROTATED] = {NORMAL_NOT_ROTATED_WORDS, 2, "7", .can_show = HAS_TURNED_BLOCK},
    [MISTAKE_NORMAL_NOT_ROTATED_BUT_FACED] = {NORMAL_NOT_ROTATED_WORDS, 2, "7",
                                              .can_show = HAS_TURNED_BLOCK},
    [MISTAKE_RAY_LENGTH_IGNORED] = {"ray-length-ignored", "The Next Week, section 9.1 (media)",
                                    "The smoke is too thin, or almost invisible.",
                                    "A ray's t is not a distance. Multiply the span of t by the "
                                    "direction's length, and divide the flight by it.",
                                    2, "8", .can_show = HAS_MEDIUM},
    [MISTAKE_LOG10_FLIGHT] = {"log10-flight", "The Next Week, section 9.1 (media)",
                              "The smoke is too thick, and the blocks look almost solid.",
                              "Use the natural logarithm for the distance to the next scattering, "
                              "and not the one to base 10. Twice the density looks much the same.",
                              2, "8", .can_show = HAS_MEDIUM, .alter = fly_by_log10},
    [MISTAKE_PDF_NO_COSINE] = {"pdf-no-cosine",
                               "The Rest of Your Life, section 9.1 (a light's density)",
                               "The upper walls are too bright since rays are aimed at the light.",
                               "The density is distance squared / (cosine * area), with the cosine "
                               "between the direction and the light's normal.",
                               3, "8", .can_show = AIMS_AT_LIGHT},
    [MISTAKE_PDF_NOT_MIXED] =
        {"pdf-not-mixed", "The Rest of Your Life, section 10.3 (the mixture)",
         "The room is too dark since the densities are mixed.",
         "The mixture's value is the mean of the two densities: multiply each by 0.5.", 3, "11",
         .can_show = MIXES_DENSITIES},
    [CHOICE_OLD_CAMERA] =
        {"old-camera", "In One Weekend, section 4.2 (the viewport)",
         "The picture is shifted by about a pixel.",
         "Its camera divides by width - 1 and height - 1, as the third edition's does.", 1, "4",
         .is_harmless = true},
    [CHOICE_DEPTH_OF_10] =
        {"depth-of-10", "In One Weekend, section 9.2 (limiting the depth)",
         "Hollow glass and deep corners are a little darker.",
         "Paths end after 10 rays, which is the camera's default. The book's pictures allow 50.", 1,
         "21", .is_harmless = true, .can_show = HAS_LONG_PATHS_BY_DAY, .max_depth = 10},
    [CHOICE_OTHER_ANTIALIASING] = {"other-antialiasing",
                                   "In One Weekend, section 8.2 (many samples a pixel)",
                                   "Edges are smoother than the book's.",
                                   "It has antialiasing where the book's picture has none yet.", 1,
                                   "4", .is_harmless = true, .can_show = HAS_JAGGED_EDGES,
                                   .alter = toggle_antialiasing},
    [CHOICE_DIFFUSE_IN_BALL] = {"diffuse-in-ball",
                                "In One Weekend, section 9.4 (Lambertian reflection)",
                                "Shadows are a little tighter and darker.",
                                "Matte surfaces add a point inside the unit sphere to the normal, "
                                "as earlier editions do at first.",
                                1, "10", .is_harmless = true, .can_show = HAS_LAMBERTIAN},
    [CHOICE_FUZZ_IN_BALL] = {"fuzz-in-ball", "In One Weekend, section 10.6 (fuzz)",
                             "Fuzzy metal is a little sharper.",
                             "Fuzz adds a point inside the unit sphere, as in the third edition.",
                             1, "14", .is_harmless = true, .can_show = HAS_FUZZ},
    [CHOICE_BOTH_IN_BALL] = {"diffuse-and-fuzz-in-ball", "In One Weekend, section 10.6 (fuzz)",
                             "Shadows are tighter, and fuzzy metal is sharper.",
                             "Both matte surfaces and fuzz add a point inside the unit sphere, as "
                             "in the first two editions.",
                             1, "14", .is_harmless = true, .can_show = HAS_FUZZ},
    [CHOICE_OLD_LAYOUT] = {OLD_LAYOUT_WORDS, 1, "13", .is_harmless = true,
                           .can_show = IS_THREE_SPHERES, .alter = use_old_layout},
    [CHOICE_OLD_LAYOUT_WITH_FUZZ] = {OLD_LAYOUT_WORDS, 1, "18", .is_harmless = true,
                                     .can_show = IS_THREE_SPHERES_WITH_GLASS,
                                     .alter = use_old_places},
    [CHOICE_OPEN_LENS] = {"open-lens", "The Next Week, section 2.6 (the bouncing spheres)",
                          "Near and far things are slightly blurred.",
                          "Its lens is still open, with the bouncing spheres' aperture of 0.1.", 2,
                          "2", .is_harmless = true, .can_show = FOLLOWS_THE_LENS,
                          .alter = open_lens},
    [CHOICE_POLISHED_GOLD] = {"polished-gold", "In One Weekend, section 11.5 (hollow glass)",
                              "The right sphere is a mirror.",
                              "The right sphere has no fuzz, as in this section's listing. The "
                              "book's picture has a fuzz of 1.",
                              1, "18", .is_harmless = true, .can_show = LISTS_NO_FUZZ,
                              .alter = leave_out_fuzz},
    [CHOICE_SINE_CHECKER] =
        {"sine-checker", "The Next Week, section 4.2 (the checker)",
         "The squares are slightly smaller.",
         "The checker is the sign of a product of sines, as in the third edition.", 2, "2",
         .is_harmless = true, .can_show = HAS_CHECKER, .alter = checker_by_sines},
    [CHOICE_LARGE_CHECKER] =
        {"large-checker", "The Next Week, section 4.3 (two checkered spheres)",
         "The squares are much larger.",
         "The checker's scale is 0.8, as in the text of 2023. Version 4.0.1 has 0.32.", 2, "2",
         .is_harmless = true, .can_show = IS_CHECKERED_SPHERES, .alter = enlarge_checker},
    [CHOICE_SWAPPED_CHECKER] = {"swapped-checker", "The Next Week, section 4.2 (the checker)",
                                "Green and white have changed places.",
                                "The checker's even and odd colours are the other way round.", 2,
                                "2", .is_harmless = true, .can_show = HAS_CHECKER,
                                .alter = swap_checker},
    [CHOICE_MAP_NOT_LINEAR] =
        {"map-not-linearised", "The Next Week, section 4.5 (image textures)", "The earth is paler.",
         "The map's bytes are used without undoing their gamma, as in the editions up to 2023.", 2,
         "3", .is_harmless = true, .can_show = HAS_MAP, .alter = take_map_as_linear},
    [CHOICE_MAP_IN_BYTES] =
        {"map-in-bytes", "The Next Week, section 4.5 (image textures)",
         "The oceans are slightly darker.",
         "The linearised map is cut to 8 bits again, as version 4.0.1's image class does.", 2, "3",
         .is_harmless = true, .can_show = HAS_MAP, .alter = keep_map_in_bytes},
    [CHOICE_OLD_EARTH_VIEW] = {"old-earth-view", "The Next Week, section 4.6 (the earth)",
                               "The globe shows Africa, and is a little smaller.",
                               "The camera stands at (13, 2, 3), as in the third edition's text.",
                               2, "3", .is_harmless = true, .can_show = IS_EARTH,
                               .alter = view_earth_from_side},
    [CHOICE_UNIFORM_DENSITY] =
        {"uniform-density", "The Rest of Your Life, section 6.2 (a uniform density)",
         "The room is brighter and grainier.",
         "It divides by 1 / (2 pi) but still scatters by the cosine, as section 6.2 lists it. That "
         "is too bright, and the book then takes it back.",
         3, "3", .is_harmless = true, .can_show = IS_BEFORE_DENSITIES},
    [CHOICE_TWO_SIDED_LAMP] = {"two-sided-lamp",
                               "The Rest of Your Life, section 9.2 (sampling the light)",
                               "The ceiling has bright specks round the lamp.",
                               "The lamp shines upward too, as it does until section 9.3.", 3, "8",
                               .is_harmless = true, .can_show = HAS_ONE_SIDED_LAMP,
                               .alter = light_both_sides},
};
