/* `raytracer convert IN OUT` */
#include "cli/commands.h"
#include "cli/input.h"
#include "cli/messages.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/output_guard.h"

static const char usage[] =
    "Usage: raytracer convert IN OUT\n"
    "Read a PNG, JPEG, HDR, TGA, BMP, PFM or PPM, and write the format of OUT's extension.\n"
    "An IN of - is standard input. An OUT of - draws it in the terminal, or pipes a PPM.";

int convert_command(char **arguments)
{
    const char *paths[2];
    parse_options(&(command_line){usage, .operands = paths, .operand_count = 2}, arguments);
    output to = output_open(paths[1]);
    add_input(paths[0]);
    guard_output("the output", to.path);
    image picture = load_picture(paths[0], &(image_oddities){0});
    output_write(&to, &picture);
    image_free(&picture);
    return 0;
}
