/* `raytracer noise -o FILE` */
#include "base/memory.h"
#include "cli/messages.h"
#include "cli/noise_source.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/output_guard.h"
#include "extras/color_ramp.h"
#include "extras/height_patch.h"
#include "platform/files.h"

#include <stdlib.h>

typedef enum { MAP_PNG, MAP_PFM, MAP_CSV, MAP_RIB, MAP_SVG } map_format;

enum { DEFAULT_SIDE = 512, DEFAULT_SPAN = 8 };

typedef struct {
    const noise_source *noise;
    map_request asked;
    map_format format;
    int ramp, rows; /* a curve has one row */
    bool is_line;
    double step[2];
    float *values;
} noise_map;

static size_t value_count(const noise_map *map)
{
    return (size_t)map->asked.width * (size_t)map->rows;
}

/* At the middle of each pixel: their corners could all lie on the lattice. */
static void sample(noise_map *map, int frame)
{
    const map_request *asked = &map->asked;
    double origin[NOISE_MAX_DIMENSIONS + 1] = {0}, step[NOISE_MAX_DIMENSIONS] = {0};
    size_t size[NOISE_MAX_DIMENSIONS] = {(size_t)asked->width, (size_t)map->rows, 1, 1, 1, 1, 1, 1};
    for (int axis = 0; axis < asked->dimensions; axis++) {
        step[axis] = axis < 2 ? map->step[axis] : 0;
        origin[axis] = asked->corner[axis] + step[axis] / 2;
    }
    if (asked->frames)
        origin[asked->dimensions] = (frame + 0.5) * asked->duration / asked->frames;
    if (!map->noise->is_chapter) {
        noise_grid(map->noise->field, origin, step, size, map->values);
        return;
    }
    for (size_t i = 0; i < value_count(map); i++) {
        size_t column = i % size[0], row = i / size[0];
        double p[3] = {origin[0] + (double)column * step[0], origin[1] + (double)row * step[1],
                       origin[2]};
        map->values[i] = (float)source_value(map->noise, p);
    }
}

/* Grey is data, so it is stored as it is. Colours are light, and get the usual gamma. */
static void encode_png(const noise_map *map, buffer *out)
{
    error why;
    image picture;
    if (map->asked.bits == 16) {
        require(encode_grey_png16(map->values, map->asked.width, map->rows, out, &why), &why);
        return;
    }
    require(image_create(&picture, map->asked.width, map->rows, IMAGE_BYTES, &why), &why);
    for (size_t i = 0; i < value_count(map); i++) {
        color c = ramp_color(&ramps[map->ramp], map->values[i]);
        const float channels[3] = {c.x, c.y, c.z};
        for (size_t k = 0; k < 3; k++)
            picture.bytes[3 * i + k] = map->ramp == RAMP_GREY ? (uint8_t)lroundf(255 * channels[k])
                                                              : linear_to_byte(channels[k]);
    }
    require(image_encode(&picture, FORMAT_PNG, out, &why), &why);
    image_free(&picture);
}

static void encode_svg(const noise_map *map, buffer *out)
{
    int width = map->asked.width, height = map->asked.height;
    double middle = height / 2.0, swing = map->is_line ? fmin(height, width / 25.0) : height;
    buffer_print(out,
                 "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 "
                 "0 %d %d\">\n"
                 "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
                 width, height, width, height);
    if (!map->is_line)
        buffer_print(out, "<path d=\"M0 %g H%d\" stroke=\"#bbb\"/>\n", middle, width);
    buffer_print(
        out,
        "<polyline fill=\"none\" stroke=\"#1b3a6b\" stroke-width=\"2\" stroke-linecap=\"round\" "
        "stroke-linejoin=\"round\" points=\"");
    for (int x = 0; x < width; x++)
        buffer_print(out, "%s%.1f,%.2f", x ? " " : "", x + 0.5,
                     middle + swing * (0.5 - map->values[x]));
    buffer_print(out, "\"/>\n</svg>\n");
}

static void encode_rib(const noise_map *map, buffer *out)
{
    buffer_print(out,
                 "Basis \"b-spline\" 1 \"b-spline\" 1\n"
                 "PatchMesh \"bicubic\" %d \"nonperiodic\" %d \"nonperiodic\" \"Pz\" [\n",
                 map->asked.width, map->rows);
    for (int i = 0; i < map->asked.width * map->rows; i++) {
        double height = patch_control_height(map->noise->field, i);
        buffer_print(out, "%.3f%c", map->noise->unit ? source_to_unit(map->noise, height) : height,
                     (i + 1) % map->asked.width ? ' ' : '\n');
    }
    buffer_print(out, "]\n");
}

