/* `raytracer convert IN OUT` */
#include "base/memory.h"
#include "cli/commands.h"
#include "cli/common/finish_options.h"
#include "cli/common/input.h"
#include "cli/common/messages.h"
#include "cli/common/options.h"
#include "cli/common/output.h"
#include "cli/common/output_guard.h"
#include "engine/aov_picture.h"
#include "render/checkpoint.h"

static const char usage[] =
    "Usage: raytracer convert [OPTION]... IN OUT\n"
    "Read a PNG, JPEG, HDR, TGA, BMP, PFM, EXR, PPM or checkpoint, and write the format of OUT's\n"
    "extension. An IN of - is a picture on standard input. An OUT of - draws it in the terminal,\n"
    "or pipes a PPM.";

enum { EXPOSURE, TONE, ENCODING, NO_GAMMA, AOV, OPTION_COUNT };

static image finished_picture(const char *path, const option *options, finish_settings asked,
                              bool is_for_screen)
{
    error why;
    image picture = load_picture(path, &(image_oddities){0});
    require(image_undo_unusual_curve(&picture, &why), &why);
    for (int i = 0; i < OPTION_COUNT; i++) {
        if (options[i].given && i >= NO_GAMMA)
            fail("%s needs a checkpoint, and '%s' is not one", options[i].name, path);
        if (options[i].given && picture.kind != IMAGE_LINEAR)
            fail("%s needs a PFM, an HDR or an EXR, and '%s' is none of them", options[i].name,
                 path);
    }
    finish_settings how = finish_as_asked((finish_settings){0}, asked);
    require(finish_picture(&picture, how, is_for_screen, &why), &why);
    return picture;
}

/* Each option that is given takes the place of what the checkpoint stores. */
static image developed_checkpoint(const char *path, const option *options, development asked,
                                  bool is_for_screen)
{
    error why;
    checkpoint stored;
    image picture;
    require(checkpoint_load(path, &stored, &why), &why);
    development how = stored.development;
    how.finish = finish_as_asked(how.finish, asked.finish);
    how.skips_gamma |= asked.skips_gamma;
    how.aov = (options[AOV].given ? asked : how).aov;
    bool developed = develop_picture(&stored.film, how, is_for_screen, &picture, &why);
    film_free(&stored.film);
    require(developed, &why);
    return picture;
}

int convert_command(char **arguments)
{
    const char *paths[2];
    development asked = {.finish = FINISH_NOT_ASKED};
    option options[OPTION_COUNT] = {
        [EXPOSURE] = FINISH_OPTIONS(asked.finish),
        [NO_GAMMA] = {"--no-gamma", NULL, "a version 1 checkpoint's scene has gamma: false",
                      .flag = &asked.skips_gamma},
        [AOV] = {"--aov", "normal|albedo|depth", "what a version 1 checkpoint holds",
                 CHOICE(asked.aov, aov_names), .what = "AOV"},
    };
    parse_options(&(command_line){usage, options, COUNT_OF(options), paths, .operand_count = 2},
                  arguments);
    output to = output_open(paths[1]);
    add_input(paths[0]);
    guard_output("the output", to.path);
    bool is_for_screen = !holds_light(to.format);
    image picture = is_checkpoint(paths[0])
                        ? developed_checkpoint(paths[0], options, asked, is_for_screen)
                        : finished_picture(paths[0], options, asked.finish, is_for_screen);
    output_write(&to, &picture);
    if (picture.alpha && to.path && !holds_alpha(to.format))
        note("%s: its alpha is left out; a .png would keep it", paths[0]);
    image_free(&picture);
    return 0;
}
