#include "cli/render/request.h"

#include "base/memory.h"
#include "base/words.h"
#include "cli/commands.h"
#include "cli/common/finish_options.h"
#include "cli/common/messages.h"
#include "cli/common/options.h"
#include "engine/aov_picture.h"
#include "image/denoiser.h"
#include "image/formats.h"
#include "platform/files.h"
#include "platform/system.h"
#include "render/own_files.h"
#include "scene/file/format.h"
#include "scenes/catalog.h"

enum { BRIGHTEST_BACKGROUND = 1000000 };

static const char usage[] =
    "Usage: raytracer [OPTION]... > out.ppm\n"
    "Render a scene of Ray Tracing: The Next Week, or of the books before and after it.\n\n"
    "Other commands, each with its own --help:\n"
    "  raytracer check      say what is wrong with your own render\n"
    "  raytracer compare    compare two pictures, or two folders of them\n"
    "  raytracer convert    change a picture's format\n"
    "  raytracer noise      print noise values, or draw a map of them\n"
    "  raytracer quiz       test your own functions, in any language";

static void require_isa(isa set)
{
    const char *name = isa_names[set];
    if (!isa_is_built(set))
        fail("this build lacks %s; if this processor has it, run ./build.sh all", name);
    if (!isa_is_available(set))
        fail("this processor lacks %s; the best it runs here is %s", name, isa_names[isa_best()]);
}

static bool names_a_picture(const char *text)
{
    return format_by_name(text) != FILE_UNKNOWN ||
           (strcmp(text, "sky") != 0 && kind_of_path(text) == PATH_FILE &&
            parse_numbers(text, ',', (double[3]){0}, 3) != 3);
}

static const char *path_of_own_sky(const char *name)
{
    static buffer path; /* the request points to it until the program ends */
    error why;
    require(find_own_sky(name, &path, &why), &why);
    return path.data;
}

static background parse_background(const char *text)
{
    if (strcmp(text, "sky") == 0)
        return (background){.is_sky = true};
    double rgb[3];
    bool valid = parse_numbers(text, ',', rgb, 3) == 3;
    for (int i = 0; valid && i < 3; i++)
        valid = rgb[i] >= 0 && rgb[i] <= (double)BRIGHTEST_BACKGROUND;
    if (!valid)
        fail("--background takes a picture's name, sky, afternoon, sunset, or R,G,B with each from "
             "0 to %d, not '%s'",
             BRIGHTEST_BACKGROUND, text);
    return (background){.color = {(float)rgb[0], (float)rgb[1], (float)rgb[2]}};
}

static void parse_pixels(const char *name, const char *form, const char *text, int count,
                         int *values)
{
    double numbers[4];
    bool valid = parse_numbers(text, ',', numbers, count) == count;
    for (int i = 0; valid && i < count; i++) {
        valid = is_whole_between(numbers[i], i >= 2, MAX_IMAGE_SIDE);
        values[i] = valid ? (int)numbers[i] : 0;
    }
    if (!valid)
        fail("%s takes %s in whole pixels, not '%s'", name, form, text);
}