static void encode_map(noise_map *map, int frame, buffer *out)
{
    if (map->format == MAP_RIB) {
        encode_rib(map, out);
        return;
    }
    sample(map, frame);
    bool as_unit = map->noise->unit || map->format == MAP_PNG || map->format == MAP_SVG;
    for (size_t i = 0; i < value_count(map) && as_unit; i++)
        map->values[i] = (float)source_to_unit(map->noise, map->values[i]);
    if (map->format == MAP_PNG)
        encode_png(map, out);
    else if (map->format == MAP_SVG)
        encode_svg(map, out);
    else if (map->format == MAP_PFM)
        encode_pfm(map->values, map->asked.width, map->rows, 1, out);
    for (size_t i = 0; i < value_count(map) && map->format == MAP_CSV; i++)
        buffer_print(out, "%.9g%c", (double)map->values[i],
                     (i + 1) % (size_t)map->asked.width ? ',' : '\n');
}

static void check_fit(const noise_map *map)
{
    const map_request *asked = &map->asked;
    if (asked->bits != 8 && (asked->bits != 16 || map->format != MAP_PNG || map->ramp != RAMP_GREY))
        fail("--bits is 8, or 16 for a grey .png");
    if (asked->ramp && map->format != MAP_PNG)
        fail("--ramp colours a .png; other maps hold numbers");
    if (asked->style && map->format != MAP_SVG)
        fail("--style is for an .svg");
    if ((asked->dimensions == 1) != (map->format == MAP_SVG))
        fail("an .svg shows one dimension, and other maps two or more; --at has %d",
             asked->dimensions);
    if (map->format == MAP_RIB && (asked->width < 4 || asked->height < 4))
        fail("a bicubic patch needs a --size of at least 4x4");
    if (map->format == MAP_RIB && (map->noise->is_chapter || asked->frames || asked->span > 0))
        fail("a .rib has its own sample points, and takes no --frames, --span or chapter's --kind");
}

static noise_map plan_map(const noise_source *noise, map_request asked)
{
    static const char *const extensions[] = {".png", ".pfm", ".csv", ".rib", ".svg"};
    error why;
    int format = find_extension(asked.path, extensions, COUNT_OF(extensions), &why);
    require(format >= 0, &why);
    if (asked.width == 0)
        asked.width = asked.height = format == MAP_RIB ? PATCH_SIDE : DEFAULT_SIDE;
    if (asked.dimensions == 0)
        asked.dimensions = format == MAP_SVG ? 1 : 2;
    noise_map map = {noise, asked, (map_format)format,
                     .rows = format == MAP_SVG ? 1 : asked.height};
    map.ramp = asked.ramp ? choose("ramp", asked.ramp, ramp_names, RAMP_COUNT) : RAMP_GREY;
    map.is_line =
        asked.style && choose("style", asked.style, (const char *[]){"plot", "line"}, 2) == 1;
    check_fit(&map);
    return map;
}

static buffer map_path(const void *context, int frame)
{
    const map_request *asked = context;
    return frame_path(asked->path, frame, asked->frames);
}

void write_noise_maps(noise_source *noise, const map_request *asked)
{
    noise_map map = plan_map(noise, *asked);
    source_open(noise, map.asked.dimensions, asked->frames > 0, asked->loop ? asked->duration : 0);

    /* Unless told otherwise, a map of a repeating field shows one period, and so tiles. */
    const int32_t *repeat = noise->settings.repeat;
    map.step[0] = (asked->span > 0 ? asked->span
                   : repeat[0]     ? repeat[0]
                                   : DEFAULT_SPAN) /
                  map.asked.width;
    map.step[1] = asked->span == 0 && repeat[1] ? (double)repeat[1] / map.rows : map.step[0];
    map.values = calloc(value_count(&map), sizeof *map.values);
    if (!map.values)
        fail("not enough memory for the map");

    if (asked->frames > 0)
        guard_numbered_outputs("--frames", asked->frames, map_path, asked);
    for (int frame = 0; frame == 0 || frame < asked->frames; frame++) {
        error why;
        buffer content = {0}, path = map_path(asked, frame);
        require(check_writable(path.data, &why), &why);
        encode_map(&map, frame, &content);
        require(write_file(path.data, &content, &why), &why);
        buffer_free(&content);
        buffer_free(&path);
    }
    free(map.values);
}
