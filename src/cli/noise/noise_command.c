/* `raytracer noise` */
#include "base/memory.h"
#include "base/points_csv.h"
#include "base/text.h"
#include "base/words.h"
#include "cli/commands.h"
#include "cli/common/messages.h"
#include "cli/common/options.h"
#include "cli/noise/noise_source.h"
#include "formula/formula.h"
#include "image/image.h"
#include "platform/files.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_POINTS_FILE = 1000 << 20, MAX_PERIOD = 1 << 30 };

static const char usage[] =
    "Usage: raytracer noise [OPTION]... --at X,Y,Z | --points FILE | --size WxH -o FILE\n"
    "Print noise values, or draw a map of them.";

static bool is_word(const char *text, const char *word)
{
    return strlen(text) == strlen(word) && ends_with_ignoring_case(text, word);
}

/* Names that are common elsewhere, and too unlike ours for a spelling suggestion. */
static void refuse_other_names(const char *name)
{
    if (is_word(name, "perlin"))
        fail("unknown kind '%s'; did you mean 'improved' (Perlin's of 2002) or 'classic' (of 1985, "
             "like the chapter's 'vectors')?",
             name);
    if (is_word(name, "worley") || is_word(name, "voronoi"))
        fail("unknown kind '%s'; did you mean 'cellular'?", name);
}

static void choose_kind(const command_line *command, const char *name, noise_source *noise)
{
    const char *kinds[] = {
        [NOISE_KIND_COUNT] = "blocks", "trilinear", "hermite", "vectors", "turbulence"};
    memcpy(kinds, noise_kind_names, sizeof noise_kind_names);
    refuse_other_names(name);
    noise->is_kind_given = option_given(command, "--kind");
    int kind = choose("kind", name, kinds, COUNT_OF(kinds));
    noise->is_chapter = kind >= NOISE_KIND_COUNT;
    if (!noise->is_chapter) {
        noise->settings.kind = (noise_kind)kind;
        if (option_given(command, "--rand"))
            fail("--rand is for the chapter's functions; %s noise takes --seed", name);
        return;
    }
    noise->function = (chapter_function)(kind - NOISE_KIND_COUNT);
    const char *foreign[] = {"--seed",       "--repeat", "--sum",  "--persistence",
                             "--lacunarity", "--warp",   "--loop", "--octaves"};
    for (int i = 0; i < COUNT_OF(foreign) - (noise->function == CHAPTER_TURBULENCE); i++)
        if (option_given(command, foreign[i]))
            fail("%s does not apply to the chapter's %s function", foreign[i], name);
    if (noise->function == CHAPTER_TURBULENCE && !option_given(command, "--octaves"))
        noise->settings.octaves = 7;
}

static void parse_repeat(const char *text, noise_source *noise)
{
    double periods[NOISE_MAX_DIMENSIONS] = {0};
    noise->repeat_count = parse_numbers(text, ',', periods, NOISE_MAX_DIMENSIONS);
    for (int i = 0; i == 0 || i < noise->repeat_count; i++) {
        if (noise->repeat_count == 0 || !is_whole_between(periods[i], 0, MAX_PERIOD))
            fail("--repeat takes whole periods up to %d, or 0 for none, not '%s'", MAX_PERIOD,
                 text);
        noise->settings.repeat[i] = (int32_t)periods[i];
    }
}

static void parse_size(const char *text, map_request *map)
{
    char width[16] = "", height[16] = "", extra;
    int64_t across, down;
    error why;
    if (sscanf(text, "%15[0-9]%*1[xX]%15[0-9]%c", width, height, &extra) != 2 ||
        !parse_whole_number(width, &across) || !parse_whole_number(height, &down))
        fail("--size takes WxH, such as 512x512, not '%s'", text);
    require(image_size_is_allowed(across, down, &why), &why);
    map->width = (int)across;
    map->height = (int)down;
}

static point_list read_points(const char *path)
{
    buffer content = {0}, text = {0};
    point_list points;
    error why;
    require(read_file(path, MAX_POINTS_FILE, &content, &why), &why);
    text_to_utf8(content.data, content.size, &text);
    buffer_free(&content);
    if (text.failed)
        fail("not enough memory for '%s'", path);
    if (!parse_points(&text, &points, &why))
        fail("%s: line %s", strcmp(path, "-") ? path : "standard input", why.message);
    buffer_free(&text);
    return points;
}

