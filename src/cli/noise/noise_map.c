/* `raytracer noise -o FILE` */
#include "base/memory.h"
#include "cli/common/messages.h"
#include "cli/common/options.h"
#include "cli/common/output.h"
#include "cli/common/output_guard.h"
#include "cli/noise/noise_ramp.h"
#include "cli/noise/noise_samples.h"
#include "formula/height_patch.h"
#include "image/exr.h"
#include "platform/files.h"

#include <stdlib.h>

typedef enum { MAP_PNG, MAP_PFM, MAP_EXR, MAP_CSV, MAP_RIB, MAP_SVG, MAP_R16 } map_format;

enum { DEFAULT_SIDE = 512 };

typedef struct {
    const noise_source *noise;
    map_request asked;
    map_format format;
    map_ramp ramp;
    bool is_line;
    map_grid grid;
    float *values; /* with room for three a sample, in a normal map */
} noise_map;

static void encode_png(const noise_map *map, buffer *out)
{
    error why;
    image picture;
    if (map->asked.bits == 16) {
        require(encode_grey_png16(map->values, map->asked.width, map->grid.rows, out, &why), &why);
        return;
    }
    require(image_create(&picture, map->asked.width, map->grid.rows, IMAGE_BYTES, &why), &why);
    if (map->asked.is_normal_map) {
        for (size_t i = 0; i < image_values(&picture); i++)
            picture.bytes[i] = (uint8_t)lroundf(255 * map->values[i]);
    } else {
        for (size_t i = 0; i < sample_count(&map->grid); i++)
            ramp_bytes(&map->ramp, map->values[i], picture.bytes + 3 * i);
    }
    require(image_encode(&picture, FILE_PNG, out, &why), &why);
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
                 map->asked.width, map->grid.rows);
    for (int i = 0; i < map->asked.width * map->grid.rows; i++) {
        double height = patch_control_height(map->noise->field, i);
        buffer_print(out, "%.3f%c", map->noise->unit ? source_to_unit(map->noise, height) : height,
                     (i + 1) % map->asked.width ? ' ' : '\n');
    }
    buffer_print(out, "]\n");
}

/* Onto 0 to 1, if that was asked for or the format holds nothing else. */
static void rescale(const noise_map *map, size_t count)
{
    const double low = map->asked.range[0], high = map->asked.range[1];
    bool holds_any_number =
        map->format == MAP_PFM || map->format == MAP_EXR || map->format == MAP_CSV;
    if (holds_any_number && !map->noise->unit && low == high)
        return;
    for (size_t i = 0; i < count; i++) {
        double value = map->values[i];
        if (map->asked.is_normal_map)
            map->values[i] = (float)((value + 1) / 2);
        else if (low != high)
            map->values[i] = (float)fmax(0, fmin((value - low) / (high - low), 1));
        else
            map->values[i] = (float)source_to_unit(map->noise, value);
    }
}

/* Warns of a flat map, and finds the range for --normalize: one for all frames, or they would
 * flicker. Returns the frame whose values it leaves in the map. */
static int survey(noise_map *map)
{
    map_request *asked = &map->asked;
    int frames = asked->normalize && asked->frames ? asked->frames : 1;
    double range[2];
    measure_values(&map->grid, frames, map->values, range);
    bool is_flat = note_flatness(&map->grid, range);
    double low = fmin(asked->range[0], asked->range[1]),
           high = fmax(asked->range[0], asked->range[1]);
    if (low < high && !is_flat && (range[1] <= low || range[0] >= high))
        note("the map is flat: its values run from %g to %g, outside --range", range[0], range[1]);
    if (asked->normalize) {
        double margin = is_flat ? 1 : 0; /* which makes it mid grey */
        asked->range[0] = range[0] - margin;
        asked->range[1] = range[1] + margin;
    }
    if (asked->normalize && asked->at_corners && !is_flat)
        note("--normalize fits this tile alone; for edges that match, give its neighbours "
             "--range %.17g,%.17g",
             range[0], range[1]);
    return frames - 1;
}