request request_parse(char **arguments, int default_threads)
{
    request r = {.book = NEXT_WEEK,
                 .threads = default_threads,
                 .simd = isa_best(),
                 .checkpoint_seconds = 60,
                 .render = {INTEGRATOR_COUNT, .sampler = SAMPLER_COUNT, .clamp = NAN,
                            .finish = FINISH_NOT_ASKED}};
    const char *source = "msvc", *behind = NULL, *preset = "book", *crop = NULL, *pixel = NULL;
    option options[] = {
        {"--scene", "N", "a number, a name, a YAML file or a model (default 4)", .text = &r.scene},
        {"--book", "1|2|3", "the book, for --scene, --list and --all (default 2)", .whole = &r.book,
         .min = 1, .max = BOOK_COUNT},
        {"--list", NULL, "list the scenes", .flag = &r.list},
        {"--output", "FILE", "write a .ppm, .png, .jpg, .hdr, .pfm or .exr", 'o',
         .text = &r.output},
        {"--all", "DIR", "render every scene to DIR/scene-N.png", .text = &r.all},
        {"--preset", "book|test", "the book's settings (default), or small ones", .text = &preset},
        {"--width", "N", "width in pixels", .whole = &r.width, .min = 1, .max = MAX_IMAGE_SIDE},
        {"--spp", "N", "samples per pixel", .whole = &r.samples, .min = 1, .max = MAX_SAMPLES},
        {"--depth", "N", "most rays in a path", .whole = &r.depth, .min = 1, .max = MAX_DEPTH},
        {"--seed", "N", "the paths' random numbers (default 0)", .seed = &r.seed},
        {"--rand", "NAME[:ltr|rtl]", "msvc (default), glibc, macos or mt19937", .text = &source},
        {"--background", "sky|R,G,B|FILE", "replace the background; also afternoon or sunset",
         .text = &behind},
        {"--integrator", "book|production", "what follows the paths (default: the scene's own)",
         CHOICE(r.render.integrator, integrator_names)},
        {"--light-sampling", NULL, "also aim rays at lights: the same picture, sooner",
         .flag = &r.render.samples_lights},
        {"--no-light-sampling", NULL, "turn that off, if the scene file has it on",
         .flag = &r.no_light_sampling},
        {"--sampler", "random|lattice", "lattice spreads a pixel's samples evenly",
         CHOICE(r.render.sampler, sampler_names)},
        {"--clamp", "X", "limit bounced light, against fireflies (default 0: none)",
         .single = &r.render.clamp, .max = BRIGHTEST},
        FINISH_OPTIONS(r.render.finish),
        {"--denoise", NULL, "take the grain out, with Open Image Denoise", .flag = &r.denoise},
        {"--aov", "normal|albedo|depth", "draw that in place of light", CHOICE(r.aov, aov_names),
         .what = "AOV"},
        {"--earth", "FILE", "your own map for scenes 3 and 9", .text = &r.earth},
        {"--time", "SECONDS", "the moment, for scenes that move (default 0)", .number = &r.time,
         .min = -1e6, .max = 1e6},
        {"--frames", "N", "render FILE-0000 and on, at 24 frames a second", .whole = &r.frames,
         .min = 1, .max = MAX_FRAMES},
        {"--orbit", NULL, "with --frames, take the camera once round lookat", .flag = &r.orbit},
        {"--texture", "FORMULA", "replace the noise texture, as with 'turb(4*p, 7)'",
         .text = &r.texture},
        {"--set", "KEY=VALUE", "change one value; with --frames, A..B sweeps it", .text = r.changes,
         .count = &r.change_count, .max = MAX_CHANGES},
        {"--dump-scene", NULL, "print the scene as a file", .flag = &r.dump},
        {"--schema", NULL, "print the JSON Schema of scene files", .flag = &r.schema},
        {"--watch", NULL, "render again when the scene or its files change", .flag = &r.watch},
        {"--checkpoint", "FILE", "save progress there, and resume from it", .text = &r.checkpoint},
        {"--checkpoint-every", "SECONDS", "default 60", .number = &r.checkpoint_seconds,
         .max = 1e9},
        {"--time-limit", "SECONDS", "stop then, at a whole number of samples",
         .number = &r.time_limit, .min = 0.001, .max = 1e9},
        {"--crop", "X,Y,W,H", "render just this window of the picture", .text = &crop},
        {"--trace-pixel", "X,Y", "print that pixel's first path, bounce by bounce", .text = &pixel},
        {"--sample", "K", "trace path K of the pixel, counted from 0", .whole = &r.traced_sample,
         .max = MAX_SAMPLES - 1},
        {"--threads", "N", "default: every core that the process may use", 'j', .whole = &r.threads,
         .min = 1, .max = MAX_THREADS},
        {"--simd", "NAME", "scalar, sse2, avx2, avx512 or neon (default: the best)",
         .choice = (int *)&r.simd, .names = isa_names, .max = ISA_WASM, .what = "instruction set"},
        {"--quiet", NULL, "show no progress", 'q', .flag = &r.quiet},
        {"--stats", NULL, "report instruction set, threads, time and rays", .flag = &r.stats},
        {"--version", NULL, "show the version", .flag = &r.version},
    };
    command_line command = {usage, options, .option_count = COUNT_OF(options)};
    parse_options(&command, arguments);
    refuse_together(&command, "--all", "--scene --output --texture");
    refuse_together(&command, "--trace-pixel", "--all --output --crop --aov");
    refuse_together(&command, "--light-sampling", "--no-light-sampling");
    refuse_together(&command, "--denoise", "--aov --trace-pixel --dump-scene");
    refuse_without(&command, "--frames", "--orbit");
    refuse_without(&command, "--trace-pixel", "--sample");
    refuse_without(&command, "--output", "--frames");
    refuse_without(&command, "--checkpoint", "--checkpoint-every");
    refuse_together(&command, "--checkpoint", "--all --frames --watch --trace-pixel --dump-scene");
    refuse_together(&command, "--watch", "--all --frames --time-limit --trace-pixel --dump-scene");
    refuse_together(&command, "--dump-scene", "--all --output --trace-pixel");
    if (r.checkpoint &&
        (strcmp(r.checkpoint, "-") == 0 || (r.output && strcmp(r.checkpoint, r.output) == 0)))
        fail("--checkpoint needs a file of its own");
    r.scene = r.scene ? r.scene : catalog_of(r.book)->default_scene;
    r.has_book = option_given(&command, "--book");
    r.has_time = option_given(&command, "--time");
    r.has_source = option_given(&command, "--rand");

    error why;
    require(generator_parse(source, &r.source, &why), &why);
    require(!r.denoise || denoiser_is_available(&why), &why);
    r.test_preset = choose("preset", preset, (const char *[]){"book", "test"}, 2) == 1;
    if (r.aov == AOV_NORMAL && r.output && ends_with_ignoring_case(r.output, ".hdr"))
        fail("an .hdr file cannot hold the negative numbers of --aov normal; write a .pfm");
    require_isa(r.simd);
    r.has_background = behind;
    if (behind && names_a_picture(behind))
        r.sky = behind;
    else if (behind && is_own_sky(behind))
        r.sky = path_of_own_sky(behind);
    else if (behind)
        r.background = parse_background(behind);
    int v[4];
    if (crop) {
        parse_pixels("--crop", "X,Y,W,H", crop, 4, v);
        r.crop = (rect){v[0], v[1], v[2], v[3]};
    }
    if (pixel) {
        parse_pixels("--trace-pixel", "X,Y", pixel, 2, v);
        r.crop = (rect){v[0], v[1], 1, 1};
        r.traces_pixel = true;
    }
    return r;
}
