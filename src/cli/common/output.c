#include "cli/common/output.h"

#include "cli/common/messages.h"
#include "cli/common/output_guard.h"
#include "image/half_blocks.h"
#include "platform/files.h"
#include "platform/system.h"

#include <string.h>

enum { ROWS_FOR_TEXT = 3 };

output output_open(const char *path)
{
    output to = {.format = FILE_PPM};
    if (!path || strcmp(path, "-") == 0)
        return to;
    error why;
    to.path = path;
    require_writable(path);
    if (!format_of_path(path, &to.format, &why)) {
        /* Names like /dev/null have no extension, and get what standard output would. */
        require(kind_of_path(path) == PATH_STREAM, &why);
        to.format = FILE_PPM;
    }
    return to;
}

bool output_is_terminal(const output *to)
{
    return !to->path && is_terminal(stdout);
}

void output_write(const output *to, const image *picture)
{
    buffer content = {0};
    error why;
    if (output_is_terminal(to)) {
        int columns, rows;
        terminal_size(stdout, &columns, &rows);
        draw_half_blocks(picture, columns, rows - ROWS_FOR_TEXT, &content);
    } else {
        require(image_encode(picture, to->format, &content, &why), &why);
    }
    if (to->path)
        require(write_file(to->path, &content, &why), &why);
    else
        print_buffer(&content);
    buffer_free(&content);
}

buffer frame_path(const char *path, int frame, int frames)
{
    buffer name = {0};
    const char *dot = strrchr(path, '.'),
               *extension = dot && !strchr(dot, '/') ? dot : strchr(path, 0);
    if (frames > 0)
        buffer_print(&name, "%.*s-%04d%s", (int)(extension - path), path, frame, extension);
    else
        buffer_print(&name, "%s", path);
    require_memory(!name.failed);
    return name;
}