static void encode_map(noise_map *map, int frame, buffer *out)
{
    if (map->format == MAP_RIB) {
        encode_rib(map, out);
        return;
    }
    const int width = map->asked.width, channels = map->asked.is_normal_map ? 3 : 1;
    const size_t count = sample_count(&map->grid);
    error why;
    bool is_sampled = frame == 0 && survey(map) == 0;
    if (map->asked.is_normal_map)
        sample_normals(&map->grid, frame, map->values);
    else if (!is_sampled)
        sample_values(&map->grid, frame, map->values);
    rescale(map, count * (size_t)channels);
    if (map->format == MAP_PNG)
        encode_png(map, out);
    else if (map->format == MAP_SVG)
        encode_svg(map, out);
    else if (map->format == MAP_PFM)
        encode_pfm(map->values, width, map->grid.rows, channels, out);
    else if (map->format == MAP_EXR)
        require(exr_encode(map->values, NULL, width, map->grid.rows, channels, out, &why), &why);
    else if (map->format == MAP_R16)
        encode_r16(map->values, count, out);
    for (size_t i = 0; i < count && map->format == MAP_CSV; i++)
        buffer_print(out, "%.9g%c", (double)map->values[i], (i + 1) % (size_t)width ? ',' : '\n');
}

static void check_bits(const noise_map *map)
{
    const map_request *asked = &map->asked;
    bool can_be_deep = map->format == MAP_R16 ||
                       (map->format == MAP_PNG && map->ramp.is_grey && !asked->is_normal_map);
    if (map->format == MAP_R16 && asked->bits && asked->bits != 16)
        fail("an .r16 always has --bits 16");
    if (asked->bits && asked->bits != 8 && (asked->bits != 16 || !can_be_deep))
        fail("--bits is 8, or 16 for a grey .png without --ramp or --normal-map");
}

static void check_fit(const noise_map *map)
{
    const map_request *asked = &map->asked;
    check_bits(map);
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
    if (map->format == MAP_RIB &&
        (asked->at_corners || asked->normalize || asked->range[0] != asked->range[1]))
        fail("a .rib holds control points, and takes no --corners, --normalize or --range");
    if (asked->is_normal_map && map->format != MAP_PNG && map->format != MAP_PFM &&
        map->format != MAP_EXR)
        fail("a --normal-map is a .png, a .pfm or an .exr");
    if (asked->at_corners && (asked->width < 2 || (asked->height < 2 && map->format != MAP_SVG)))
        fail("--corners needs a --size of at least 2x2");
}

static noise_map plan_map(const noise_source *noise, map_request asked)
{
    static const char *const extensions[] = {".png", ".pfm", ".exr", ".csv",
                                             ".rib", ".svg", ".r16"};
    error why;
    int format = find_extension(asked.path, extensions, COUNT_OF(extensions), &why);
    require(format >= 0 && (format != MAP_EXR || exr_is_available(&why)), &why);
    if (asked.width == 0)
        asked.width = asked.height = format == MAP_RIB ? PATCH_SIDE : DEFAULT_SIDE;
    if (asked.dimensions == 0)
        asked.dimensions = format == MAP_SVG ? 1 : 2;
    noise_map map = {noise, asked, (map_format)format,
                     .ramp = parse_map_ramp(asked.ramp ? asked.ramp : "grey")};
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

    map.grid = lay_out_grid(noise, &map.asked, map.format == MAP_SVG ? 1 : map.asked.height);
    map.values = calloc(sample_count(&map.grid), (asked->is_normal_map ? 3 : 1) * sizeof(float));
    if (!map.values)
        fail("not enough memory for the map");

    if (asked->frames > 0)
        guard_numbered_outputs("--frames", asked->frames, map_path, asked);
    for (int frame = 0; frame == 0 || frame < asked->frames; frame++) {
        error why;
        buffer content = {0}, path = map_path(asked, frame);
        require_writable(path.data);
        encode_map(&map, frame, &content);
        if (content.failed)
            fail("not enough memory for the map");
        require(write_file(path.data, &content, &why), &why);
        buffer_free(&content);
        buffer_free(&path);
    }
    free(map.values);
}
