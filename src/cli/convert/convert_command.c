/* `raytracer convert IN OUT` */
#include "base/memory.h"
#include "cli/commands.h"
#include "cli/common/finish_options.h"
#include "cli/common/input.h"
#include "cli/common/messages.h"
#include "cli/common/options.h"
#include "cli/common/output.h"
#include "cli/common/output_guard.h"

static const char usage[] =
    "Usage: raytracer convert [OPTION]... IN OUT\n"
    "Read a PNG, JPEG, HDR, TGA, BMP, PFM or PPM, and write the format of OUT's extension.\n"
    "An IN of - is standard input. An OUT of - draws it in the terminal, or pipes a PPM.";

int convert_command(char **arguments)
{
    const char *paths[2];
    finish_words words = {0};
    option options[] = {exposure_option(&words), tone_option(&words), encoding_option(&words)};
    parse_options(&(command_line){usage, options, COUNT_OF(options), paths, 2}, arguments);
    finish_settings how = choose_finish(&words);
    output to = output_open(paths[1]);
    add_input(paths[0]);
    guard_output("the output", to.path);
    image picture = load_picture(paths[0], &(image_oddities){0});
    for (int i = 0; i < COUNT_OF(options); i++)
        if (options[i].given && picture.kind != IMAGE_LINEAR)
            fail("%s needs a PFM or an HDR, and '%s' is neither", options[i].name, paths[0]);
    error why;
    require(finish_picture(&picture, how, !holds_light(to.format), &why), &why);
    output_write(&to, &picture);
    image_free(&picture);
    return 0;
}