static void parse_range(const char *text, double range[2])
{
    if (parse_numbers(text, ',', range, 2) != 2 || range[0] == range[1] ||
        !isfinite(range[1] - range[0]))
        fail("--range takes two different numbers, such as -0.5,0.5, not '%s'", text);
}

static void require_derivative(const command_line *command, const noise_source *noise,
                               const char *kind)
{
    const char *needers[] = {"--gradient", "--normal-map"};
    for (int i = 0; i < COUNT_OF(needers); i++) {
        if (option_given(command, needers[i]) && noise->is_chapter)
            fail("%s does not apply to the chapter's %s function; try --kind classic", needers[i],
                 kind);
        if (option_given(command, needers[i]) && noise->settings.kind == NOISE_WHITE)
            fail("%s needs a derivative, and white noise has none", needers[i]);
    }
}

static void print_gradient(const noise_source *noise, const double *point)
{
    double gradient[NOISE_MAX_DIMENSIONS], value = source_gradient(noise, point, gradient);
    double scale = noise->unit ? source_unit_slope(noise, value) : 1;
    for (int axis = 0; axis < noise->settings.dimensions; axis++)
        printf(",%.17g", scale * gradient[axis] + 0);
}

static void print_values(noise_source *noise, point_list points, bool explain, bool with_gradient)
{
    source_open(noise, points.dimensions, false, 0);
    bool all_zero = !with_gradient, has_noted = false;
    for (size_t i = 0; i < points.count; i++) {
        const double *point = points.coordinates + i * (size_t)points.dimensions;
        double value = source_value(noise, point);
        all_zero = all_zero && value == 0 && source_is_on_lattice(noise, point);
        has_noted = has_noted || note_if_in_dead_cell(noise, point);
        if (explain) {
            buffer working = {0};
            source_explain(noise, point, &working);
            print_buffer(&working);
            buffer_free(&working);
        }
        printf("%.17g", noise->unit ? source_to_unit(noise, value) : value);
        if (with_gradient)
            print_gradient(noise, point);
        putchar('\n');
    }
    flush_output();
    if (all_zero)
        note("every point lies on the lattice, where gradient noise is always zero; try fractions, "
             "or --frequency 0.1");
}

int noise_command(char **arguments)
{
    noise_source noise = {.settings = noise_defaults(NOISE_IMPROVED, 3)};
    noise_settings *s = &noise.settings;
    map_request map = {.duration = 2, .strength = 1};
    const char *kind = "improved", *source = "msvc", *repeat = NULL, *at = NULL, *points = NULL,
               *size = NULL, *range = NULL, *green = "up";
    bool explain = false, gradient = false;
    option options[] = {
        {"--at", "X[,Y...]", "one point; for a map, its top left corner", .text = &at},
        {"--points", "FILE", "a CSV of points, or - for standard input", .text = &points},
        {"--explain", NULL, "with --at, show the working", .flag = &explain},
        {"--gradient", NULL, "after each value, print its derivative along each axis",
         .flag = &gradient},
        {"--kind", "NAME",
         "white, value, classic (default in 1D), improved (default), simplex, cellular, "
         "cellular-second or "
         "cellular-difference; or the chapter's blocks, trilinear, hermite, vectors or turbulence",
         .text = &kind},
        {"--rand", "NAME[:ltr|rtl]", "the generator, for the chapter's kinds", .text = &source},
        {"--seed", "N", "the field, for the other kinds (default 0)", .seed = &s->seed},
        {"--repeat", "N[,N...]", "a whole period for every axis, or for each", .text = &repeat},
        {"--frequency", "F", "cells in a unit (default 1)", .number = &s->frequency, .min = 1e-9,
         .max = 1e9},
        {"--octaves", "N", "default 1", .whole = &s->octaves, .min = 1, .max = NOISE_MAX_OCTAVES},
        {"--persistence", "F", "amplitude from octave to octave (default 0.5)",
         .number = &s->persistence, .max = 16},
        {"--lacunarity", "F", "frequency from octave to octave (default 2)",
         .number = &s->lacunarity, .min = 0.0625, .max = 8},
        {"--sum", "NAME", "fbm (default), turbulence, billow or ridged",
         CHOICE(s->sum, noise_sum_names)},
        {"--warp", "F", "displace each point by this much noise", .number = &s->warp, .min = -1e9,
         .max = 1e9},
        {"--unit", NULL, "map values onto 0 to 1", .flag = &noise.unit},
        {"--size", "WxH", "the size of a map", .text = &size},
        {"--output", "FILE", "a map: .png, .r16, .pfm, .exr, .csv, .rib or .svg", 'o',
         .text = &map.path},
        {"--span", "F", "units across the map (default 8, or one period)", .number = &map.span,
         .min = 1e-9, .max = 1e9},
        {"--corners", NULL, "sample a map from edge to edge, so that tiles share their edges",
         .flag = &map.at_corners},
        {"--normalize", NULL, "stretch a map's values to fill 0 to 1", .flag = &map.normalize},
        {"--range", "LOW,HIGH", "the values of a map that become 0 and 1", .text = &range},
        {"--ramp", "NAME|COLOURS", "grey (default), fire, terrain or clouds; or [LEVEL:]RRGGBB,...",
         .text = &map.ramp},
        {"--bits", "8|16", "16 writes a grey PNG for terrain tools", .whole = &map.bits, .min = 8,
         .max = 16},
        {"--normal-map", NULL, "draw the normals of the surface whose height is the noise",
         .flag = &map.is_normal_map},
        {"--strength", "F", "multiplies that height (default 1)", .number = &map.strength,
         .min = -1e9, .max = 1e9},
        {"--green", "up|down", "where green points: up for OpenGL (default), down for DirectX",
         .text = &green},
        {"--style", "plot|line", "for an SVG: a plot, or a wavering line", .text = &map.style},
        {"--frames", "N", "numbered maps, with one more dimension as time", .whole = &map.frames,
         .min = 1, .max = MAX_FRAMES},
        {"--duration", "N", "units of time that the frames cover (default 2)",
         .whole = &map.duration, .min = 1, .max = MAX_PERIOD},
        {"--loop", NULL, "make the last frame lead back to the first", .flag = &map.loop},
    };
    command_line command = {usage, options, .option_count = COUNT_OF(options)};
    parse_options(&command, arguments);
    refuse_together(&command, "--points", "--at --output --explain");
    refuse_together(&command, "--explain", "--output --warp");
    refuse_together(&command, "--gradient", "--output");
    refuse_together(&command, "--normal-map", "--ramp --normalize --range");
    refuse_together(&command, "--normalize", "--range");
    refuse_without(
        &command, "--output",
        "--size --span --ramp --bits --style --frames --corners --normalize --range --normal-map");
    refuse_without(&command, "--normal-map", "--strength --green");
    refuse_without(&command, "--frames", "--duration --loop");

    error why;
    choose_kind(&command, kind, &noise);
    require_derivative(&command, &noise, kind);
    require(generator_parse(source, &noise.source, &why), &why);
    if (repeat)
        parse_repeat(repeat, &noise);
    if (size)
        parse_size(size, &map);
    if (range)
        parse_range(range, map.range);
    map.green_is_down = choose("direction of green", green, (const char *[]){"up", "down"}, 2) == 1;
    map.dimensions = at ? parse_numbers(at, ',', map.corner, NOISE_MAX_DIMENSIONS) : 0;
    if (at && map.dimensions == 0)
        fail("--at takes 1 to %d numbers with commas between, not '%s'", NOISE_MAX_DIMENSIONS, at);

    if (map.path) {
        write_noise_maps(&noise, &map);
    } else if (points) {
        point_list list = read_points(points);
        print_values(&noise, list, false, gradient);
        free(list.coordinates);
    } else if (at) {
        print_values(&noise, (point_list){map.dimensions, 1, map.corner}, explain, gradient);
    } else {
        fail("noise needs --at X,Y,Z, or --points FILE, or --size WxH -o FILE");
    }
    noise_destroy(noise.field);
    aligned_free(noise.tables);
    return 0;
}
